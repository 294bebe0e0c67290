import { GgiError } from "../error.js";
import { Lease } from "../galloc/memory.js";
import { THROUGH } from "../raster/filter.kernel.js";
import type { Visual } from "../visual/visual.js";
import { requireVisual } from "./blit.js";
import { CladdingFilter } from "./cladding.kernel.js";
import { type Rop, requireRop, throughOf } from "./rops.js";

/** The buffers to clad a visual with. With none, it still gets a `rop` and an `opacity`. */
export interface CladdingOptions {
  /** A byte a pixel. */
  readonly alpha?: boolean;
  /** Two bytes a pixel. */
  readonly z?: boolean;
  /** A bit a pixel. */
  readonly stencil?: boolean;
}

/** How a drawing's `z` must compare with the buffer's for a pixel to be drawn. */
export type ZTest = "never" | "<" | "==" | "<=" | ">" | "!=" | ">=" | "always";

/** Drawing keeps to the stencil's `"inside"` or `"outside"`; or goes to the stencil alone, to `"mark"` or `"erase"` it. */
export type StencilUse = "ignore" | "inside" | "outside" | "mark" | "erase";

// Each in the order of its values in the kernel.
const Z_TESTS = "never < == <= > != >= always";
const STENCIL_USES = "ignore inside outside mark erase";

function choose(what: string, choices: string, choice: string): number {
  const index = choices.split(" ").indexOf(choice);
  if (index >= 0) return index;
  throw new GgiError(
    "argument",
    `A ${what} is one of "${choices.split(" ").join('", "')}", not ${String(choice)}.`,
  );
}

function requireDepth(z: number): number {
  if (z === (z & 0xffff)) return z;
  throw new GgiError("argument", `A depth is a whole number from 0 to 65535, not ${String(z)}.`);
}

/** Ancillary buffers of a visual, and a way of blending, that all drawing on it passes through until `close`. */
export class Cladding {
  readonly #lease = new Lease("cladding");
  #filter: CladdingFilter | undefined;
  #rop: Rop | undefined;
  /** For each pixel, row by row, how much of what is drawn reaches it. It starts at 255, which is all. */
  readonly alphaBuffer: Uint8Array | undefined;
  /** For each pixel, the `z` of what covers it. It starts at 65535, which is the farthest. */
  readonly zBuffer: Uint16Array | undefined;
  /** A bit for each pixel, the leftmost highest, in rows that start on a byte. It starts empty. */
  readonly stencilBuffer: Uint8Array | undefined;

  /** @internal */
  constructor(visual: Visual, { alpha, z, stencil }: CladdingOptions) {
    const { scene, frames } = visual.screen;
    const { width, height } = scene;
    const lease = this.#lease;
    if (!frames)
      throw new GgiError(
        "mode",
        "Only a visual with a frame can be clad. Open it with one, or blend in a blit.",
      );
    if (scene.filter) throw new GgiError("mode", "This visual is clad already. Close that cladding first.");
    try {
      const filter = (this.#filter = lease.record(CladdingFilter));
      filter.width = width;
      if (alpha) filter.alpha = this.alphaBuffer = lease.bytes(width * height);
      if (stencil) filter.stencil = this.stencilBuffer = lease.bytes(((width + 7) >> 3) * height);
      if (z) {
        const bytes = (filter.depths = lease.bytes(2 * width * height));
        this.zBuffer = new Uint16Array(bytes.buffer, bytes.byteOffset, width * height);
      }
      filter.fillAlpha(255);
      filter.fillDepths(0xffff);
      scene.filter = filter;
    } catch (error) {
      lease.release();
      throw error;
    }
  }

  get #open(): CladdingFilter {
    if (this.#filter) return this.#filter;
    throw new GgiError("closed", "This cladding has been closed. Clad the visual again.");
  }

  #having(name: keyof CladdingOptions, buffer: ArrayBufferView | undefined): CladdingFilter {
    if (buffer) return this.#open;
    throw new GgiError(
      "argument",
      `This cladding has no ${name} buffer. Make it with clad(vis, { ${name}: true }).`,
    );
  }

  /** The raster operation of all drawing, if any. */
  get rop(): Rop | undefined {
    return this.#rop;
  }

  set rop(rop: Rop | undefined) {
    const filter = this.#open;
    filter.blend = (filter.blend & THROUGH) | (rop === undefined ? 0 : requireRop(rop).code);
    this.#rop = rop;
  }

  /** How much shows of all drawing, from 0 to 255. */
  get opacity(): number {
    return 255 - (this.#open.blend & THROUGH);
  }

  set opacity(opacity: number) {
    const filter = this.#open;
    filter.blend = (filter.blend & ~THROUGH) | throughOf(opacity);
  }

  /** The depth of what is drawn, from 0, which is the nearest and the default, to 65535. */
  get z(): number {
    return this.#open.z;
  }

  set z(z: number) {
    this.#having("z", this.zBuffer).z = requireDepth(z);
  }

  /** `"<="` at first. */
  get zTest(): ZTest {
    return Z_TESTS.split(" ")[this.#open.zTest] as ZTest;
  }

  set zTest(test: ZTest) {
    this.#having("z", this.zBuffer).zTest = choose("Z test", Z_TESTS, test);
  }

  /** Whether the pixels that a drawing wholly covers take its `z`. They do at first. */
  get zWrite(): boolean {
    return this.#open.zWrite;
  }

  set zWrite(writes: boolean) {
    this.#having("z", this.zBuffer).zWrite = writes;
  }

  /** `"ignore"` at first. */
  get stencil(): StencilUse {
    return STENCIL_USES.split(" ")[this.#open.stencilUse] as StencilUse;
  }

  set stencil(use: StencilUse) {
    this.#having("stencil", this.stencilBuffer).stencilUse = choose("stencil's use", STENCIL_USES, use);
  }

  /** Gives the whole alpha buffer one value. */
  clearAlpha(alpha = 255): void {
    this.#having("alpha", this.alphaBuffer).fillAlpha(255 - throughOf(alpha));
  }

  /** Gives the whole Z buffer one depth. */
  clearZ(z = 0xffff): void {
    this.#having("z", this.zBuffer).fillDepths(requireDepth(z));
  }

  /** Gives the whole stencil one value. */
  clearStencil(marked = false): void {
    this.#having("stencil", this.stencilBuffer).fillStencil(marked);
  }

  /** Takes it off the visual, and gives back its memory. Closing twice is harmless. */
  close(): void {
    this.#filter = undefined;
    this.#lease.release();
  }
}

/** Clads a visual that has a frame, along with its sub-visuals. */
export function clad(visual: Visual, options: CladdingOptions = {}): Cladding {
  return new Cladding(requireVisual(visual), options);
}
