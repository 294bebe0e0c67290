// The headers of a BMP file: OS/2's two and Windows' five, with their bit fields and their palette.
import { colorOf } from "../../gcp/color.kernel.js";
import {
  ALPHA,
  BGR,
  BGRA,
  BLUE,
  GREEN,
  INDEX,
  LITTLE_ENDIAN,
  PADDING,
  RED,
  evenWidths,
} from "../../gcp/layout.kernel.js";
import { READY } from "../../kernel/status.kernel.js";
import { ScanlineDecoder } from "../scanlines.kernel.js";

// Values of `problem`.
export const BAD_HEADER = 0;
export const BAD_DEPTH = 1;
const BAD_COMPRESSION = 2;
export const BAD_MASKS = 3;

// Compressions. OS/2 gives the numbers of BIT_FIELDS and JPEG other meanings.
const NONE = 0;
const RLE8 = 1;
const RLE4 = 2;
export const BIT_FIELDS = 3;
export const JPEG = 4;
export const PNG = 5;
const ALPHA_BIT_FIELDS = 6;

/** "BA": OS/2's array of bitmaps, of which the first is read. */
const ARRAY = 0x4241;
const FILE_HEADER_BYTES = 14;
const CORE_BYTES = 12;
const INFO_BYTES = 40;
const OS2_BYTES = 64;
const V5_BYTES = 124;

const MASK_MEANINGS = Uint8Array.of(RED, GREEN, BLUE, ALPHA);

export abstract class BmpHeader extends ScanlineDecoder {
  /** Bits a pixel, as stored. */
  protected depth = 0;
  protected isRle = false;
  protected bottomUp = false;

  private headerBytes = 0;
  /** The file header's pointer to the pixels. */
  private statedOffset = 0;
  private colorBytes = 0;
  private readonly masks = new Int32Array(4);

  /** Reads as far as the end of the palette, and sets `dataOffset`. */
  protected readHeaders(): number {
    if (this.depth === 0) {
      const status = this.readInfo();
      if (status !== READY) return status;
    }
    const size = this.colorBytes;
    if (!this.have(size * this.paletteSize)) return this.starved();
    for (let i = 0; i < this.paletteSize; i++)
      this.setColor(i, colorOf(this.byte(size * i + 2), this.byte(size * i + 1), this.byte(size * i), 255));
    this.dataOffset = Math.max(this.statedOffset, this.position + size * this.paletteSize);
    return READY;
  }

  /** A field of the header at `position`. Those past the end of a short header are 0. */
  private field(offset: number, size: number): number {
    return offset + size <= this.headerBytes ? this.littleEndian(offset, size) : 0;
  }

  private readInfo(): number {
    while (this.headerBytes === 0) {
      if (!this.have(FILE_HEADER_BYTES + 4)) return this.starved();
      if (this.position > 0 || this.bigEndian(0, 2) !== ARRAY) {
        const size = this.littleEndian(FILE_HEADER_BYTES, 4);
        if (size !== CORE_BYTES && (size < 16 || size > V5_BYTES)) return this.fail(BAD_HEADER, size);
        this.headerBytes = size;
        this.statedOffset = this.littleEndian(10, 4);
      }
      this.position += FILE_HEADER_BYTES;
    }
    if (!this.have(this.headerBytes)) return this.starved();
    const isCore = this.headerBytes === CORE_BYTES;
    const depth = this.field(isCore ? 10 : 14, 2);
    const compression = this.field(16, 4);
    const hasMasks = compression === ALPHA_BIT_FIELDS || (compression === BIT_FIELDS && depth > 1);
    const masksEnd = INFO_BYTES + (compression === BIT_FIELDS ? 12 : 16);
    const end = hasMasks ? Math.max(this.headerBytes, masksEnd) : this.headerBytes;
    if (!this.have(end)) return this.starved();

    const height = isCore ? this.field(6, 2) : this.field(8, 4);
    const sized = this.setSize(this.field(4, isCore ? 2 : 4), Math.abs(height));
    if (sized !== READY) return sized;
    this.bottomUp = height > 0;
    this.isRle =
      (compression === RLE8 && depth === 8) ||
      (compression === RLE4 && depth === 4) ||
      (compression === JPEG && depth === 24);
    if (compression !== NONE && !this.isRle && !(hasMasks && depth >= 16))
      return this.fail(BAD_COMPRESSION, compression);

    const hasAlphaMask = end >= INFO_BYTES + 16 && this.headerBytes !== OS2_BYTES;
    for (let i = 0; i < 3; i++) this.masks[i] = hasMasks ? this.littleEndian(INFO_BYTES + 4 * i, 4) : 0;
    this.masks[3] = hasAlphaMask ? this.littleEndian(INFO_BYTES + 12, 4) : 0;
    const defined = this.defineDepth(depth);
    if (defined !== READY) return defined;

    this.colorBytes = isCore ? 3 : 4;
    if (depth <= 8) this.paletteSize = this.countColors(depth, this.statedOffset - this.position - end);
    this.position += end;
    this.depth = depth;
    return READY;
  }

  /** A palette may be shorter than its header says, and then it ends where the pixels start, `room` bytes on. */
  private countColors(depth: number, room: number): number {
    const stated = this.field(32, 4);
    const count = stated > 0 && stated < 1 << depth ? stated : 1 << depth;
    return room >= this.colorBytes ? Math.min(count, room / this.colorBytes) : count;
  }

  private defineDepth(depth: number): number {
    const masks = this.masks;
    if (depth === 1 || depth === 2 || depth === 4 || depth === 8) {
      this.define(INDEX, depth - 1, 0);
    } else if (depth === 64) {
      this.define(BGRA, evenWidths(4, 8), 0);
    } else if (depth !== 16 && depth !== 24 && depth !== 32) {
      return this.fail(BAD_DEPTH, depth);
    } else if ((masks[0] | masks[1] | masks[2]) !== 0) {
      return this.defineMasks(depth);
    } else if (depth === 24) {
      this.define(BGR, evenWidths(3, 8), 0);
    } else {
      const width = depth === 16 ? 5 : 8;
      for (let i = 0; i < 3; i++) masks[i] = ((1 << width) - 1) << (width * (2 - i));
      if (depth === 16 || masks[3] !== 0xff000000) masks[3] = 0;
      return this.defineMasks(depth);
    }
    return READY;
  }

  /** What `bit` of a pixel belongs to, or 0 if two masks claim it. */
  private meaningOf(bit: number): number {
    let meaning = PADDING;
    for (let i = 0; i < 4; i++)
      if (((this.masks[i] >> bit) & 1) !== 0) meaning = meaning === PADDING ? MASK_MEANINGS[i] : 0;
    return meaning;
  }

  /** Makes a channel of each stretch of bits with one meaning. What a mask has beyond 16 bits becomes padding. */
  private defineMasks(depth: number): number {
    let meanings = 0;
    let widths = 0;
    let reversed = 0;
    let count = 0;
    let seen = 0;
    for (let top = depth - 1; top >= 0;) {
      let meaning = this.meaningOf(top);
      let width = 1;
      while (width <= top && this.meaningOf(top - width) === meaning) width++;
      if (meaning === 0 || (meaning !== PADDING && (seen & (1 << meaning)) !== 0))
        return this.fail(BAD_MASKS, 0);
      seen |= 1 << meaning;
      top -= width;
      for (; width > 0; width -= 16) {
        if (count === 8) return this.fail(BAD_MASKS, 0);
        meanings |= meaning << (4 * count);
        widths |= (Math.min(width, 16) - 1) << (4 * count);
        reversed = (reversed << 4) | meaning;
        count++;
        meaning = PADDING;
      }
    }
    if (widths === evenWidths(count, 8)) this.define(reversed, widths, 0);
    else this.define(meanings, widths, LITTLE_ENDIAN);
    return READY;
  }
}
