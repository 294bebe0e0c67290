// Baseline JPEG (ITU-T T.81) in a JFIF file, from gray8 or rgb888.
import { type Bytes, copy, span } from "../../kernel/intrinsics.js";
import { Encoder } from "./encoder.kernel.js";
import { forwardDct } from "./forward-dct.kernel.js";
import {
  AC_CODES,
  AC_COUNTS,
  AC_ORDER,
  AC_SYMBOLS,
  DC_CODES,
  DC_COUNTS,
  DC_SYMBOLS,
  QUANTIZERS,
  SENDING_ORDER,
} from "./jpeg-encoder-tables.kernel.js";

/** From this quality on, chroma is kept at full size. Below it, it is halved both ways. */
const FULL_CHROMA_QUALITY = 90;

const FRAME = 0xffc0;
const HUFFMAN_TABLE = 0xffc4;
const SCAN = 0xffda;
const QUANTIZER_TABLE = 0xffdb;
const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;

/** The sum of `1 << shift` pixels' weighted levels, as a chroma sample. @inline */
function chromaOf(weighted: number, shift: number): number {
  return Math.min(255, 128 + ((weighted + (0x8000 << shift)) >> (16 + shift)));
}

/** `work` holds a strip of 8 rows, or of 16 with halved chroma: luma, and then each chroma plane. */
export class JpegEncoder extends Encoder {
  private planes = 1;
  /** 1 if chroma is halved. */
  private halving = 0;
  /** How many steps of the header have been written. */
  private headed = 0;
  private readonly quantizers = new Uint8Array(128);
  private readonly lastDc = new Int32Array(3);
  private readonly block = new Int16Array(64);

  protected override begin(): void {
    const quality = this.quality;
    this.planes = this.bits >> 3;
    this.halving = this.planes > 1 && quality < FULL_CHROMA_QUALITY ? 1 : 0;
    // The scale that libjpeg made customary, so that a quality means what it does elsewhere.
    const percent = quality < 50 ? 5000 / quality : 200 - 2 * quality;
    for (let i = 0; i < 128; i++) {
      const usual = QUANTIZERS[(i & 64) + SENDING_ORDER[i & 63]];
      this.quantizers[i] = Math.max(1, Math.min(255, (usual * percent + 50) / 100));
    }
  }

  /** `x` is 0 before the row is in the strip, and then 1 more than the blocks written. A block is at most 416 bytes. */
  protected step(): boolean {
    if (this.headed < 3) {
      if (this.headed === 0) this.putFrameHeader();
      else if (this.headed === 1) this.putCodes();
      else this.putScanHeader();
      this.headed++;
      return false;
    }
    const side = 8 << this.halving;
    const line = this.y & (side - 1);
    if (this.x === 0) {
      this.keepRow(line);
      this.x = 1;
      return line < side - 1 && !this.isLastRow();
    }
    const lumaBlocks = 1 << (2 * this.halving);
    const unit = (this.x - 1) / (lumaBlocks + this.planes - 1);
    const part = (this.x - 1) % (lumaBlocks + this.planes - 1);
    this.x++;
    if (unit * side >= this.width) {
      if (this.isLastRow()) this.putBits(-1, -this.looseCount & 7);
      return true;
    }
    const plane = Math.max(0, part + 1 - lumaBlocks);
    const left = unit * side + 8 * (part & 1);
    const top = 8 * (part >> 1);
    if (plane === 0 && (left >= this.width || top > line)) {
      // Nobody sees a block that lies wholly outside the picture, so it is the shortest there is.
      this.putValue(DC_CODES, 0, 0);
      this.putValue(AC_CODES, END_OF_BLOCK, 0);
      return false;
    }
    if (plane === 0) this.loadBlock(0, left, top, line);
    else this.loadBlock(plane, 8 * unit, 0, line >> this.halving);
    forwardDct(this.block);
    this.putBlock(plane);
    return false;
  }

  private lineOf(plane: number, line: number): Uint8Array {
    const width = this.width;
    if (plane === 0) return span(this.work, line * width, width);
    const narrow = (width + this.halving) >> this.halving;
    return span(this.work, (width << (3 + this.halving)) + (8 * (plane - 1) + line) * narrow, narrow);
  }

  private keepRow(line: number): void {
    const row = this.row;
    const luma = this.lineOf(0, line);
    if (this.planes === 1) {
      copy(luma, row);
      return;
    }
    for (let x = 0; x < luma.length; x++)
      luma[x] = (19595 * row[3 * x] + 38470 * row[3 * x + 1] + 7471 * row[3 * x + 2] + 0x8000) >> 16;
    const halving = this.halving;
    const blues = this.lineOf(1, line >> halving);
    const reds = this.lineOf(2, line >> halving);
    const isSecond = (line & halving) !== 0;
    for (let x = 0; x < blues.length; x++) {
      const left = span(row, 3 * (x << halving), 3);
      const right = span(row, 3 * Math.min((x << halving) + halving, luma.length - 1), 3);
      const red = left[0] + right[0];
      const green = left[1] + right[1];
      const blue = left[2] + right[2];
      const blueness = chromaOf(32768 * blue - 11059 * red - 21709 * green, 1);
      const redness = chromaOf(32768 * red - 27439 * green - 5329 * blue, 1);
      // Halves are rounded up and down by turns, so that they add no tint.
      blues[x] = isSecond ? (blues[x] + blueness + (x & 1)) >> 1 : blueness;
      reds[x] = isSecond ? (reds[x] + redness + (x & 1)) >> 1 : redness;
    }
  }

  /** Past the picture's edges, its last samples are repeated. */
  private loadBlock(plane: number, left: number, top: number, lastLine: number): void {
    for (let y = 0; y < 8; y++) {
      const samples = this.lineOf(plane, Math.min(top + y, lastLine));
      const target = span(this.block, 8 * y, 8);
      for (let x = 0; x < 8; x++) target[x] = samples[Math.min(left + x, samples.length - 1)] - 128;
    }
  }

  private putBlock(plane: number): void {
    const chroma = plane === 0 ? 0 : 1;
    const quantizers = span(this.quantizers, 64 * chroma, 64);
    const codes = span(AC_CODES, 256 * chroma, 256);
    let zeros = 0;
    for (let i = 0; i < 64; i++) {
      const coefficient = this.block[SENDING_ORDER[i] & 63];
      const size = Math.abs(coefficient) + 8 * quantizers[i];
      const steps = size < 16 * quantizers[i] ? 0 : size / (16 * quantizers[i]);
      const value = coefficient < 0 ? -steps : steps;
      if (i === 0) {
        this.putValue(span(DC_CODES, 16 * chroma, 16), 0, value - this.lastDc[plane]);
        this.lastDc[plane] = value;
      } else if (value === 0) {
        zeros++;
      } else {
        for (; zeros >= 16; zeros -= 16) this.putValue(codes, SIXTEEN_ZEROS, 0);
        this.putValue(codes, zeros << 4, value);
        zeros = 0;
      }
    }
    if (zeros > 0) this.putValue(codes, END_OF_BLOCK, 0);
  }

  /** The code of `symbol` with the size of `value` added, and then that many bits. */
  private putValue(codes: Readonly<Int32Array>, symbol: number, value: number): void {
    const size = 32 - Math.clz32(Math.abs(value));
    const entry = codes[symbol + size];
    this.putBits(entry >> 5, entry & 31);
    this.putBits(value < 0 ? value - 1 : value, size);
  }

  /** Up to 16 bits, the highest first. A 0 follows each byte that would look like a marker. */
  private putBits(value: number, count: number): void {
    const loose = (this.loose << count) | (value & ((1 << count) - 1));
    let left = this.looseCount + count;
    for (; left >= 8; left -= 8) {
      const byte = (loose >> (left - 8)) & 255;
      this.put(byte);
      if (byte === 255) this.put(0);
    }
    this.loose = loose;
    this.looseCount = left;
  }

  private putSegment(marker: number, length: number, first: number): void {
    this.putBigEndian((marker << 16) | (length + 2), 4);
    this.put(first);
  }

  private putFrameHeader(): void {
    for (let chroma = 0; chroma < Math.min(2, this.planes); chroma++) {
      this.putSegment(QUANTIZER_TABLE, 65, chroma);
      this.putAll(span(this.quantizers, 64 * chroma, 64));
    }
    this.putSegment(FRAME, 6 + 3 * this.planes, 8);
    this.putBigEndian((this.height << 16) | this.width, 4);
    this.put(this.planes);
    for (let plane = 0; plane < this.planes; plane++) {
      this.put(plane + 1);
      this.put(plane === 0 ? 0x11 << this.halving : 0x11);
      this.put(Math.min(1, plane));
    }
  }

  private putCodes(): void {
    for (let chroma = 0; chroma < Math.min(2, this.planes); chroma++) {
      this.putCounts(chroma, span(DC_COUNTS, 16 * chroma, 16), DC_SYMBOLS);
      for (let symbol = 0; symbol < DC_SYMBOLS; symbol++) this.put(symbol);
      this.putCounts(0x10 | chroma, span(AC_COUNTS, 16 * chroma, 16), AC_SYMBOLS);
      this.putAll(span(AC_ORDER, AC_SYMBOLS * chroma, AC_SYMBOLS));
    }
  }

  private putCounts(name: number, counts: Bytes, symbols: number): void {
    this.putSegment(HUFFMAN_TABLE, 17 + symbols, name);
    this.putAll(counts);
  }

  private putScanHeader(): void {
    this.putSegment(SCAN, 4 + 2 * this.planes, this.planes);
    for (let plane = 0; plane < this.planes; plane++) {
      this.put(plane + 1);
      this.put(plane === 0 ? 0 : 0x11);
    }
    // All 64 coefficients, at full precision.
    this.putBigEndian(0x003f00, 3);
  }
}
