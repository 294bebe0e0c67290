// Windows and scrolling for controllers that speak MIPI's Display Command Set.
import { THRESHOLDS } from "../../src/gcp/dither.kernel.js";
import { type Bytes, asUint16, need, noBytes, span, table } from "../../src/kernel/intrinsics.js";
import { SCROLLS_ACROSS } from "../../src/raster/compositor.kernel.js";
import { WindowOutput } from "./commands.kernel.js";

const SET_COLUMNS = 0x2a;
const SET_ROWS = 0x2b;
const WRITE_MEMORY = 0x2c;
const SET_SCROLL_START = 0x37;

export class DcsOutput extends WindowOutput {
  /** The RAM row at which the glass starts, and whether the picture runs against the RAM's rows. */
  firstLine = 0;
  isFlipped = false;

  private setRange(code: number, first: number, last: number): void {
    const bytes = span(this.parameters, 0, 4);
    bytes[0] = first >> 8;
    bytes[1] = first;
    bytes[2] = last >> 8;
    bytes[3] = last;
    need(this.bus).command(code, bytes);
  }

  open(left: number, top: number, right: number, bottom: number): void {
    this.setRange(SET_COLUMNS, this.columnOffset + left, this.columnOffset + right - 1);
    this.setRange(SET_ROWS, this.rowOffset + top, this.rowOffset + bottom - 1);
    need(this.bus).command(WRITE_MEMORY, span(this.parameters, 0, 0));
  }

  scrollTo(dots: number): void {
    const lines = this.scrolls === SCROLLS_ACROSS ? this.width : this.height;
    const start = this.firstLine + (this.isFlipped ? (lines - dots) % lines : dots);
    this.order(SET_SCROLL_START, 2, (start >> 8) | ((start & 255) << 8));
    this.scrolled = dots;
  }
}

/** A level of 5 bits, or from 32 on of 6, as a level of 4 bits in 256ths. One that stands for such a level is exact. */
function narrowed(index: number): number {
  const top = index < 32 ? 31 : 63;
  const level = index < 32 ? index : index - 32;
  const nearest = (level * 30 + top) / (2 * top);
  return (nearest * 2 * top + 15) / 30 === level ? nearest << 8 : (level * 15 * 256) / top;
}

const NARROWED = table(Uint16Array, 96, narrowed);

/** Each half of `packed`: 256 pixels. */
export const PACKED_HALF = 384;

/** Dithers a band of RGB565 to 12 bits, two pixels in three bytes. */
export class Dcs12Output extends DcsOutput {
  /** Two halves that DMA can read: one is filled while the other is sent. */
  packed: Uint8Array = noBytes();
  private half = 0;
  private count = 0;
  private left = 0;
  private right = 0;
  private x = 0;
  private y = 0;
  /** A pixel that waits for a partner, or -1. */
  private odd = -1;

  override open(left: number, top: number, right: number, bottom: number): void {
    this.drain();
    super.open(left, top, right, bottom);
    this.left = left;
    this.right = right;
    this.x = left;
    this.y = top;
  }

  override write(pixels: Bytes): void {
    const values = asUint16(pixels);
    for (let i = 0; i < values.length; i++) {
      const stored = values[i];
      const limit = THRESHOLDS[((this.y & 7) << 3) | (this.x & 7)];
      const red = (NARROWED[(stored >> 3) & 31] + limit) >> 8;
      const green = (NARROWED[32 + (((stored & 7) << 3) | (stored >> 13))] + limit) >> 8;
      const pixel = (red << 8) | (green << 4) | ((NARROWED[(stored >> 8) & 31] + limit) >> 8);
      if (this.odd < 0) this.odd = pixel;
      else this.pair(pixel);
      this.x++;
      if (this.x === this.right) {
        this.x = this.left;
        this.y++;
      }
    }
  }

  /** @inline */
  private pair(second: number): void {
    const bytes = span(this.packed, this.half + this.count, 3);
    bytes[0] = this.odd >> 4;
    bytes[1] = (this.odd << 4) | (second >> 8);
    bytes[2] = second;
    this.odd = -1;
    this.count += 3;
    if (this.count === PACKED_HALF) this.post();
  }

  private post(): void {
    const bytes = span(this.packed, this.half, this.count);
    this.half = PACKED_HALF - this.half;
    this.count = 0;
    need(this.bus).data(bytes);
  }

  /** A last pixel with no partner goes twice into a window of its own, where the controller's counter wraps round. */
  private drain(): void {
    if (this.count > 0) this.post();
    if (this.odd < 0) return;
    const x = (this.x === this.left ? this.right : this.x) - 1;
    const y = this.x === this.left ? this.y - 1 : this.y;
    super.open(x, y, x + 1, y + 1);
    this.pair(this.odd);
    this.post();
  }

  override finish(): void {
    this.drain();
    need(this.bus).wait();
  }
}
