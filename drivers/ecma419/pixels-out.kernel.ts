// Bands for a screen that someone else drives.
import { type Bytes, copy, need, noBytes, span } from "../../src/kernel/intrinsics.js";
import { Output } from "../../src/raster/compositor.kernel.js";

export interface ScreenPort {
  begin(x: number, y: number, width: number, height: number): void;
  send(pixels: Bytes): void;
  end(): void;
}

/** The SDK's drivers count a buffer's bytes in 16 bits, and some take a negative count for a request. */
const MOST_BYTES = 16384;

export class ScreenOutput extends Output {
  screen: ScreenPort | null = null;
  bits = 16;
  /** The whole picture, for a screen that takes nothing less. Else it is empty. */
  picture: Uint8Array = noBytes();
  private left = 0;
  private top = 0;
  private columns = 0;
  private isChanged = false;

  open(left: number, top: number, right: number, _bottom: number): void {
    this.left = left;
    this.top = top;
    this.columns = right - left;
  }

  /** Each band is an area of its own, since a flush may pause in mid-window and a screen expects all that it was promised. */
  write(pixels: Bytes): void {
    const stride = (this.columns * this.bits + 7) >> 3;
    const rows = pixels.length / stride;
    if (this.picture.length === 0) this.show(this.left, this.top, this.columns, pixels);
    else for (let row = 0; row < rows; row++) this.keep(span(pixels, row * stride, stride), this.top + row);
    this.top += rows;
  }

  private keep(pixels: Bytes, y: number): void {
    const stride = (this.width * this.bits + 7) >> 3;
    const row = span(this.picture, y * stride, stride);
    this.isChanged = true;
    if (this.bits >= 8) {
      copy(span(row, (this.left * this.bits) >> 3, pixels.length), pixels);
      return;
    }
    const count = this.columns;
    for (let i = 0; i < count; i++) {
      const x = this.left + i;
      const level = (pixels[i >> 1] >> (4 - 4 * (i & 1))) & 15;
      row[x >> 1] = (x & 1) === 0 ? (row[x >> 1] & 15) | (level << 4) : (row[x >> 1] & 0xf0) | level;
    }
  }

  private show(x: number, y: number, columns: number, pixels: Bytes): void {
    const stride = (columns * this.bits + 7) >> 3;
    const most = Math.max(1, MOST_BYTES / stride) * stride;
    need(this.screen).begin(x, y, columns, pixels.length / stride);
    for (let at = 0; at < pixels.length; at += most)
      need(this.screen).send(span(pixels, at, Math.min(most, pixels.length - at)));
    need(this.screen).end();
  }

  finish(): void {}

  showPicture(): void {
    if (this.isChanged) this.show(0, 0, this.width, this.picture);
    this.isChanged = false;
  }

  scrollTo(_dots: number): void {}
}
