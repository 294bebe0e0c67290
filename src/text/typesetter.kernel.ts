// Sets a string: breaks it into lines, aligns them, and writes the glyphs that the clip lets show as one row.
import { type Bytes, asInt32, fill, span } from "../kernel/intrinsics.js";
import { INK } from "../raster/painter.kernel.js";
import { FAR, type Pen, near } from "../raster/pen.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "../raster/region.kernel.js";
import { HEIGHT, OFFSET_X, OFFSET_Y, WIDTH } from "./format.kernel.js";
import { BIAS, CHANGE_FACE, LINE_BYTES, LONG_GLYPH, LONG_NUDGE, NO_NUDGE, NUDGE } from "./glyphs.kernel.js";
import { LineBreaker } from "./lines.kernel.js";
import { NEWLINE, isAccent } from "./unicode.kernel.js";

// A style is an alignment across, one down shifted by DOWN, and flags.
export const START = 0;
export const MIDDLE = 1;
export const END = 2;
export const ON_BASELINE = 3;
export const DOWN = 2;
export const NO_ELLIPSIS = 16;

/** A width, a height or a number of lines that was not given. */
export const UNBOUNDED = FAR;

/** The workspace is too small for the string and its row. */
export const CRAMPED = -20;
/** The most bytes that a row's words may take. */
export const LONGEST_ROW = 60000;

/** U+2026, and three stops for a font without it. */
const ELLIPSES = Uint8Array.of(0xe2, 0x80, 0xa6, 0x2e, 0x2e, 0x2e);
/** The most bytes that one glyph adds: a line's start, and three long steps. */
const GLYPH_BYTES = LINE_BYTES + 9;

/** @inline */
function putHalf(bytes: Uint8Array, at: number, value: number): void {
  const two = span(bytes, at, 2);
  two[0] = value;
  two[1] = value >> 8;
}

/** How far into `room` something of `size` starts. Without a room, it is placed about a point. */
function aligned(alignment: number, room: number, size: number): number {
  return (((room === UNBOUNDED ? 0 : room) - size) * alignment) >> 1;
}

export class Typesetter extends LineBreaker {
  /** After `measure`. */
  lines = 0;

  /** Whether the line that `takeLine` found ends in an ellipsis. */
  private isCut = false;
  /** The bytes of the row so far, and where its open line starts, or 0. */
  private used = 0;
  private lineAt = 0;
  /** Where the steps so far leave the painter. */
  private paintX = 0;
  private paintDepth = 0;
  /** The box of the glyphs so far. */
  private readonly bounds = new Int32Array(4);

  private ellipsis(): Bytes {
    const isFound = this.lookUp(0x2026);
    return span(ELLIPSES, isFound ? 0 : 3, 3);
  }

  /** `breakLine`, with room for an ellipsis if it is the last and text is left over. */
  private takeLine(text: Bytes, start: number, width: number, isLast: boolean, style: number): number {
    const end = this.breakLine(text, start, width, true);
    this.isCut = isLast && this.nextLine < text.length && (style & NO_ELLIPSIS) === 0;
    if (!this.isCut) return end;
    const dots = this.ellipsis();
    this.breakLine(dots, 0, UNBOUNDED, false);
    const dotsWidth = this.lineWidth;
    const cut = this.breakLine(text, start, width - dotsWidth, false);
    this.lineWidth += dotsWidth;
    return cut;
  }

  /** How many lines may be set: always one. A line's spacing is not counted after the last. */
  private mostLines(height: number, lines: number, spacing: number): number {
    return height === UNBOUNDED
      ? lines
      : Math.min(lines, 1 + Math.max(0, height - this.lineHeight) / spacing);
  }

  /** The height of the lines that `measure` found. */
  heightOf(spacing: number): number {
    const step = spacing > 0 ? spacing : this.lineHeight;
    return Math.min(this.lines - 1, FAR / step) * step + this.lineHeight;
  }

  /** Returns the width of the widest line. The UTF-8 is at the start of `workspace`. A spacing of 0 is the font's own. */
  measure(
    workspace: Bytes,
    length: number,
    width: number,
    height: number,
    lines: number,
    spacing: number,
    style: number,
  ): number {
    const text = span(workspace, 0, length);
    const most = this.mostLines(height, lines, spacing > 0 ? spacing : this.lineHeight);
    let widest = 0;
    let count = 0;
    let at = 0;
    do {
      count++;
      this.takeLine(text, at, width, count === most, style);
      widest = Math.max(widest, this.lineWidth);
      at = this.nextLine;
    } while (at < length && count < most);
    this.lines = count;
    return widest;
  }

  /** `measure`, for text that is not wrapped. */
  widthOf(workspace: Bytes, length: number): number {
    return this.measure(workspace, length, UNBOUNDED, UNBOUNDED, UNBOUNDED, 0, START);
  }

  /** `drawIn`, for text that hangs from a corner. */
  draw(pen: Pen, workspace: Uint8Array, length: number, x: number, y: number): number {
    return this.drawIn(pen, workspace, length, x, y, UNBOUNDED, UNBOUNDED, UNBOUNDED, 0, START);
  }

  /** Takes what `measure` does. The row is made in the rest of the workspace. */
  drawIn(
    pen: Pen,
    workspace: Uint8Array,
    length: number,
    x: number,
    y: number,
    width: number,
    height: number,
    lines: number,
    spacing: number,
    style: number,
  ): number {
    const rowAt = (length + 3) & ~3;
    if (rowAt + 4 * INK > workspace.length) return CRAMPED;
    const text = span(workspace, 0, length);
    const row = span(workspace, rowAt, Math.min(workspace.length - rowAt, LONGEST_ROW) & ~3);
    const step = spacing > 0 ? spacing : this.lineHeight;
    const most = this.mostLines(height, lines, step);
    const across = style & 3;
    const down = (style >> DOWN) & 3;
    const needsBreaking = across !== START || width !== UNBOUNDED || most !== UNBOUNDED;
    let baseline = pen.y + near(y) + (down === ON_BASELINE ? 0 : this.baseline);
    if (down === MIDDLE || down === END) {
      this.lines = 1;
      if (most > 1) this.measure(workspace, length, width, height, lines, spacing, style);
      baseline += aligned(down, height, this.heightOf(spacing));
    }
    this.used = 4 * INK;
    fill(span(this.bounds, LEFT, 2), FAR);
    fill(span(this.bounds, RIGHT, 2), -FAR);
    for (
      let at = 0, count = 1;
      at < length && count <= most && baseline - this.reach < pen.clip[BOTTOM];
      count++
    ) {
      let left = pen.x + near(x);
      this.lineAt = 0;
      if (needsBreaking) {
        const end = this.takeLine(text, at, width, count === most, style);
        const next = this.nextLine;
        left += aligned(across, width, this.lineWidth);
        left = this.setRun(pen, row, span(text, at, end - at), left, baseline);
        if (this.isCut) {
          const dots = this.ellipsis();
          this.setRun(pen, row, dots, left, baseline);
        }
        at = next;
      } else {
        this.setRun(pen, row, span(text, at, length - at), left, baseline);
        at += this.nextLine;
      }
      if (this.used > row.length) return CRAMPED;
      if (this.lineAt > 0) putHalf(row, this.lineAt + 4, this.used - this.lineAt - LINE_BYTES);
      baseline += step;
    }
    const bounds = this.bounds;
    fill(span(row, this.used, -this.used & 3), 0);
    const words = span(asInt32(row), 0, (this.used + 3) >> 2);
    return pen.drawInked(this, words, bounds[LEFT], bounds[TOP], bounds[RIGHT], bounds[BOTTOM], 0);
  }

  /** Adds the glyphs before the first line break, after which it leaves `nextLine`. Returns where the pen ends. */
  private setRun(pen: Pen, row: Uint8Array, text: Bytes, start: number, baseline: number): number {
    const clip = pen.clip;
    const bounds = this.bounds;
    let x = start;
    // Twice the middle of the last glyph, over which an accent is put.
    let middle = 2 * start;
    let at = 0;
    this.lastFace = null;
    while (at < text.length) {
      at = this.read(text, at);
      const face = this.face;
      if (this.code === NEWLINE) break;
      if (face === null) continue;
      const glyph = face.glyph(this.index);
      const isOver = this.advance === 0 && isAccent(this.code);
      const penX = isOver ? ((middle - glyph[WIDTH]) >> 1) - glyph[OFFSET_X] : x + this.nudge;
      const left = penX + glyph[OFFSET_X];
      const right = left + glyph[WIDTH];
      const top = baseline + glyph[OFFSET_Y];
      const bottom = top + glyph[HEIGHT];
      if (!isOver) {
        x = Math.min(penX + this.advance, 3 * FAR);
        middle = left + right;
      }
      if (
        left === right ||
        right <= clip[LEFT] ||
        left >= clip[RIGHT] ||
        bottom <= clip[TOP] ||
        top >= clip[BOTTOM]
      )
        continue;
      if (left < bounds[LEFT]) bounds[LEFT] = left;
      if (top < bounds[TOP]) bounds[TOP] = top;
      if (right > bounds[RIGHT]) bounds[RIGHT] = right;
      if (bottom > bounds[BOTTOM]) bounds[BOTTOM] = bottom;
      if (this.used + GLYPH_BYTES > row.length) this.used = row.length + 1;
      else this.addGlyph(row, penX, baseline);
    }
    this.nextLine = at;
    return x;
  }

  /** Adds the steps that paint what `read` found. @inline */
  private addGlyph(row: Uint8Array, x: number, baseline: number): void {
    if (this.lineAt === 0) {
      this.lineAt = this.used;
      putHalf(row, this.used, x + BIAS);
      putHalf(row, this.used + 2, baseline + BIAS);
      this.used += LINE_BYTES;
      this.paintX = x;
      this.paintDepth = 0;
    }
    const nudge = x - this.paintX;
    if (nudge !== 0)
      this.addStep(
        row,
        NO_NUDGE + nudge >= NUDGE && NO_NUDGE + nudge < LONG_GLYPH ? NO_NUDGE + nudge : LONG_NUDGE,
        nudge,
      );
    if (this.depth !== this.paintDepth) this.addStep(row, CHANGE_FACE, this.depth);
    this.addStep(row, this.index < NUDGE ? this.index : LONG_GLYPH, this.index);
    this.paintX = x + this.advance;
    this.paintDepth = this.depth;
  }

  /** @inline */
  private addStep(row: Uint8Array, step: number, half: number): void {
    const at = this.used;
    row[at] = step;
    if (step >= LONG_GLYPH) putHalf(row, at + 1, half);
    this.used = at + (step < LONG_GLYPH ? 1 : 3);
  }
}
