// A pass over an image that is made a part at a time: in steps that the app asks for, or as its bytes arrive.
import type { Decoding } from "./decoding.js";
import { refuseArgument } from "./errors.js";
import type { Job } from "./source.js";

/** A read that is under way. */
export interface Reading {
  /** Whether every pixel has been given and the file's checksums hold. */
  readonly complete: boolean;
  /** Decodes about `rows` of the file's rows (16 unless given). Returns whether there is more to do. */
  step(rows?: number): boolean;
  /** Stops, and gives the memory back. It is harmless after the end. */
  cancel(): void;
}

/** @internal */
export abstract class SlicedPass implements Reading, Job {
  complete = false;
  /** Undefined once the pass is over. */
  protected decoding: Decoding | undefined;

  /** Gives up to `most` rows, or any number for -1, until `decoding.serve` says to wait. It may call `finish`. */
  protected abstract work(decoding: Decoding, most: number): void;

  step(rows = 16): boolean {
    if (!(rows >= 1)) refuseArgument(`A step is 1 row or more, not ${rows}.`);
    const { decoding } = this;
    if (!decoding) return false;
    try {
      this.work(decoding, (decoding.decoder.allowance = rows < 0x7fffffff ? rows | 0 : -1));
    } catch (error) {
      this.abandon();
      throw error;
    }
    return this.decoding !== undefined;
  }

  advance(): boolean {
    return this.step(Infinity);
  }

  cancel(): void {
    this.decoding?.close();
    this.decoding = undefined;
  }

  protected finish(): void {
    this.complete = true;
    this.cancel();
  }

  /** After an error, not even an animation's place is kept. */
  protected abandon(): void {
    this.decoding?.release();
    this.decoding = undefined;
  }
}
