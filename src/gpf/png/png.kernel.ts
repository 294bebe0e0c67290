// A PNG frame's data: through the inflater and the filters to runs of pixels. `work` is one row, then the
// inflater's ring, which is no larger than the data.
import { type Bytes, copy, fill, need, span } from "../../kernel/intrinsics.js";
import { END, FAILED, HUNGRY, READY } from "../../kernel/status.kernel.js";
import { crc32 } from "./checksums.kernel.js";
import type { Inflater } from "./inflate.kernel.js";
import {
  BAD_CHUNK,
  BAD_CRC,
  BAD_FILTER,
  BAD_STREAM,
  FDAT,
  PngChunks,
  TOO_FEW_PIXELS,
} from "./png-chunks.kernel.js";
import { FILTERS, MARGIN, NONE, UP, unfilter } from "./unfilter.kernel.js";

const RING_BYTES = 32768;

/** The seven passes of Adam7, then the one of a plain picture. */
const FIRST_X = Uint8Array.of(0, 4, 0, 2, 0, 1, 0, 0);
const FIRST_Y = Uint8Array.of(0, 0, 4, 0, 2, 0, 1, 0);
const STEP_X = Uint8Array.of(8, 8, 4, 4, 2, 2, 1, 1);
const STEP_Y = Uint8Array.of(8, 8, 8, 4, 4, 2, 2, 1);
const PLAIN = 7;

const BETWEEN_FRAMES = 0;
const IN_PIXELS = 1;
/** Every row has been given, and the checksums are still to come. */
const IN_STREAM_END = 2;
const IN_CHUNK_END = 3;

export class PngDecoder extends PngChunks {
  scratch: Inflater | null = null;

  private stage = BETWEEN_FRAMES;
  private chunkType = 0;
  /** The data left in the chunk, and the CRC of what came before it. */
  private chunkLeft = 0;
  private crc = 0;

  private pass = 0;
  /** The row being decoded, within the frame; how many of its bytes are there, or -1 before its filter. */
  private y = 0;
  private filled = 0;
  private filter = 0;
  /** Where in `work` the last row lies. Small pixels are seldom filtered, and can then stay in the ring. */
  private rowAt = MARGIN;
  private readonly corners = new Uint8Array(8);

  private rowSpace(): number {
    return (MARGIN + this.rowBytes(this.width) + 3) & ~3;
  }

  workBytes(): number {
    // Interlacing makes up to twice the rows, each with its filter byte and its last bits.
    const perRow = this.rowBytes(this.width) + (this.interlaced ? 8 : 1);
    return this.rowSpace() + (perRow > RING_BYTES / this.height ? RING_BYTES : perRow * this.height);
  }

  override seekFrame(offset: number): void {
    this.stage = BETWEEN_FRAMES;
    super.seekFrame(offset);
  }

  override nextFrame(): number {
    if (this.stage !== BETWEEN_FRAMES) {
      this.position += this.chunkLeft + 4;
      this.stage = BETWEEN_FRAMES;
    }
    const found = this.findFrame();
    if (found !== READY) return found;
    const status = this.openChunk(0);
    if (status !== READY) return status;
    this.claimFrame();
    need(this.scratch).reset();
    this.stage = IN_PIXELS;
    this.startPass(this.interlaced ? 0 : PLAIN);
    return READY;
  }

  /** Enters the data chunk that starts `offset` past `position`. The window holds 12 bytes of it. */
  private openChunk(offset: number): number {
    const length = this.bigEndian(offset, 4);
    this.chunkType = this.bigEndian(offset + 4, 4);
    const sequenceBytes = this.chunkType === FDAT ? 4 : 0;
    if (length < sequenceBytes || length > 0x7fffffff - 16 - this.position)
      return this.fail(BAD_CHUNK, this.chunkType);
    this.position += offset + 4;
    this.crc = crc32(0, this.ahead(4 + sequenceBytes));
    this.position += 4 + sequenceBytes;
    this.chunkLeft = length - sequenceBytes;
    return READY;
  }

  private nextChunk(): number {
    if (!this.have(16)) return this.starved();
    if (this.bigEndian(0, 4) !== this.crc) return this.fail(BAD_CRC, this.chunkType);
    return this.bigEndian(8, 4) === this.chunkType ? this.openChunk(4) : this.fail(TOO_FEW_PIXELS, 0);
  }

  private consume(count: number): void {
    this.crc = crc32(this.crc, this.ahead(count));
    this.position += count;
    this.chunkLeft -= count;
  }

  /** Starts the first pass from `first` that has pixels, if there is one. */
  private startPass(first: number): void {
    for (let pass = first; pass < (this.interlaced ? PLAIN : PLAIN + 1); pass++) {
      if (FIRST_X[pass] < this.frameWidth && FIRST_Y[pass] < this.frameHeight) {
        this.pass = pass;
        this.y = FIRST_Y[pass];
        this.filled = -1;
        this.rowAt = MARGIN;
        this.runX = this.frameX + FIRST_X[pass];
        this.runStep = STEP_X[pass];
        this.runLength = (this.frameWidth - FIRST_X[pass] + STEP_X[pass] - 1) / STEP_X[pass];
        fill(span(this.work, 0, this.rowSpace()), 0);
        return;
      }
    }
    this.stage = IN_STREAM_END;
  }

  next(): number {
    if (this.stage === IN_PIXELS && this.y >= this.frameHeight) this.startPass(this.pass + 1);
    const size = this.rowBytes(this.runLength);
    while (this.stage === IN_PIXELS || this.stage === IN_STREAM_END) {
      const inflater = need(this.scratch);
      const ring = span(this.work, this.rowSpace(), this.work.length - this.rowSpace());
      const input = this.ahead(Math.min(this.available(), this.chunkLeft));
      const status = inflater.run(input, ring, this.stage === IN_PIXELS ? size - this.filled : ring.length);
      const taken =
        this.stage === IN_PIXELS ? this.takeOutput(ring, inflater.start, inflater.end, size) : READY;
      // The input stays put from row to row, so that the inflater keeps its pace and the CRC has long stretches.
      if (status !== READY || taken !== READY) {
        this.consume(inflater.used);
        inflater.used = 0;
      }
      if (this.stage === IN_PIXELS) {
        if (taken !== READY) return taken;
        if (this.filled === size) return this.giveRow();
        if (status === END) return this.fail(TOO_FEW_PIXELS, 0);
      }
      if (status === FAILED) return this.fail(BAD_STREAM + inflater.problem, 0);
      if (status === END) this.stage = IN_CHUNK_END;
      if (status === HUNGRY) {
        if (this.chunkLeft > 0 && !this.have(1)) return this.starved();
        const opened = this.chunkLeft > 0 ? READY : this.nextChunk();
        if (opened !== READY) return opened;
      }
    }
    return this.stage === IN_CHUNK_END ? this.closeChunk() : END;
  }

  private takeOutput(ring: Bytes, start: number, end: number, size: number): number {
    let bytes = span(ring, start, end - start);
    if (this.filled < 0 && bytes.length > 0) {
      this.filter = bytes[0];
      if (this.filter >= FILTERS) return this.fail(BAD_FILTER, this.filter);
      if (this.filter >= UP && this.rowAt !== MARGIN)
        copy(span(this.work, MARGIN, size), span(this.work, this.rowAt, size));
      this.rowAt = MARGIN;
      fill(this.corners, 0);
      this.filled = 0;
      bytes = span(bytes, 1, bytes.length - 1);
    }
    // A row that stays must outlast the next, which may be filtered by it.
    if (this.filter === NONE && bytes.length === size && this.bits <= 8 && 2 * size < ring.length)
      this.rowAt = this.rowSpace() + end - size;
    else if (bytes.length > 0)
      unfilter(this.filter, bytes, this.work, this.filled, (this.bits + 7) >> 3, this.corners);
    this.filled += bytes.length;
    return READY;
  }

  private giveRow(): number {
    this.runY = this.frameY + this.y;
    this.y += STEP_Y[this.pass];
    this.filled = -1;
    return READY;
  }

  private closeChunk(): number {
    while (this.chunkLeft > 0) {
      if (!this.have(1)) return this.starved();
      this.consume(Math.min(this.available(), this.chunkLeft));
    }
    if (!this.have(4)) return this.starved();
    if (this.bigEndian(0, 4) !== this.crc) return this.fail(BAD_CRC, this.chunkType);
    this.position += 4;
    this.stage = BETWEEN_FRAMES;
    return END;
  }

  run(): Bytes {
    return span(this.work, this.rowAt, this.rowBytes(this.runLength));
  }
}
