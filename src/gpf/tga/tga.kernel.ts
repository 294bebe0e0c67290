// Truevision TGA.
import { colorOf, rescale } from "../../gcp/color.kernel.js";
import { ALPHA, BGR, INDEX, LITTLE_ENDIAN, LUMA, PADDING, RGB, evenWidths } from "../../gcp/layout.kernel.js";
import { type Bytes, fill, span } from "../../kernel/intrinsics.js";
import { END, READY } from "../../kernel/status.kernel.js";
import { ScanlineDecoder } from "../scanlines.kernel.js";

export const HEADER_BYTES = 18;

// Image types. RLE is added to any of the three.
const MAPPED = 1;
const TRUE_COLOR = 2;
export const GRAYSCALE = 3;
export const RLE = 8;

// Bits of the descriptor.
const ALPHA_BITS = 0x0f;
const FROM_RIGHT = 0x10;
const FROM_TOP = 0x20;

const FOOTER_BYTES = 26;
/** "TRUE" and "VISI", with which the footer's signature starts. */
const TRUE = 0x54525545;
const VISI = 0x56495349;
const EXTENSION_BYTES = 495;
/** The extension area's last byte says what alpha means: below this, nothing. */
const USEFUL_ALPHA = 3;
const UNSTATED = -1;

const AT_HEADER = 0;
const AT_FOOTER = 1;
const AT_EXTENSION = 2;
const AT_MAP = 3;

const BAD_HEADER = 0;

function isColorDepth(depth: number): boolean {
  return depth === 15 || depth === 16 || depth === 24 || depth === 32;
}

/** TGA has no signature, so every field of the header must make sense. */
export function isHeader(start: Bytes): boolean {
  if (start.length < HEADER_BYTES) return false;
  const hasMap = start[1] === 1;
  const depth = start[16];
  const descriptor = start[17];
  if (start[1] > 1 || (hasMap && !isColorDepth(start[7]))) return false;
  if ((start[12] | start[13]) === 0 || (start[14] | start[15]) === 0) return false;
  if (descriptor >= 0x40 || (descriptor & 15) > 8) return false;
  switch (start[2] & ~RLE) {
    case MAPPED:
      return hasMap && (start[5] | start[6]) !== 0 && (depth === 8 || depth === 16);
    case TRUE_COLOR:
      return isColorDepth(depth);
    case GRAYSCALE:
      return (
        depth === 8 ||
        depth === 16 ||
        (depth === 1 && start[2] === GRAYSCALE && (descriptor & FROM_RIGHT) === 0)
      );
    default:
      return false;
  }
}

export class TgaDecoder extends ScanlineDecoder {
  private stage = AT_HEADER;
  private imageType = 0;
  private depth = 0;
  private descriptor = 0;
  private alphaMeaning = UNSTATED;
  private mapOffset = 0;
  private mapDepth = 0;
  /** The index of the map's first entry, and of the next to read. */
  private mapFirst = 0;
  private mapNext = 0;

  /** The bytes of pixels that the packet has yet to give, and whether they repeat `pixel`, lowest byte first. */
  private packetLeft = 0;
  private repeats = false;
  private pixel = 0;

  readHeader(): number {
    while (this.stage !== AT_MAP) {
      const stepped = this.stage === AT_HEADER ? this.readFields() : this.readAlphaMeaning();
      if (stepped !== READY) return stepped;
    }
    const status = this.readMap();
    if (status !== READY) return status;
    const bottomUp = (this.descriptor & FROM_TOP) === 0;
    if ((this.imageType & RLE) === 0) return this.expectRows(1, bottomUp);
    this.upwards = bottomUp;
    this.ordered = !bottomUp;
    return READY;
  }

  private readFields(): number {
    if (!this.have(HEADER_BYTES)) return this.starved();
    const status = this.setSize(this.littleEndian(12, 2), this.littleEndian(14, 2));
    if (status !== READY) return status;
    if (!isHeader(this.ahead(HEADER_BYTES))) return this.fail(BAD_HEADER, 0);
    const mapLength = this.byte(1) === 0 ? 0 : this.littleEndian(5, 2);
    this.imageType = this.byte(2);
    this.mapFirst = this.littleEndian(3, 2);
    this.mapNext = this.mapFirst;
    this.mapDepth = this.byte(7);
    this.depth = this.byte(16);
    this.descriptor = this.byte(17);
    this.mapOffset = HEADER_BYTES + this.byte(0);
    this.dataOffset = this.mapOffset + mapLength * ((this.mapDepth + 7) >> 3);
    const isMapped = (this.imageType & ~RLE) === MAPPED;
    if (isMapped) this.paletteSize = Math.min(this.mapFirst + mapLength, 1 << this.depth);
    const colorDepth = isMapped ? this.mapDepth : this.depth;
    if ((colorDepth & 15) === 0 && this.seekable && this.fileLength - FOOTER_BYTES >= this.dataOffset) {
      this.stage = AT_FOOTER;
      this.position = this.fileLength - FOOTER_BYTES;
    } else {
      this.defineLayout();
    }
    return READY;
  }

  /** One step from the footer to the extension area, where there are both. */
  private readAlphaMeaning(): number {
    if (!this.have(this.stage === AT_FOOTER ? FOOTER_BYTES : EXTENSION_BYTES)) return this.starved();
    if (this.stage === AT_EXTENSION) {
      if (this.littleEndian(0, 2) >= EXTENSION_BYTES) this.alphaMeaning = this.byte(EXTENSION_BYTES - 1);
    } else if (this.bigEndian(8, 4) === TRUE && this.bigEndian(12, 4) === VISI) {
      const offset = this.littleEndian(0, 4);
      if (offset >= this.dataOffset && offset <= this.position - EXTENSION_BYTES) {
        this.stage = AT_EXTENSION;
        this.position = offset;
        return READY;
      }
    }
    this.defineLayout();
    return READY;
  }

  /** Writers seldom fill in the descriptor's count of alpha bits truly, so it matters only beside the extension area. */
  private hasAlpha(isOneBit: boolean): boolean {
    if (this.alphaMeaning === UNSTATED) return !isOneBit;
    return this.alphaMeaning >= USEFUL_ALPHA && (!isOneBit || (this.descriptor & ALPHA_BITS) !== 0);
  }

  private defineLayout(): void {
    const kind = this.imageType & ~RLE;
    const depth = this.depth;
    const spare = this.hasAlpha(kind === TRUE_COLOR && depth <= 16) && depth !== 15 ? ALPHA : PADDING;
    if (kind === MAPPED) this.define(INDEX, depth - 1, depth > 8 ? LITTLE_ENDIAN : 0);
    else if (depth <= 8) this.define(LUMA, depth - 1, 0);
    else if (kind === GRAYSCALE) this.define(LUMA | (spare << 4), evenWidths(2, 8), 0);
    else if (depth <= 16) this.define(spare | (RGB << 4), evenWidths(3, 5) << 4, LITTLE_ENDIAN);
    else this.define(depth === 24 ? BGR : BGR | (spare << 12), evenWidths(depth >> 3, 8), 0);
    this.stage = AT_MAP;
  }

  private readMap(): number {
    const size = (this.mapDepth + 7) >> 3;
    const hasAlpha = (this.mapDepth & 15) === 0 && this.hasAlpha(size === 2);
    for (; this.mapNext < this.paletteSize; this.mapNext++) {
      this.position = this.mapOffset + size * (this.mapNext - this.mapFirst);
      if (!this.have(size)) return this.starved();
      const entry = this.littleEndian(0, size);
      let color = hasAlpha ? entry ^ 0xff000000 : entry & 0xffffff;
      if (size === 2) {
        const red = rescale((entry >> 10) & 31, 5, 8);
        const green = rescale((entry >> 5) & 31, 5, 8);
        color = colorOf(red, green, rescale(entry & 31, 5, 8), hasAlpha && entry < 0x8000 ? 0 : 255);
      }
      this.setColor(this.mapNext, color);
    }
    return READY;
  }

  protected override startPicture(): void {
    super.startPicture();
    this.packetLeft = 0;
  }

  next(): number {
    if (this.rowsGiven === this.height) return END;
    const status = (this.imageType & RLE) === 0 ? this.readRow() : this.unpackRow();
    if (status !== READY) return status;
    if ((this.descriptor & FROM_RIGHT) !== 0) this.mirrorRow();
    return this.giveRow();
  }

  /** A packet may go on into the next row. */
  private unpackRow(): number {
    const size = this.bits >> 3;
    const row = span(this.work, 0, size * this.width);
    while (this.filled < row.length) {
      if (this.packetLeft === 0) {
        if (!this.have(1 + size)) return this.starved();
        this.packetLeft = size * ((this.byte(0) & 127) + 1);
        this.repeats = this.byte(0) >= 128;
        if (this.repeats) this.pixel = this.littleEndian(1, size);
        this.position += this.repeats ? 1 + size : 1;
      }
      const start = this.filled;
      const part = span(row, start, Math.min(this.packetLeft, row.length - start));
      let status = READY;
      if (this.repeats) {
        repeatPixel(part, this.pixel, size);
        this.filled += part.length;
      } else {
        status = this.gather(start + part.length);
      }
      this.packetLeft -= this.filled - start;
      if (status !== READY) return status;
    }
    return READY;
  }

  private mirrorRow(): void {
    const size = this.bits >> 3;
    const row = this.work;
    for (let left = 0, right = size * (this.width - 1); left < right; left += size, right -= size) {
      for (let i = 0; i < size; i++) {
        const byte = row[left + i];
        row[left + i] = row[right + i];
        row[right + i] = byte;
      }
    }
  }
}

function repeatPixel(target: Uint8Array, pixel: number, size: number): void {
  if (size === 1) {
    fill(target, pixel);
    return;
  }
  for (let i = 0; i < size; i++) target[i] = pixel >> (8 * i);
  for (let i = size; i < target.length; i++) target[i] = target[i - size];
}
