// A GIF frame's data: from sub-blocks through LZW to rows. `work` is one row of the picture.
import { type Bytes, need, span } from "../../kernel/intrinsics.js";
import { END, FAILED, READY } from "../../kernel/status.kernel.js";
import { BAD_CODE, GifBlocks, TOO_FEW_PIXELS } from "./gif-blocks.kernel.js";
import type { Lzw } from "./lzw.kernel.js";

/** The four passes of an interlaced frame, then the one of a plain frame. */
const FIRST_ROW = Uint8Array.of(0, 4, 2, 1, 0);
const ROW_STEP = Uint8Array.of(8, 8, 4, 2, 1);
const PLAIN = 4;

/** Pixels outside the picture pass through `work` too, and would be slow in smaller parts. */
const LEAST_WORK = 256;

export class GifDecoder extends GifBlocks {
  scratch: Lzw | null = null;

  /** Whether `position` is within a frame's data, and how much of that sub-block is left. */
  private inData = false;
  private blockLeft = 0;
  private pass = 0;
  /** The row being decoded, within the frame, and how many of the frame's visible rows are still to come. */
  private y = 0;
  private rowsLeft = 0;
  /** How many pixels lie outside the picture before the next that is inside. */
  private hidden = 0;
  private filled = 0;

  workBytes(): number {
    return Math.max(this.width, LEAST_WORK);
  }

  override seekFrame(offset: number): void {
    this.inData = false;
    this.rowsLeft = 0;
    super.seekFrame(offset);
  }

  override nextFrame(): number {
    this.leaveData();
    if (!this.isFrameDue) {
      const status = this.findFrame();
      if (status !== READY) return status;
    }
    this.isFrameDue = false;
    need(this.scratch).reset(this.rootBits);
    this.inData = true;
    this.blockLeft = 0;
    this.pass = this.interlaced ? 0 : PLAIN;
    this.y = 0;
    this.rowsLeft = this.frameHeight;
    this.hidden = 0;
    this.filled = 0;
    this.runX = this.frameX;
    this.runLength = this.frameWidth;
    return READY;
  }

  next(): number {
    if (this.rowsLeft === 0) {
      this.leaveData();
      const finished = this.finishChain();
      return finished === READY ? END : finished;
    }
    for (;;) {
      while (this.hidden > 0) {
        const count = Math.min(this.hidden, this.work.length);
        const skipped = this.decode(count);
        if (skipped !== READY) return skipped;
        this.hidden -= count;
      }
      if (this.y < this.frameHeight) break;
      this.hidden = this.storedWidth;
      this.stepRow();
    }
    const status = this.decode(this.frameWidth);
    if (status !== READY) return status;
    this.runY = this.frameY + this.y;
    this.hidden = this.storedWidth - this.frameWidth;
    this.rowsLeft--;
    this.stepRow();
    return READY;
  }

  run(): Bytes {
    return span(this.work, 0, this.runLength);
  }

  private stepRow(): void {
    this.y += ROW_STEP[this.pass];
    while (this.y >= this.storedHeight && this.pass < PLAIN - 1) {
      this.pass++;
      this.y = FIRST_ROW[this.pass];
    }
  }

  /** Whatever follows the last visible pixel is passed over, an end code or its lack included. */
  private leaveData(): void {
    if (!this.inData) return;
    this.inData = false;
    this.rowsLeft = 0;
    this.position += this.blockLeft;
    this.leaveFrame();
  }

  /** Puts the next `count` pixels at the start of `work`. */
  private decode(count: number): number {
    const lzw = need(this.scratch);
    const output = span(this.work, 0, count);
    for (;;) {
      const input = this.ahead(Math.min(this.available(), this.blockLeft));
      const status = lzw.run(input, output, this.filled);
      this.position += lzw.used;
      this.blockLeft -= lzw.used;
      this.filled = status === READY ? 0 : lzw.filled;
      if (status === READY) return READY;
      if (status === END) return this.fail(TOO_FEW_PIXELS, 0);
      if (status === FAILED) return this.fail(BAD_CODE, 0);
      if (!this.have(1)) return this.starved();
      if (this.blockLeft === 0) {
        this.blockLeft = this.byte(0);
        if (this.blockLeft === 0) return this.fail(TOO_FEW_PIXELS, 0);
        this.position++;
      }
    }
  }
}
