// A GIF frame's pixels: LZW codes in blocks of up to 255 bytes.
import { lumaOf } from "../../gcp/color.kernel.js";
import { GRAY, INDEXED, RGBA8888, loadPixel } from "../../gcp/layout.kernel.js";
import { paletteEntry } from "../../gcp/palette.kernel.js";
import { asInt32, fill, need, span } from "../../kernel/intrinsics.js";
import { Encoder } from "./encoder.kernel.js";

// Pixels without a palette take a cube of 6×6×6 colours, then greys, then the clear entry.
export const CUBE_COLORS = 216;
export const CUBE_GRAYS = 39;
export const CUBE_CLEAR = 255;
/** Grey levels with alpha give this one up, to stand for clear. */
export const GRAY_CLEAR = 1;

const MOST_CODES = 4096;

function cubeIndex(red: number, green: number, blue: number): number {
  const high = Math.max(red, Math.max(green, blue));
  const low = Math.min(red, Math.min(green, blue));
  if (high - low < 24)
    return CUBE_COLORS + (lumaOf((red << 16) | (green << 8) | blue) * (CUBE_GRAYS - 1) + 127) / 255;
  return ((red + 25) / 51) * 36 + ((green + 25) / 51) * 6 + (blue + 25) / 51;
}

/** `work` is a hash table whose length is a power of two. An entry is `prefix << 20 | index << 12 | code`, or 0. */
export class GifEncoder extends Encoder {
  /** The bits of an index, at least 2. */
  rootBits = 8;
  /** The index that stands for every pixel that is less than half opaque, or -1. */
  clearIndex = -1;
  private codeBits = 0;
  private nextCode = 0;
  /** The code of the pixels that are taken but not written; -1 before the first. */
  private prefix = -1;
  private blockLength = 0;
  private readonly block = new Uint8Array(255);

  protected override begin(): void {
    this.prefix = -1;
    this.codeBits = this.rootBits + 1;
    this.restart();
  }

  /** A step ends before it can fill a second block. */
  protected step(): boolean {
    if (this.x === this.width) {
      if (this.isLastRow()) this.end();
      return true;
    }
    const entries = asInt32(this.work);
    const mask = entries.length - 1;
    const shift = Math.clz32(mask);
    const limit = Math.min(MOST_CODES, entries.length - (entries.length >> 2));
    const end = Math.min(this.width, this.x + 128);
    let prefix = this.prefix;
    for (let x = this.x; x < end; x++) {
      const index = this.indexAt(x);
      if (prefix < 0) {
        prefix = index;
        continue;
      }
      const key = (prefix << 8) | index;
      let slot = (key * 0x9e3779b1) >>> shift;
      while (entries[slot] !== 0 && entries[slot] >>> 12 !== key) slot = (slot + 1) & mask;
      if (entries[slot] !== 0) {
        prefix = entries[slot] & 4095;
        continue;
      }
      this.putString(prefix);
      if (this.nextCode < limit) {
        entries[slot] = (key << 12) | this.nextCode;
        this.nextCode++;
      } else {
        this.restart();
      }
      prefix = index;
    }
    this.prefix = prefix;
    this.x = end;
    return false;
  }

  /** @inline */
  private indexAt(x: number): number {
    const row = this.row;
    if (this.kind === RGBA8888) {
      const pixel = span(row, 4 * x, 4);
      return pixel[3] < 128 ? CUBE_CLEAR : cubeIndex(pixel[0], pixel[1], pixel[2]);
    }
    if (this.kind !== INDEXED && this.kind !== GRAY)
      return row[2 * x + 1] < 128 ? GRAY_CLEAR : row[2 * x] === GRAY_CLEAR ? 0 : row[2 * x];
    const index = this.bits === 8 ? row[x] : loadPixel(this, row, x);
    return this.clearIndex >= 0 && paletteEntry(need(this.source), index) < 0 ? this.clearIndex : index;
  }

  private restart(): void {
    this.putCode(1 << this.rootBits);
    fill(asInt32(this.work), 0);
    this.codeBits = this.rootBits + 1;
    this.nextCode = (1 << this.rootBits) + 2;
  }

  private end(): void {
    this.putString(this.prefix);
    this.putCode((1 << this.rootBits) + 1);
    this.codeBits = -this.looseCount & 7;
    this.putCode(0);
    if (this.blockLength > 0) this.putBlock();
    this.put(0);
  }

  /** A reader widens its codes after each string, whether or not the writer goes on to add one. */
  private putString(code: number): void {
    this.putCode(code);
    if (this.nextCode === 1 << this.codeBits && this.codeBits < 12) this.codeBits++;
  }

  private putCode(code: number): void {
    let loose = this.loose | (code << this.looseCount);
    let left = this.looseCount + this.codeBits;
    for (; left >= 8; left -= 8) {
      this.block[this.blockLength] = loose;
      this.blockLength++;
      loose >>= 8;
      if (this.blockLength === 255) this.putBlock();
    }
    this.loose = loose;
    this.looseCount = left;
  }

  private putBlock(): void {
    this.put(this.blockLength);
    this.putAll(span(this.block, 0, this.blockLength));
    this.blockLength = 0;
  }
}
