// PIX, the form that is drawn straight from flash. docs/formats/pix.md gives its bytes.
import {
  BLACK,
  HIGH_BIT_RIGHT,
  INDEX,
  LIMITED_RANGE,
  LITTLE_ENDIAN,
  LITTLE_ENDIAN_CHANNELS,
  type Layout,
  PAIRED,
  widthOf,
} from "../../gcp/layout.kernel.js";
import { type Bytes, copy, span } from "../../kernel/intrinsics.js";
import { END, READY } from "../../kernel/status.kernel.js";
import { Decoder } from "../decoder.kernel.js";

export const VERSION = 1;
export const HEADER_BYTES = 32;
export const DELAY_BYTES = 4;
/** So that every offset fits a number. */
export const MOST_PIXEL_BYTES = 0x7ff00000;
/** A bit of the header's options. */
export const KEYED = 1;

/** `detail` is the file's version. */
export const LATER_VERSION = 0;
/** `detail` is the offset of the field. */
export const BAD_FIELD = 1;

/** Whether rows in this layout can be read. */
function isSound(layout: Layout): boolean {
  for (let rest = layout.meanings; rest !== 0; rest >>>= 4)
    if ((rest & 15) === 0 || (rest & 15) > BLACK) return false;
  const bits = layout.bits;
  switch (layout.flags & ~LIMITED_RANGE) {
    case 0:
      return bits > 0;
    case LITTLE_ENDIAN:
      return bits > 8 && (bits & 7) === 0;
    case LITTLE_ENDIAN_CHANNELS:
      return bits > 0 && (bits & 15) === 0;
    case HIGH_BIT_RIGHT:
      return bits === 1 || bits === 2 || bits === 4;
    case PAIRED:
      return bits === 16 && layout.widths === 0x7777;
    default:
      return false;
  }
}

/** A run is a span of the input where that is the whole file, and otherwise a copy in `work`. */
export class PixDecoder extends Decoder {
  /** The bytes from one row to the next, and from one frame to the next. */
  stride = 0;
  frameBytes = 0;
  private isWhole = false;
  /** Where the next frame starts, and how much of the row at `rowStart` is in `work`. */
  private nextOffset = 0;
  private rowStart = 0;
  private filled = 0;

  readHeader(): number {
    if (this.position === 0) {
      const status = this.readFields();
      if (status !== READY) return status;
      this.position = HEADER_BYTES;
    }
    if (!this.have(4 * this.paletteSize)) return this.starved();
    for (let i = 0; i < this.paletteSize; i++) {
      const color = this.littleEndian(4 * i, 4);
      this.setColor(i, color);
    }
    this.nextOffset = this.frameStart(0);
    this.isWhole = this.seekable && this.inputStart === 0 && this.inputLength === this.fileLength;
    this.skips = this.seekable;
    return READY;
  }

  private readFields(): number {
    if (!this.have(6)) return this.starved();
    const version = this.littleEndian(4, 2);
    if (version !== VERSION)
      return version === 0 ? this.fail(BAD_FIELD, 4) : this.fail(LATER_VERSION, version);
    if (!this.have(HEADER_BYTES)) return this.starved();
    const status = this.setSize(this.littleEndian(8, 2), this.littleEndian(10, 2));
    if (status !== READY) return status;
    this.define(this.littleEndian(12, 4), this.littleEndian(16, 4), this.littleEndian(20, 2));
    if (!isSound(this)) return this.fail(BAD_FIELD, 12);
    const options = this.littleEndian(6, 2);
    if (options > KEYED || (options === KEYED && this.bits > 32)) return this.fail(BAD_FIELD, 6);
    if (options === KEYED) this.setKey(0, this.littleEndian(28, 4));
    const colors = this.littleEndian(22, 2);
    const indexBits = widthOf(this, INDEX);
    if (indexBits === 0 ? colors > 0 : colors < 1 || colors > 1 << Math.min(indexBits, 8))
      return this.fail(BAD_FIELD, 22);
    this.paletteSize = colors;
    this.stride = (this.rowBytes(this.width) + 3) & ~3;
    this.frames = this.littleEndian(24, 2);
    this.plays = this.littleEndian(26, 2);
    if (this.frames === 0 || this.stride > MOST_PIXEL_BYTES / this.frames / this.height)
      return this.fail(BAD_FIELD, 24);
    this.frameBytes = DELAY_BYTES + this.stride * this.height;
    return READY;
  }

  /** Where a frame's delay is. Its rows follow. */
  frameStart(frame: number): number {
    return HEADER_BYTES + 4 * this.paletteSize + frame * this.frameBytes;
  }

  workBytes(): number {
    return this.isWhole ? 0 : this.stride;
  }

  override nextFrame(): number {
    if (this.nextOffset >= this.frameStart(this.frames)) return END;
    this.position = this.nextOffset;
    if (!this.have(DELAY_BYTES)) return this.starved();
    this.delay = this.littleEndian(0, DELAY_BYTES) & 0x7fffffff;
    this.frameOffset = this.nextOffset;
    this.nextOffset += this.frameBytes;
    this.frameWidth = this.width;
    this.frameHeight = this.height;
    this.runLength = this.width;
    this.runY = -1;
    return READY;
  }

  override seekFrame(offset: number): void {
    this.nextOffset = offset;
  }

  next(): number {
    if (this.runY + 1 >= this.height) return END;
    const start = this.frameOffset + DELAY_BYTES + (this.runY + 1) * this.stride;
    if (start !== this.rowStart) this.filled = 0;
    this.rowStart = start;
    if (this.isWhole) {
      this.position = start;
      if (!this.have(this.stride)) return this.starved();
    } else {
      while (this.filled < this.stride) {
        this.position = start + this.filled;
        if (!this.have(1)) return this.starved();
        const part = this.ahead(Math.min(this.available(), this.stride - this.filled));
        copy(span(this.work, this.filled, part.length), part);
        this.filled += part.length;
      }
    }
    this.runY++;
    return READY;
  }

  run(): Bytes {
    const length = this.rowBytes(this.width);
    if (this.isWhole) return span(this.input, this.rowStart, length);
    return span(this.work, 0, length);
  }
}
