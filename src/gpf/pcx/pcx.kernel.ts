// ZSoft PCX. Each row is stored plane after plane; `work` is one row with the planes merged. A palette of 256
// follows the pixels, so from a source that cannot seek, `work` has to hold every row until it arrives.
import { INDEX, RGB, RGBA, evenWidths } from "../../gcp/layout.kernel.js";
import { type Bytes, fill, span } from "../../kernel/intrinsics.js";
import { END, HUNGRY, READY } from "../../kernel/status.kernel.js";
import { TRUNCATED } from "../decoder.kernel.js";
import { ScanlineDecoder } from "../scanlines.kernel.js";

// Values of `problem`.
export const BAD_PLANES = 0;
export const SHORT_LINES = 1;
const TOO_LARGE_TO_HOLD = 2;

const HEADER_BYTES = 128;
const HEADER_COLORS = 16;
const PALETTE_MARK = 12;
const PALETTE_BYTES = 769;
const RUN_MARK = 0xc0;
const MOST_HELD = 1 << 30;

/** The versions that have no palette in their header. */
const VERSION_2_5 = 0;
const VERSION_2_8_PLAIN = 3;

/** One of the sixteen colours of the CGA and the EGA. The sixth is brown, not dark yellow. */
function standardColor(index: number): number {
  const primaries = ((index & 4) << 14) | ((index & 2) << 7) | (index & 1);
  return index === 6 ? 0xaa5500 : primaries * 0xaa + (index >> 3) * 0x555555;
}

export class PcxDecoder extends ScanlineDecoder {
  private isCompressed = false;
  private planes = 0;
  private planeBits = 0;
  private lineBytes = 0;
  /** Whether a palette should follow the pixels and has not been found. */
  private lacksPalette = false;
  /** Whether `work` is the whole picture, and how many rows it has so far. */
  private holdsAll = false;
  private rowsHeld = 0;

  /** The plane being read, of which `filled` bytes are done; and a run, which may go on into the next plane or row. */
  private plane = 0;
  private runByte = 0;
  private runLeft = 0;

  readHeader(): number {
    if (this.planes === 0) {
      const status = this.readFields();
      if (status !== READY) return status;
    }
    return this.lacksPalette && !this.holdsAll ? this.readPalette() : READY;
  }

  private readFields(): number {
    if (!this.have(HEADER_BYTES)) return this.starved();
    const width = this.littleEndian(8, 2) - this.littleEndian(4, 2);
    const height = this.littleEndian(10, 2) - this.littleEndian(6, 2);
    const status = this.setSize(Math.max(0, width + 1), Math.max(0, height + 1));
    if (status !== READY) return status;
    const planeBits = this.byte(3);
    const planes = Math.max(1, this.byte(65));
    const bits = planes * planeBits;
    const isDepth = planeBits === 1 || planeBits === 2 || planeBits === 4 || planeBits === 8;
    if (!isDepth || planes > 4 || (bits > 8 && planes < 3) || (bits > 8 && planeBits < 4))
      return this.fail(BAD_PLANES, (planes << 8) | planeBits);
    this.lineBytes = this.littleEndian(66, 2);
    if (8 * this.lineBytes < this.width * planeBits) return this.fail(SHORT_LINES, this.lineBytes);
    this.isCompressed = this.byte(2) !== 0;
    this.planeBits = planeBits;
    this.dataOffset = HEADER_BYTES;
    if (bits > 8) {
      this.define(planes === 3 ? RGB : RGBA, evenWidths(planes, 8), 0);
    } else {
      this.define(INDEX, bits === 3 ? 3 : bits === 6 ? 7 : bits - 1, 0);
      this.paletteSize = 1 << bits;
      this.lacksPalette = bits > 4;
      if (bits <= 4) this.readHeaderColors();
    }
    this.holdsAll = this.lacksPalette && !this.seekable;
    if (this.holdsAll && this.height > MOST_HELD / this.width) return this.fail(TOO_LARGE_TO_HOLD, 0);
    this.planes = planes;
    this.position = HEADER_BYTES;
    return READY;
  }

  /** Whether the header's colours from `first` to before `end` are all black. */
  private areBlank(first: number, end: number): boolean {
    for (let i = first; i < end; i++) if (this.bigEndian(HEADER_COLORS + 3 * i, 3) !== 0) return false;
    return true;
  }

  /** Writers of two colours often leave anything there, and those for the CGA put its registers there. */
  private readHeaderColors(): void {
    const count = this.paletteSize;
    const isAbsent =
      this.byte(1) === VERSION_2_5 || this.byte(1) === VERSION_2_8_PLAIN || this.areBlank(0, count);
    const hasOnlyTwo = this.areBlank(2, 16);
    const isSame = this.bigEndian(HEADER_COLORS, 3) === this.bigEndian(HEADER_COLORS + 3, 3);
    const isCga =
      this.planeBits === 2 && count === 4 && this.width === 320 && this.height === 200 && hasOnlyTwo;
    for (let i = 0; i < count; i++) {
      let color = this.bigEndian(HEADER_COLORS + 3 * i, 3);
      if (count === 2 && (isAbsent || isSame || !hasOnlyTwo)) color = i * 0xffffff;
      else if (isCga) color = standardColor(this.cgaIndex(i));
      else if (isAbsent) color = standardColor(i);
      this.setColor(i, color);
    }
  }

  /** The background is any colour. Three flags choose the rest: no colour burst, the second palette, and brightness. */
  private cgaIndex(pixel: number): number {
    if (pixel === 0) return this.byte(HEADER_COLORS) >> 4;
    const flags = this.byte(HEADER_COLORS + 3);
    const blue = (flags & 0x80) !== 0 ? pixel & 1 : (flags >> 6) & 1;
    return ((flags & 0x20) >> 2) | (pixel << 1) | blue;
  }

  /** Reads the file's last bytes, waiting for its end if need be. Without a palette there, the picture is grey. */
  private readPalette(): number {
    if (this.fileLength < 0) {
      this.position += Math.max(0, this.available() - PALETTE_BYTES);
      this.wanted = PALETTE_BYTES + 1;
      return HUNGRY;
    }
    if (this.fileLength - PALETTE_BYTES >= this.position) {
      this.position = this.fileLength - PALETTE_BYTES;
      if (!this.have(PALETTE_BYTES)) return this.starved();
      this.lacksPalette = this.byte(0) !== PALETTE_MARK;
    }
    const step = 255 / (this.paletteSize - 1);
    for (let i = 0; i < this.paletteSize; i++)
      this.setColor(i, this.lacksPalette ? i * step * 0x010101 : this.bigEndian(1 + 3 * i, 3));
    return READY;
  }

  override workBytes(): number {
    return this.rowBytes(this.width) * (this.holdsAll ? this.height : 1);
  }

  override nextFrame(): number {
    if (this.holdsAll && this.rowsHeld <= this.height) {
      for (; this.rowsHeld < this.height; this.rowsHeld++) {
        const decoded = this.decodeRow(span(this.work, this.rowsHeld * this.width, this.width));
        if (decoded !== READY) return decoded;
      }
      const status = this.readPalette();
      if (status !== READY) return status;
      if (this.endsWithinPalette()) return this.fail(TRUNCATED, 0);
      this.rowsHeld++;
    }
    return super.nextFrame();
  }

  protected override startPicture(): void {
    super.startPicture();
    this.plane = 0;
    this.runLeft = 0;
  }

  next(): number {
    if (this.holdsAll) return this.rowsGiven === this.height ? END : this.giveRow();
    if (this.rowsGiven === this.height) {
      if (!this.lacksPalette || this.position === this.fileLength) return END;
      if (!this.have(1)) return this.starved();
      return this.endsWithinPalette() ? this.fail(TRUNCATED, 0) : END;
    }
    const status = this.decodeRow(this.work);
    return status === READY ? this.giveRow() : status;
  }

  override run(): Bytes {
    return span(this.work, this.holdsAll ? this.runY * this.width : 0, this.rowBytes(this.width));
  }

  /** Asked at the end of the pixels. */
  private endsWithinPalette(): boolean {
    return this.lacksPalette && this.available() > 0 && this.byte(0) === PALETTE_MARK;
  }

  private decodeRow(row: Uint8Array): number {
    if (this.plane === 0 && this.filled === 0 && this.planes > 1 && this.planeBits < 8) fill(row, 0);
    const isWhole = this.planeBits === 8 || this.planes === 1;
    const used = (this.width * this.planeBits + 7) >> 3;
    for (; this.plane < this.planes; this.plane++) {
      while (this.filled < this.lineBytes) {
        if (this.runLeft === 0 && isWhole && this.isCompressed)
          this.unpackBytes(this.ahead(this.available()), row, used - 1);
        if (this.runLeft === 0) {
          if (!this.have(1)) return this.starved();
          const first = this.byte(0);
          const isRun = first >= RUN_MARK && this.isCompressed;
          if (isRun && !this.have(2)) return this.starved();
          this.runByte = isRun ? this.byte(1) : first;
          this.runLeft = isRun ? first - RUN_MARK : 1;
          this.position += isRun ? 2 : 1;
        }
        const end = Math.min(this.filled + this.runLeft, this.lineBytes);
        this.place(row, this.filled, Math.min(end, used));
        this.runLeft -= end - this.filled;
        this.filled = end;
      }
      this.filled = 0;
    }
    this.plane = 0;
    return READY;
  }

  /** The quick way through a plane whose bytes stay whole: each run that is in `input` and stops by byte `end`. */
  private unpackBytes(input: Bytes, row: Uint8Array, end: number): void {
    const planes = this.planes;
    const stop = end * planes;
    let to = this.filled * planes + this.plane;
    let at = 0;
    while (to < stop && at < input.length - 1) {
      const first = input[at];
      if (first < RUN_MARK) {
        row[to] = first;
        to += planes;
        at++;
      } else {
        const after = to + (first - RUN_MARK) * planes;
        if (after >= stop) break;
        const byte = input[at + 1];
        for (; to < after; to += planes) row[to] = byte;
        at += 2;
      }
    }
    this.filled = to / planes;
    this.position += at;
  }

  /** Merges into `row` the bytes of the plane from `start` to before `end`, all of which are `runByte`. @inline */
  private place(row: Uint8Array, start: number, end: number): void {
    const planes = this.planes;
    const plane = this.plane;
    const byte = this.runByte;
    const size = this.planeBits;
    if (size === 8 || planes === 1) {
      for (let i = start; i < end; i++) row[i * planes + plane] = byte;
      return;
    }
    const perByte = 8 / size;
    const bits = this.bits;
    for (let x = start * perByte; x < Math.min(end * perByte, this.width); x++) {
      const value = (byte >> (8 - size - ((x * size) & 7))) & ((1 << size) - 1);
      if (bits > 8) row[x * planes + plane] = value * 0x11;
      else row[(x * bits) >> 3] |= value << (plane * size + 8 - bits - ((x * bits) & 7));
    }
  }
}
