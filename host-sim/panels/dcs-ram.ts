import { scramble } from "./controller.js";
import { Madctl } from "./dcs-commands.js";

/** An inclusive range of columns or rows. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const widen5 = (value: number): number => (value << 3) | (value >> 2);
const widen6 = (value: number): number => (value << 2) | (value >> 4);

function from12(bits: number): number {
  return (((bits & 0xf00) << 8) | ((bits & 0xf0) << 4) | (bits & 0xf)) * 0x11;
}

export function from16(bits: number): number {
  return (widen5((bits >> 11) & 31) << 16) | (widen6((bits >> 5) & 63) << 8) | widen5(bits & 31);
}

export function from18(bits: number): number {
  return (bits & 0xfcfcfc) | ((bits >> 6) & 0x030303);
}

/** A DCS controller's frame memory, with its window and address counter. */
export class DcsRam {
  /** 0xRRGGBB, row after row. */
  readonly pixels: Uint32Array;
  depth: 12 | 16 | 18 = 18;
  /** The MY, MX and MV bits in force. */
  order = 0;
  /** The window; undefined stands for all of the RAM. */
  columns: Span | undefined;
  rows: Span | undefined;
  readonly #width: number;
  readonly #height: number;
  #column = 0;
  #row = 0;
  /** The start of a pixel whose other bits have not arrived. */
  #bits = 0;
  #bitCount = 0;

  constructor(width: number, height: number) {
    this.#width = width;
    this.#height = height;
    this.pixels = new Uint32Array(width * height);
    this.reset();
  }

  /** How many columns and rows the address counter can reach; MV exchanges them. */
  get columnCount(): number {
    return this.order & Madctl.MV ? this.#height : this.#width;
  }

  get rowCount(): number {
    return this.order & Madctl.MV ? this.#width : this.#height;
  }

  /** Restores the reset values, and fills the RAM with noise that is the same in every run. */
  reset(): void {
    this.depth = 18;
    this.order = this.#column = this.#row = this.#bitCount = 0;
    this.columns = this.rows = undefined;
    scramble(this.pixels, from18);
  }

  /** Moves the address counter to the start of the window. */
  rewind(): void {
    this.#column = this.columns?.start ?? 0;
    this.#row = this.rows?.start ?? 0;
  }

  /** Ends a write, and returns how many whole bytes of an unfinished pixel are lost. */
  finish(): number {
    const lost = this.#bitCount >> 3;
    this.#bitCount = 0;
    return lost;
  }

  write(bytes: Readonly<Uint8Array>, written?: Uint8Array): void {
    const { pixels, depth, order, columnCount, rowCount } = this;
    const { start: left, end: right } = this.columns ?? { start: 0, end: columnCount - 1 };
    const { start: top, end: bottom } = this.rows ?? { start: 0, end: rowCount - 1 };
    if (left > right || top > bottom) return;

    const stepX = order & Madctl.MX ? -1 : 1;
    const stepY = order & Madctl.MY ? -this.#width : this.#width;
    const origin = (stepX < 0 ? this.#width - 1 : 0) + (stepY < 0 ? pixels.length - this.#width : 0);
    const columnStep = order & Madctl.MV ? stepY : stepX;
    const rowStep = order & Madctl.MV ? stepX : stepY;
    const pixelBits = depth === 18 ? 24 : depth;

    let column = this.#column;
    let row = this.#row;
    let bits = this.#bits;
    let bitCount = this.#bitCount;
    for (let index = 0; index < bytes.length; index++) {
      bits = ((bits & 0xffff) << 8) | bytes[index];
      bitCount += 8;
      if (bitCount < pixelBits) continue;
      bitCount -= pixelBits;
      if (column < columnCount && row < rowCount) {
        const at = origin + column * columnStep + row * rowStep;
        if (written) written[at] = 1;
        pixels[at] = depth === 16 ? from16(bits) : depth === 18 ? from18(bits) : from12(bits >> bitCount);
      }
      if (++column > right) {
        column = left;
        if (++row > bottom) row = top;
      }
    }
    this.#column = column;
    this.#row = row;
    this.#bits = bits;
    this.#bitCount = bitCount;
  }
}
