// Rows as they are, for BMP and PNM.
import { span } from "../../kernel/intrinsics.js";
import { Encoder } from "./encoder.kernel.js";

export class PlainEncoder extends Encoder {
  /** Zero bytes after each row. */
  padding = 0;
  /** Whether every bit is turned over: in PBM, 1 is black. */
  inverts = false;

  protected step(): boolean {
    const start = this.length;
    const room = this.output.length - start - this.padding;
    const count = Math.min(room, this.row.length - this.x);
    this.putAll(span(this.row, this.x, count));
    if (this.inverts) for (let i = 0; i < count; i++) this.output[start + i] ^= 255;
    this.x += count;
    if (this.x < this.row.length) return false;
    for (let i = 0; i < this.padding; i++) this.put(0);
    return true;
  }
}
