// A picture as whole rows from the top down, which is how everything after the decoders wants it.
import type { Converter } from "../gcp/convert.kernel.js";
import type { Layout } from "../gcp/layout.kernel.js";
import { type Bytes, KernelRecord, need } from "../kernel/intrinsics.js";
import { END, HUNGRY, READY } from "../kernel/status.kernel.js";
import type { Decoder } from "./decoder.kernel.js";

export abstract class RowSource extends KernelRecord {
  layout: Layout | null = null;
  width = 0;
  height = 0;
  /** The row that is ready, or -1. */
  y = -1;

  /** READY: the next row is there. END: there are no more, and the checksums hold. Or HUNGRY, or FAILED. */
  abstract next(): number;

  /** Row `y`, valid until the next step. */
  abstract row(): Bytes;

  /** Goes back to before the first row. */
  abstract rewind(): void;

  /** Whether `next` can give any row, without those before it. @virtual */
  protected canSkip(): boolean {
    return false;
  }

  /** Steps to row `y`, backwards if need be. */
  reach(y: number): number {
    if (this.y > y) this.rewind();
    if (this.y < y - 1 && this.canSkip()) this.y = y - 1;
    while (this.y < y) {
      const status = this.next();
      if (status !== READY) return status;
    }
    return READY;
  }

  /** If the last row is the one that is ready, goes on to the checksums. READY when that is done. */
  conclude(): number {
    const status = this.y === this.height - 1 ? this.next() : END;
    return status === END ? READY : status;
  }

  /** Converts row `y` into `target`. */
  deliver(converter: Converter, target: Uint8Array): void {
    const row = this.row();
    converter.convert(row, 0, target, 0, this.width);
  }
}

const BEFORE = 0;
const WITHIN = 1;
const AFTER = 2;
const FINISHED = 3;

/** The first frame's runs as the decoder gives them. They are its rows, if it is `ordered`. */
export class DirectRows extends RowSource {
  private decoder: Decoder | null = null;
  private stage = BEFORE;

  open(decoder: Decoder): void {
    this.decoder = decoder;
    this.layout = decoder;
    this.width = decoder.width;
    this.height = decoder.height;
  }

  next(): number {
    const decoder = need(this.decoder);
    if (this.stage === BEFORE) {
      const status = decoder.nextFrame();
      if (status !== READY) return status;
      decoder.announcePalette();
      this.stage = WITHIN;
    }
    if (this.stage === WITHIN) {
      if (!decoder.spend()) return HUNGRY;
      if (decoder.skips) decoder.runY = this.y;
      const status = decoder.next();
      if (status === READY) this.y++;
      if (status !== END) return status;
      this.stage = decoder.frames === 1 ? AFTER : FINISHED;
    }
    if (this.stage === AFTER) {
      const status = decoder.nextFrame();
      if (status !== READY && status !== END) return status;
      this.stage = FINISHED;
    }
    return END;
  }

  protected override canSkip(): boolean {
    return need(this.decoder).skips;
  }

  row(): Bytes {
    return need(this.decoder).run();
  }

  rewind(): void {
    const decoder = need(this.decoder);
    if (this.stage !== BEFORE) decoder.seekFrame(decoder.frameOffset);
    this.stage = BEFORE;
    this.y = -1;
  }
}
