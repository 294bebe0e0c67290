// The band loop: sends each damaged pixel once, in as few windows as the damage allows.
import { type Bytes, KernelRecord, need, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { WRONG_BAND } from "./painter.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP, contains, overlaps, setBox } from "./region.kernel.js";
import type { Scene } from "./scene.kernel.js";
import type { Surface } from "./surface.kernel.js";

/** Where bands go: a panel's driver. */
export abstract class Output extends KernelRecord {
  /** Starts a window. Its pixels follow in rows, from the top. @port */
  abstract open(left: number, top: number, right: number, bottom: number): void;

  /** It may return while the bytes are still being sent, until the next `write` or `finish` returns. @port */
  abstract write(pixels: Bytes): void;

  /** Waits until all is sent, and lets go of the bus. @port */
  abstract finish(): void;
}

export class Compositor extends KernelRecord {
  scene: Scene | null = null;
  output: Output | null = null;
  /** In the panel's format. Its bytes are `buffers` equal parts: with two, one is filled while the other is sent. */
  band: Surface | null = null;
  buffers = 1;
  /** The pixels that a part holds, in rows that are rounded up to 8 pixels. At least one row of the picture. */
  private capacity = 0;
  /** The scene's appetite when the band was made. WRONG_BAND says that it has changed, to `appetite`. */
  bandAppetite = -1;
  appetite = 0;

  /** The damaged box being sent, less the boxes before it; the rows of it that have the same gaps; and their next column. */
  private index = 0;
  private sliceTop = 0;
  private sliceBottom = 0;
  private column = 0;
  /** What is left of the window. */
  private readonly window = new Int16Array(4);
  private pixels = 0;

  /** Call it when the band has new bytes. */
  renewBand(capacity: number): void {
    this.capacity = capacity;
    need(this.band).offset = 0;
    need(this.scene).forgetBand();
  }

  /** Sends the damage, and returns how many pixels that was. After a status, below 0, `resume` goes on. */
  flush(): number {
    const scene = need(this.scene);
    if (need(scene.damage).count === 0) return 0;
    this.appetite = scene.appetite();
    if (this.appetite !== this.bandAppetite) return WRONG_BAND;
    this.pixels = 0;
    setBox(this.window, 0, 0, 0, 0);
    this.startBox(0);
    return this.resume();
  }

  resume(): number {
    const scene = need(this.scene);
    const output = need(this.output);
    const band = need(this.band);
    const window = this.window;
    const part = band.bytes.length / this.buffers;
    let isOpen = false;
    while (window[TOP] < window[BOTTOM] || this.nextWindow()) {
      const width = window[RIGHT] - window[LEFT];
      const rows = Math.min(window[BOTTOM] - window[TOP], this.capacity / ((width + 7) & ~7));
      band.hold(window[LEFT], window[TOP], window[RIGHT], window[TOP] + rows);
      const status = scene.compose(band);
      if (status !== READY) {
        // JavaScript may want the bus, to read a card.
        output.finish();
        return status;
      }
      if (!isOpen) output.open(window[LEFT], window[TOP], window[RIGHT], window[BOTTOM]);
      output.write(span(band.bytes, band.offset, rows * band.stride));
      if (this.buffers > 1) band.offset = part - band.offset;
      this.pixels += width * rows;
      window[TOP] += rows;
      isOpen = window[TOP] < window[BOTTOM];
    }
    output.finish();
    scene.settle();
    return this.pixels;
  }

  private startBox(index: number): void {
    const damage = need(need(this.scene).damage);
    this.index = index;
    if (index === damage.count) return;
    const box = damage.box(index);
    this.sliceBottom = box[TOP];
    this.column = box[RIGHT];
  }

  /** @noinline */
  private nextWindow(): boolean {
    const scene = need(this.scene);
    const damage = need(scene.damage);
    while (this.index < damage.count) {
      const box = damage.box(this.index);
      if (this.column < box[RIGHT]) {
        if (this.takeColumn(box)) return true;
      } else if (this.sliceBottom < box[BOTTOM]) {
        this.startSlice(box);
      } else {
        this.startBox(this.index + 1);
      }
    }
    return false;
  }

  private startSlice(box: Readonly<Int16Array>): void {
    const damage = need(need(this.scene).damage);
    const top = this.sliceBottom;
    let bottom = box[BOTTOM];
    for (let i = 0; i < this.index; i++) {
      const sent = damage.box(i);
      if (overlaps(sent, box[LEFT], top, box[RIGHT], bottom))
        bottom = Math.min(bottom, sent[sent[TOP] > top ? TOP : BOTTOM]);
    }
    this.sliceTop = top;
    this.sliceBottom = bottom;
    this.column = box[LEFT];
  }

  /** Makes the next part of the slice the window, or skips a part that has been sent. */
  private takeColumn(box: Readonly<Int16Array>): boolean {
    const scene = need(this.scene);
    const damage = need(scene.damage);
    const left = this.column;
    let right = box[RIGHT];
    for (let i = 0; i < this.index; i++) {
      const sent = damage.box(i);
      if (contains(sent, left, this.sliceTop, left + 1, this.sliceBottom)) {
        this.column = sent[RIGHT];
        return false;
      }
      if (overlaps(sent, left, this.sliceTop, right, this.sliceBottom)) right = sent[LEFT];
    }
    setBox(this.window, left, this.sliceTop, right, this.sliceBottom);
    if (this.appetite > 0) right = scene.columnEnd(this.window);
    this.window[RIGHT] = right;
    this.column = right;
    return true;
  }
}
