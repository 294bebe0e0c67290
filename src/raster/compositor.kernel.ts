// The band loop: composes each window of the damage a few rows at a time, and sends them.
import { type Bytes, KernelRecord, need, noBytes, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { applyGamma } from "./gamma.kernel.js";
import { WRONG_BAND } from "./painter.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP, contains, setBox } from "./region.kernel.js";
import type { Surface } from "./surface.kernel.js";
import { Windows } from "./windows.kernel.js";

export const NO_SCROLL = 0;
export const SCROLLS_ACROSS = 1;
export const SCROLLS_DOWN = 2;

/** Where bands go: a panel's driver. */
export abstract class Output extends KernelRecord {
  width = 0;
  height = 0;
  scrolls = NO_SCROLL;
  /** Along the axis that scrolls, the dot that is shown at `p` is addressed as `p + scrolled`, wrapped. */
  scrolled = 0;

  /** Starts a window. Its pixels follow in rows, from the top. @port */
  abstract open(left: number, top: number, right: number, bottom: number): void;

  /** It may return while the bytes are still being sent, until the next `write` or `finish` returns. @port */
  abstract write(pixels: Bytes): void;

  /** Waits until all is sent, and lets go of the bus. @port */
  abstract finish(): void;

  /** Makes the panel show its memory from `dots` along. @port */
  abstract scrollTo(dots: number): void;
}

export class Compositor extends Windows {
  output: Output | null = null;
  /** In the panel's format. Its bytes are `buffers` equal parts: with two, one is filled while the other is sent. */
  band: Surface | null = null;
  buffers = 1;
  /** Empty, or the tables of gamma.kernel.ts. */
  gamma: Bytes = noBytes();
  /** The scene's appetite when the band was made. WRONG_BAND says that it has changed, to `appetite`. */
  bandAppetite = -1;
  appetite = 0;

  /** The pixels that a part holds, in rows that are rounded up to 8 pixels. At least one row of the panel. */
  private capacity = 0;
  /** What is left of the window, in dots. */
  private left = 0;
  private top = 0;
  private right = 0;
  private bottom = 0;
  private pixels = 0;
  private hasFlushed = false;

  /** Returns the band, for the caller to give it bytes for so many pixels. */
  renewBand(capacity: number): Surface {
    const band = need(this.band);
    this.capacity = capacity;
    band.offset = 0;
    return band;
  }

  /** Sends the damage, and returns how many dots that was. After a status, below 0, `resume` goes on. */
  flush(): number {
    return this.flushArea(0, 0, 0x7fff, 0x7fff);
  }

  /** Like `flush`, for the damage within an area of the picture. */
  flushArea(left: number, top: number, right: number, bottom: number): number {
    const scene = need(this.scene);
    const output = need(this.output);
    if (need(scene.damage).count > 0) {
      this.appetite = scene.appetite();
      if (this.appetite !== this.bandAppetite) return WRONG_BAND;
    }
    // A new mode starts with all of its view damaged, and may not suit the way that the last one left the panel.
    if (!this.hasFlushed && output.scrolled !== 0) output.scrollTo(0);
    this.hasFlushed = true;
    this.hasStreams = this.appetite > 0;
    this.seamX =
      output.scrolls === SCROLLS_ACROSS
        ? scene.view[LEFT] + (output.width - output.scrolled) / scene.zoomX
        : 0;
    this.seamY =
      output.scrolls === SCROLLS_DOWN ? scene.view[TOP] + (output.height - output.scrolled) / scene.zoomY : 0;
    this.pixels = 0;
    this.bottom = this.top;
    setBox(this.limit, left, top, right, bottom);
    this.startBox(0);
    return this.resume();
  }

  resume(): number {
    const scene = need(this.scene);
    const output = need(this.output);
    const band = need(this.band);
    const part = band.bytes.length / this.buffers;
    let isOpen = false;
    // A band that holds nothing but the ground is sent again as it is.
    let plainBytes = 0;
    // Only a scene that is painted has a ground. A window that is plain all over is asked about once.
    const isPainted = scene.canvas !== null;
    let isAllPlain = false;
    while (this.top < this.bottom || this.takeWindow()) {
      const width = this.right - this.left;
      const rows = Math.min(this.bottom - this.top, this.capacity / ((width + 7) & ~7));
      band.hold(this.left, this.top, this.right, this.top + rows);
      const size = rows * band.stride;
      if (!isOpen)
        isAllPlain =
          isPainted &&
          band.bottom < this.bottom &&
          scene.isPlain(this.left, this.top, this.right, this.bottom);
      const isPlain =
        isAllPlain || (isPainted && scene.isPlain(band.left, band.top, band.right, band.bottom));
      if (!isPlain || size > plainBytes) {
        if (this.buffers > 1) band.offset = part - band.offset;
        const status = scene.compose(band);
        if (status !== READY) {
          // JavaScript may want the bus, to read a card. The band goes on in the same part.
          if (this.buffers > 1) band.offset = part - band.offset;
          output.finish();
          return status;
        }
        if (this.gamma.length > 0) applyGamma(band, this.gamma);
        plainBytes = isPlain ? size : 0;
      }
      if (!isOpen) this.openWindow();
      output.write(span(band.bytes, band.offset, size));
      this.pixels += width * rows;
      this.top += rows;
      isOpen = this.top < this.bottom;
    }
    output.finish();
    const view = scene.view;
    const limit = this.limit;
    if (contains(limit, view[LEFT], view[TOP], view[RIGHT], view[BOTTOM])) scene.settle();
    else need(scene.damage).removeWithin(limit[LEFT], limit[TOP], limit[RIGHT], limit[BOTTOM]);
    return this.pixels;
  }

  /** A window at the view's far edge takes in the dots that the zoom leaves over. */
  private takeWindow(): boolean {
    if (!this.nextWindow()) return false;
    const scene = need(this.scene);
    const output = need(this.output);
    const window = this.window;
    const view = scene.view;
    this.left = window[LEFT] * scene.zoomX;
    this.top = window[TOP] * scene.zoomY;
    this.right =
      window[RIGHT] === view[RIGHT] ? view[LEFT] * scene.zoomX + output.width : window[RIGHT] * scene.zoomX;
    this.bottom =
      window[BOTTOM] === view[BOTTOM]
        ? view[TOP] * scene.zoomY + output.height
        : window[BOTTOM] * scene.zoomY;
    return true;
  }

  private openWindow(): void {
    const scene = need(this.scene);
    const output = need(this.output);
    let x = this.left - scene.view[LEFT] * scene.zoomX;
    let y = this.top - scene.view[TOP] * scene.zoomY;
    if (output.scrolls === SCROLLS_ACROSS) x = (x + output.scrolled) % output.width;
    if (output.scrolls === SCROLLS_DOWN) y = (y + output.scrolled) % output.height;
    output.open(x, y, x + this.right - this.left, y + this.bottom - this.top);
  }

  /**
   * Moves the view as near as it can go, when there is no damage. If the panel can scroll that way, only what comes
   * into view is damaged. Returns false, and does nothing, if pixels there are forgotten.
   */
  pan(wantedX: number, wantedY: number): boolean {
    const scene = need(this.scene);
    const output = need(this.output);
    const view = scene.view;
    const width = view[RIGHT] - view[LEFT];
    const height = view[BOTTOM] - view[TOP];
    const x = Math.max(0, Math.min(wantedX, scene.width - width));
    const y = Math.max(0, Math.min(wantedY, scene.height - height));
    const dx = x - view[LEFT];
    const dy = y - view[TOP];
    // A scroll would move what is spared along with the rest.
    const scrolls = this.spared === null ? output.scrolls : NO_SCROLL;
    const isAcross =
      scrolls === SCROLLS_ACROSS && dy === 0 && Math.abs(dx) < width && width * scene.zoomX === output.width;
    const isDown =
      scrolls === SCROLLS_DOWN && dx === 0 && Math.abs(dy) < height && height * scene.zoomY === output.height;
    if (dx === 0 && dy === 0) return true;
    if (!scene.knows(x, y, x + width, y + height)) return false;
    if (isAcross || isDown) {
      const length = isAcross ? output.width : output.height;
      output.scrollTo((output.scrolled + dx * scene.zoomX + dy * scene.zoomY + length) % length);
    }
    setBox(view, x, y, x + width, y + height);
    if (isAcross) scene.touch(dx > 0 ? x + width - dx : x, y, dx > 0 ? x + width : x - dx, y + height);
    else if (isDown) scene.touch(x, dy > 0 ? y + height - dy : y, x + width, dy > 0 ? y + height : y - dy);
    else scene.touch(x, y, x + width, y + height);
    const foreground = scene.foreground;
    if (foreground !== null) foreground.scrolled(dx, dy);
    return true;
  }
}
