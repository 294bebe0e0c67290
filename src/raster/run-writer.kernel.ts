// Puts an image's runs where they belong as they are decoded: in the frame or, without one, straight on the panel.
// A panel cannot blend, so there a pixel is either sent or left out, and those that are left out keep what they show.
import type { Converter } from "../gcp/convert.kernel.js";
import { unpackRow } from "../gcp/unpack.kernel.js";
import type { RowSource } from "../gpf/rows.kernel.js";
import type { Runs } from "../gpf/runs.kernel.js";
import { KernelRecord, need, noBytes, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import type { Output } from "./compositor.kernel.js";
import { Painter } from "./painter.kernel.js";
import { type Pen, near } from "./pen.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "./region.kernel.js";
import type { Scene } from "./scene.kernel.js";
import type { Surface } from "./surface.kernel.js";

const BATCH = 32;

/** How many of the places `at`, `at + step`, … come before they enter the range from 0 to `end`. */
function countBefore(at: number, step: number, end: number): number {
  if (step === 0) return at >= 0 && at < end ? 0 : 0x7fffffff;
  const gap = step > 0 ? -at : at - (end - 1);
  return gap <= 0 ? 0 : (gap - 1) / Math.abs(step) + 1;
}

/** How many of them come before they have left it. */
function countThrough(at: number, step: number, end: number): number {
  if (step === 0) return 0x7fffffff;
  const room = step > 0 ? end - 1 - at : at;
  return room < 0 ? 0 : room / Math.abs(step) + 1;
}

function reversePixels(pixels: Uint8Array, size: number): void {
  for (let low = 0, high = pixels.length - size; low < high; low += size, high -= size) {
    for (let i = 0; i < size; i++) {
      const byte = pixels[low + i];
      pixels[low + i] = pixels[high + i];
      pixels[high + i] = byte;
    }
  }
}

/** Paints the row that is ready, with the words of `Pen.place`. */
export class RowPainter extends Painter {
  rows: RowSource | null = null;
  converter: Converter | null = null;

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    _bottom: number,
  ): number {
    const rows = need(this.rows);
    const converter = need(this.converter);
    const row = rows.row();
    converter.moveTo(left - words[0], rows.y);
    converter.blend(row, left - words[0], target.row(top), left - target.left, right - left);
    return READY;
  }

  /** Replaces the pixels of `target`, which holds an area of the picture, with all the rows. READY, HUNGRY or FAILED. */
  fill(target: Surface): number {
    const rows = need(this.rows);
    const converter = need(this.converter);
    for (let y = Math.max(rows.y + 1, target.top); y < target.bottom; y++) {
      const status = rows.reach(y);
      if (status !== READY) return status;
      const row = rows.row();
      converter.moveTo(target.left, y);
      converter.convert(row, target.left, target.row(y), 0, target.right - target.left);
    }
    return rows.conclude();
  }
}

export class RunWriter extends KernelRecord {
  runs: Runs | null = null;
  /** To the scene's format. */
  converter: Converter | null = null;
  scene: Scene | null = null;
  /** It gives the origin and the clip. */
  pen: Pen | null = null;
  /** Only without a frame: the panel, and two halves that each hold the picture's longer side, filled in turn. */
  output: Output | null = null;
  buffer: Uint8Array = noBytes();
  /** Where the image's corner is, for the pen and then in the picture. */
  left = 0;
  top = 0;
  private x = 0;
  private y = 0;
  /** How many pixels the last `write` sent to the panel. */
  sent = 0;

  private half = 0;
  /** The open window's columns and its next row; -1 for none. */
  private windowLeft = 0;
  private windowRight = 0;
  private windowY = -1;

  /**
   * Puts the run that is ready, and those after it, until they give a status other than READY. It returns that; or
   * READY after `most` runs, unless that is -1.
   */
  write(most: number): number {
    const runs = need(this.runs);
    const pen = need(this.pen);
    const clip = pen.clip;
    const width = clip[RIGHT] - clip[LEFT];
    const height = clip[BOTTOM] - clip[TOP];
    const output = this.output;
    let status = READY;
    this.x = pen.x + near(this.left);
    this.y = pen.y + near(this.top);
    this.sent = 0;
    this.windowY = -1;
    for (let done = 1; status === READY; done++) {
      const x = this.x + runs.x - clip[LEFT];
      const y = this.y + runs.y - clip[TOP];
      const from = Math.max(countBefore(x, runs.dx, width), countBefore(y, runs.dy, height));
      const through = Math.min(countThrough(x, runs.dx, width), countThrough(y, runs.dy, height));
      const to = Math.min(runs.count, through);
      if (from < to && output === null) this.paint(from, to);
      else if (from < to) this.send(from, to);
      if (done === most) break;
      status = runs.next();
    }
    if (output !== null) output.finish();
    return status;
  }

  private paint(from: number, to: number): void {
    const runs = need(this.runs);
    const scene = need(this.scene);
    const frame = need(scene.surface);
    const converter = need(this.converter);
    const row = runs.row();
    const x = this.x + runs.x + from * runs.dx;
    const y = this.y + runs.y + from * runs.dy;
    const count = to - from;
    const together = runs.dx === 1 ? count : 1;
    for (let i = 0; i < count; i += together) {
      converter.moveTo(x + i * runs.dx - this.x, y + i * runs.dy - this.y);
      converter.blend(row, runs.first + from + i, frame.row(y + i * runs.dy), x + i * runs.dx, together);
    }
    const lastX = x + (count - 1) * runs.dx;
    const lastY = y + (count - 1) * runs.dy;
    scene.touch(Math.min(x, lastX), Math.min(y, lastY), Math.max(x, lastX) + 1, Math.max(y, lastY) + 1);
  }

  private send(from: number, to: number): void {
    const size = need(need(this.converter).to).bits >> 3;
    const pixels = span(this.buffer, this.half, (to - from) * size);
    const before = this.sent;
    this.convert(from, to, pixels);
    for (let start = from; start < to;) {
      const shown = this.endOfStretch(start, to, true);
      const end = this.endOfStretch(shown, to, false);
      if (shown < end)
        this.sendStretch(shown, end, span(pixels, (shown - from) * size, (end - shown) * size));
      start = end;
    }
    if (this.sent > before) this.half = (this.buffer.length >> 1) - this.half;
  }

  private convert(from: number, to: number, pixels: Uint8Array): void {
    const runs = need(this.runs);
    const converter = need(this.converter);
    const row = runs.row();
    if (runs.dx === 1) converter.moveTo(runs.x + from, runs.y);
    converter.convert(row, runs.first + from, pixels, 0, to - from);
  }

  /** Where the run's pixels from `from` stop being left out or, without `isClear`, being shown. @noinline */
  private endOfStretch(from: number, to: number, isClear: boolean): number {
    const batch = new Int32Array(BATCH);
    const runs = need(this.runs);
    const converter = need(this.converter);
    const layout = need(converter.from);
    if (!layout.translucent || converter.flatten) return isClear ? from : to;
    const row = runs.row();
    // Most stretches are short or very long, so the batches grow.
    for (let at = from, size = 2; at < to; at += size, size = Math.min(2 * size, BATCH)) {
      const colors = span(batch, 0, Math.min(size, to - at));
      unpackRow(layout, row, runs.first + at, colors);
      for (let i = 0; i < colors.length; i++) if (colors[i] < 0 !== isClear) return at + i;
    }
    return to;
  }

  private sendStretch(from: number, to: number, pixels: Uint8Array): void {
    const runs = need(this.runs);
    const size = pixels.length / (to - from);
    const distance = runs.dx + runs.dy;
    const together = Math.abs(distance) === 1 ? to - from : 1;
    if (distance === -1) reversePixels(pixels, size);
    for (let i = from; i < to; i += together) {
      const corner = distance === -1 ? to - 1 : i;
      const x = this.x + runs.x + corner * runs.dx;
      const y = this.y + runs.y + corner * runs.dy;
      const right = x + (runs.dx === 0 ? 1 : together);
      // A window reaches to the picture's bottom, so that rows which follow each other share it.
      if (y !== this.windowY || x !== this.windowLeft || right !== this.windowRight)
        need(this.output).open(x, y, right, need(this.scene).height);
      need(this.output).write(span(pixels, (i - from) * size, together * size));
      this.windowLeft = x;
      this.windowRight = right;
      this.windowY = y + (runs.dx === 0 ? together : 1);
      this.sent += together;
    }
  }
}
