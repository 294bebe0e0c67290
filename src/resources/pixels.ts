// The data of a sprite, a window, a video, a texture or a direct buffer.
import { GgiError } from "../error.js";
import { copyBytes } from "../galloc/copy.kernel.js";
import { Lease } from "../galloc/memory.js";
import type { Tank } from "../galloc/properties.js";
import type { PixelFormat } from "../gcp/format.js";
import { fillStartPalette } from "../gcp/palette.kernel.js";

/** The bytes of one picture. */
export function pictureSize({ format, stride, height }: Omit<Tank, "count" | "paletteSize">): number {
  return format.planes > 1 ? (stride * height * 3) / 2 : stride * height;
}

/** Where data comes from that a resource does not own. @internal */
export interface Source {
  readonly bytes: Readonly<Uint8Array>;
  /** Absent if it is read-only. */
  writable?(): Uint8Array;
  watch?(moved: () => void): void;
}

/** A resource's pictures, one after another. They are valid until it is untied. */
export class Pixels implements Tank {
  readonly width: number;
  readonly height: number;
  readonly count: number;
  readonly format: PixelFormat;
  readonly stride: number;
  readonly paletteSize: number;
  /** Four bytes an entry, as a visual keeps its own. It is empty unless the format is indexed. @internal */
  readonly palette: Uint8Array;
  /** A higher library takes its records from this too. @internal */
  readonly lease: Lease;
  #own: Uint8Array | undefined;
  #source: Source | undefined;
  readonly #copies: boolean;
  #watchers: (() => void)[] | undefined;

  /** With `copies`, the source is copied when it is first written. @internal */
  constructor(name: string, tank: Tank, source: Source | undefined, copies: boolean) {
    this.width = tank.width;
    this.height = tank.height;
    this.count = tank.count;
    this.format = tank.format;
    this.stride = tank.stride;
    this.paletteSize = tank.paletteSize;
    this.lease = new Lease(name);
    this.#source = source;
    this.#copies = copies;
    this.palette = this.lease.bytes(4 * tank.paletteSize);
    if (tank.paletteSize > 0) fillStartPalette(this.palette);
    try {
      if (!source) this.takeOwn();
    } catch (error) {
      this.lease.release();
      throw error;
    }
  }

  /** Whether the bytes are still another resource's, or the data that was given. */
  get shared(): boolean {
    return this.#source !== undefined;
  }

  /** For reading. */
  get bytes(): Readonly<Uint8Array> {
    return this.#own ?? this.#source?.bytes ?? this.#refuseClosed();
  }

  /** For writing. Copy-on-write data is copied now, into room that was reserved. Read-only data throws. */
  writable(): Uint8Array {
    if (this.#own) return this.#own;
    const source = this.#source ?? this.#refuseClosed();
    if (this.#copies) return this.takeOwn();
    if (source.writable) return source.writable();
    throw new GgiError(
      "argument",
      `The ${this.lease.purpose}'s data is read-only. Request it with \`storageNeed: ["copy-on-write"]\`.`,
    );
  }

  /** @internal */
  takeOwn(): Uint8Array {
    const own = this.lease.bytes(this.count * pictureSize(this));
    if (this.#source) copyBytes(own, this.#source.bytes);
    this.#source = undefined;
    this.#own = own;
    this.#watchers?.forEach((moved) => moved());
    return own;
  }

  /** Calls `moved` whenever `bytes` may have become another array. @internal */
  watch(moved: () => void): void {
    (this.#watchers ??= []).push(moved);
    this.#source?.watch?.(moved);
  }

  /** @internal */
  release(): void {
    this.#own = this.#source = undefined;
    this.lease.release();
  }

  #refuseClosed(): never {
    throw new GgiError("closed", `The ${this.lease.purpose} has been untied. Request and tie it again.`);
  }
}
