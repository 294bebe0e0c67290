// QOI's stream of pixels, from rgb888 or rgba8888.
import { fill, span } from "../../kernel/intrinsics.js";
import { Encoder } from "./encoder.kernel.js";

const OP_DIFF = 0x40;
const OP_LUMA = 0x80;
const OP_RUN = 0xc0;
const OP_RGB = 0xfe;
const OP_RGBA = 0xff;
const LONGEST_RUN = 62;

/** How the channel at `shift` changed, wrapping from -128 to 127. @inline */
function changeOf(pixel: number, previous: number, shift: number): number {
  return (((pixel >> shift) - (previous >> shift)) << 24) >> 24;
}

/** Pixels are 0xRRGGBBAA here. */
export class QoiEncoder extends Encoder {
  private previous = 0;
  private repeats = 0;
  private readonly seen = new Int32Array(64);

  protected override begin(): void {
    this.previous = 255;
    fill(this.seen, 0);
  }

  /** A pixel takes at most 5 bytes. */
  protected step(): boolean {
    const size = this.bits >> 3;
    const end = Math.min(this.width, this.x + 80);
    for (let x = this.x; x < end; x++) {
      const bytes = span(this.row, size * x, size);
      const alpha = size === 4 ? bytes[3] : 255;
      const pixel = (bytes[0] << 24) | (bytes[1] << 16) | (bytes[2] << 8) | alpha;
      if (pixel === this.previous) {
        this.repeats++;
        if (this.repeats === LONGEST_RUN) this.endRun();
      } else {
        this.endRun();
        this.putPixel(pixel, (3 * bytes[0] + 5 * bytes[1] + 7 * bytes[2] + 11 * alpha) & 63);
        this.previous = pixel;
      }
    }
    this.x = end;
    if (end === this.width && this.isLastRow()) this.endRun();
    return end === this.width;
  }

  private endRun(): void {
    if (this.repeats > 0) this.put(OP_RUN | (this.repeats - 1));
    this.repeats = 0;
  }

  private putPixel(pixel: number, slot: number): void {
    if (this.seen[slot] === pixel) {
      this.put(slot);
      return;
    }
    this.seen[slot] = pixel;
    const red = changeOf(pixel, this.previous, 24);
    const green = changeOf(pixel, this.previous, 16);
    const blue = changeOf(pixel, this.previous, 8);
    if (((pixel ^ this.previous) & 255) !== 0) {
      this.put(OP_RGBA);
      this.putBigEndian(pixel, 4);
    } else if ((((red + 2) | (green + 2) | (blue + 2)) & ~3) === 0) {
      this.put(OP_DIFF | ((red + 2) << 4) | ((green + 2) << 2) | (blue + 2));
    } else if (((green + 32) & ~63) === 0 && (((red - green + 8) | (blue - green + 8)) & ~15) === 0) {
      this.put(OP_LUMA | (green + 32));
      this.put(((red - green + 8) << 4) | (blue - green + 8));
    } else {
      this.put(OP_RGB);
      this.putBigEndian(pixel >> 8, 3);
    }
  }
}
