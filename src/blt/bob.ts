import { GgiError } from "../error.js";
import { Lease } from "../galloc/memory.js";
import type { Color } from "../gcp/color.js";
import { type PixelFormat, packedFormat } from "../gcp/format.js";
import { ALPHA, Layout, isCompact } from "../gcp/layout.kernel.js";
import { setPaletteEntry } from "../gcp/palette.kernel.js";
import { READY } from "../kernel/status.kernel.js";
import type { Painter } from "../raster/painter.kernel.js";
import { type Canvas, requireNumber } from "../visual/canvas.js";
import { coordinate } from "../visual/coordinates.js";
import { BobPainter, FLIP_X, FLIP_Y } from "./bob.kernel.js";
import { throughOf } from "./rops.js";

export const LONGEST_SIDE = 0x3fff;

export function refuseBob(problem: string): never {
  throw new GgiError("argument", problem);
}

/**
 * What a bob shares with its parts and frames. Its records are not leased, because a row may outlive it: they go
 * when nothing refers to them.
 */
export class Sheet {
  readonly layout = new Layout();
  readonly painter = new BobPainter();
  /** Undefined once it is closed. */
  pixels: Readonly<Uint8Array> | undefined;
  frames = 1;
  /** Where the first frame starts, and how far apart they are. */
  start = 0;
  frameBytes = 0;
  /** Its own palette, if that can be changed. */
  declare palette?: Uint8Array;
  #lease: Lease | undefined;
  #painters: Painter[] | undefined;

  bytes(length: number): Uint8Array {
    return (this.#lease ??= new Lease("bob")).bytes(length);
  }

  /** Its one painter of a kind that draws through `painter`. */
  wrapper<P extends Painter & { bob: BobPainter | null }>(type: new () => P): P {
    const painters = (this.#painters ??= []);
    for (let i = 0; i < painters.length; i++) if (painters[i] instanceof type) return painters[i] as P;
    const made = new type();
    made.bob = this.painter;
    painters.push(made);
    return made;
  }

  /** Call it when the layout has been defined. */
  attach(pixels: Readonly<Uint8Array>, stride: number): void {
    const { layout, painter } = this;
    const { bits } = layout;
    painter.layout = layout;
    painter.pixels = this.pixels = pixels;
    painter.stride = stride;
    if (bits <= 8 && isCompact(layout) && layout.meanings !== ALPHA) painter.table = this.bytes(4 << bits);
  }

  release(): void {
    this.pixels = undefined;
    this.painter.pixels = new Uint8Array(0);
    this.#lease?.release();
  }
}

/** What any bob may be given as it is made. */
export interface BobOptions {
  /** The value of the pixel that is clear: an index, or the channels with the first highest, as 0xf81f in RGB565. */
  readonly key?: number;
  /** A whole bob of the same size. Its alpha, or if it has none its grey level, is how much of each pixel shows. */
  readonly mask?: Bob;
}

/** Makes a bob, of the size that `furnish` returns once it has attached the sheet. If that throws, nothing is kept. */
export function makeBob(
  { key, mask }: BobOptions,
  furnish: (sheet: Sheet) => { readonly width: number; readonly height: number },
): Bob {
  const sheet = new Sheet();
  try {
    const { width, height } = furnish(sheet);
    const { layout, painter } = sheet;
    requireSides(width, height);
    if (key !== undefined) {
      if (requireNumber("key", key) >>> Math.min(layout.bits, 31) > layout.bits >> 5)
        refuseBob(
          `A key is the value of a pixel, not a colour, and ${key} does not fit ${layout.bits} bits.`,
        );
      layout.setKey(0, key);
    }
    if (mask !== undefined) {
      if (requireBob(mask).corner !== 0 || mask.width !== width || mask.height !== height)
        refuseBob(
          `This bob's mask must be a whole bob of ${width}×${height}, not ${mask.width}×${mask.height}.`,
        );
      painter.mask = mask.sheet.painter;
      painter.maskFrame = mask.start;
    }
    return new Bob(sheet, sheet.start, 0, width | (height << 16));
  } catch (error) {
    sheet.release();
    throw error;
  }
}

export function requireSides(width: number, height: number): void {
  if (width === (width & LONGEST_SIDE) && height === (height & LONGEST_SIDE) && width > 0 && height > 0)
    return;
  refuseBob(`A bob has whole sides from 1 to ${LONGEST_SIDE}, not ${width}×${height}.`);
}

/** A picture that is ready to be drawn, in RAM or in flash. */
export class Bob {
  /** @internal */
  readonly sheet: Sheet;
  /** These are the words FRAME, CORNER and EXTENT of its rows. @internal */
  readonly start: number;
  /** @internal */
  readonly corner: number;
  /** @internal */
  readonly extent: number;

  /** @internal */
  constructor(sheet: Sheet, start: number, corner: number, extent: number) {
    this.sheet = sheet;
    this.start = start;
    this.corner = corner;
    this.extent = extent;
  }

  get width(): number {
    return this.extent & 0xffff;
  }

  get height(): number {
    return this.extent >> 16;
  }

  /** How its pixels are stored. */
  get format(): PixelFormat {
    const { meanings, widths, flags } = this.sheet.layout;
    return packedFormat(meanings, widths, flags);
  }

  /** More than 1 if it was converted from an animation. */
  get frames(): number {
    return this.sheet.frames;
  }

  /** The bytes of its frame, from the first row of the whole bob. Those in RAM may be changed. */
  get pixels(): Uint8Array {
    return (requireBob(this).sheet.pixels as Uint8Array).subarray(this.start);
  }

  /** The bytes from one row to the next. */
  get stride(): number {
    return this.sheet.painter.stride;
  }

  /** A box of it, such as one sprite of a sheet. It shares the pixels. */
  part(x: number, y: number, width: number, height: number): Bob {
    requireSides(width, height);
    if (x !== (x & 0xffff) || y !== (y & 0xffff) || x + width > this.width || y + height > this.height)
      refuseBob(
        `A part of ${width}×${height} at ${x}, ${y} does not lie in ${this.width}×${this.height} pixels.`,
      );
    return new Bob(this.sheet, this.start, this.corner + (x | (y << 16)), width | (height << 16));
  }

  /** The same box of another frame, from 0. */
  frame(index: number): Bob {
    const { sheet } = this;
    if (index !== (index & 0xffff) || index >= sheet.frames)
      refuseBob(`This bob has frames 0 to ${sheet.frames - 1}, so not frame ${index}.`);
    return new Bob(sheet, sheet.start + index * sheet.frameBytes, this.corner, this.extent);
  }

  /** Changes its palette from entry `start`. A bob with a palette in flash gets a copy in RAM. */
  setPalette(start: number, colors: readonly Color[]): void {
    const { sheet } = requireBob(this);
    const { layout, painter } = sheet;
    const size = painter.sharesPalette ? 0 : layout.paletteSize;
    if (start !== (start & 255) || !(start + colors?.length <= size))
      refuseBob(`This bob has ${size} colours of its own, so ${colors?.length} do not fit from ${start}.`);
    for (let i = 0; i < colors.length; i++) requireNumber("colour", colors[i]);
    // Rows that hold it may count on its being opaque.
    if (!layout.translucent && colors.some((color) => color >>> 24 !== 0))
      refuseBob(
        "This bob is opaque, and so are its colours. Make it with a `key`, or a palette that has alpha.",
      );
    if (!sheet.palette) {
      const palette = sheet.bytes(4 * size);
      palette.set(layout.palette.subarray(0, palette.length));
      layout.palette = sheet.palette = palette;
    }
    for (let i = 0; i < colors.length; i++) setPaletteEntry(sheet.palette, start + i, colors[i]);
    painter.tableFor = 0;
  }

  /** Gives back its memory, which its parts and frames share. A row that still holds it shows a black box. */
  close(): void {
    this.sheet.release();
  }
}

export function requireBob(bob: Bob): Bob {
  if (bob?.sheet?.pixels) return bob;
  if (bob instanceof Bob) throw new GgiError("closed", "This bob has been closed. Make another.");
  return refuseBob("This needs a bob. Make one with openBob, createBob, bobFromImage or bobFromVisual.");
}

/** How a bob is drawn. */
export interface BobStyle {
  /** From 0 to 255, which is the default. It is on top of the bob's own alpha. */
  readonly opacity?: number;
  /** Mirrors it from left to right. */
  readonly flipX?: boolean;
  /** Turns it upside down. */
  readonly flipY?: boolean;
}

export function styleOf({ opacity, flipX, flipY }: BobStyle): number {
  return (opacity === undefined ? 0 : throughOf(opacity)) | (flipX ? FLIP_X : 0) | (flipY ? FLIP_Y : 0);
}

/** Draws a bob with its top left corner at `x`, `y`. One that has only alpha is drawn in the foreground. */
export function drawBob(canvas: Canvas, bob: Bob, x: number, y: number, style?: BobStyle): void {
  if (!bob?.sheet?.pixels) requireBob(bob);
  if (x !== (x | 0) || y !== (y | 0)) return drawBob(canvas, bob, coordinate(x), coordinate(y), style);
  const { painter } = bob.sheet;
  const bits = style ? styleOf(style) : 0;
  for (
    let status;
    (status = painter.draw(canvas.pen, bob.start, bob.corner, bob.extent, bits, x, y)) !== READY &&
    canvas.retry(status);
  );
}
