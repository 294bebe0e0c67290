// Characters in cells of 6×8: LibGGI's putc and puts, and text modes. A glyph is five columns, a byte each with its
// lowest bit on top, and the sixth column is blank.
//
// A text mode's pixel is a cell. One of 16 bits is background, foreground (4 bits each) and code. One of 32 is code,
// nothing, foreground and background. Its layout names the background alone, so other drawing makes blank cells.
import { storePixel } from "../gcp/layout.kernel.js";
import { packPixel } from "../gcp/pack.kernel.js";
import { paletteEntry } from "../gcp/palette.kernel.js";
import { type Bytes, asBytes, asUint16, noBytes, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { paintRun } from "./coverage.kernel.js";
import { FrameScene } from "./frame-scene.kernel.js";
import { BACKED, COLOR, INK, PIXEL, Painter, SOLID } from "./painter.kernel.js";
import type { Pen } from "./pen.kernel.js";
import type { Surface } from "./surface.kernel.js";

export const CELL_WIDTH = 6;
export const CELL_HEIGHT = 8;

/** The code of a character that Latin-1 does not have. */
const STAND_IN = 127;

// A row's words, after its two inks.
const X = 2 * INK;
const Y = X + 1;
const IS_TEXT = X + 2;
const CODES = X + 3;
const MOST_CODES = 128;

/** The dots of one row of a cell, the leftmost lowest. @inline */
function dotsOf(glyphs: Bytes, code: number, y: number): number {
  const columns = span(glyphs, 5 * code, 5);
  let dots = 0;
  // @unroll 5
  for (let x = 0; x < 5; x++) dots |= ((columns[x] >> y) & 1) << x;
  return dots;
}

export class CellPainter extends Painter {
  glyphs: Bytes = noBytes();
  /** After `draw`: where in the text it stopped, and how many cells it took. */
  stop = 0;
  count = 0;

  /** Draws UTF-8 from byte `start`, as far as `end`, a control character or `most` cells. */
  draw(
    pen: Pen,
    x: number,
    y: number,
    text: Bytes,
    start: number,
    end: number,
    most: number,
    isText: boolean,
  ): number {
    const words = new Int32Array(CODES + MOST_CODES / 4);
    const codes = span(asBytes(words), 4 * CODES, MOST_CODES);
    let at = start;
    let count = 0;
    while (at < end && text[at] >= 32 && count < Math.min(most, MOST_CODES)) {
      const lead = text[at];
      const isLatin = lead >> 1 === 0x61 && at + 1 < end;
      codes[count] = lead < 0x80 ? lead : isLatin ? (lead << 6) | (text[at + 1] & 63) : STAND_IN;
      // Combining accents, U+0300 to U+037F, take no cell.
      if (lead >> 1 !== 0x66) count++;
      do at++;
      while (at < end && text[at] >> 6 === 2);
    }
    this.stop = at;
    this.count = count;
    if (count === 0) return READY;
    words[X] = pen.x + x;
    words[Y] = pen.y + y;
    words[IS_TEXT] = isText ? 1 : 0;
    const right = words[X] + count * (isText ? 1 : CELL_WIDTH);
    const bottom = words[Y] + (isText ? 1 : CELL_HEIGHT);
    return pen.drawInked(
      this,
      span(words, 0, CODES + ((count + 3) >> 2)),
      words[X],
      words[Y],
      right,
      bottom,
      BACKED | SOLID,
    );
  }

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const codes = asBytes(span(words, CODES, words.length - CODES));
    for (let y = top; y < bottom; y++) {
      const row = target.row(y);
      if (words[IS_TEXT] !== 0) {
        // A raw pixel has its first byte lowest.
        const colors = words[INK + PIXEL] & (target.bits === 16 ? 0xf0 : 0xff000000);
        const ink = target.bits === 16 ? (words[PIXEL] >> 4) & 15 : (words[PIXEL] >>> 24) << 16;
        for (let x = left; x < right; x++) {
          storePixel(
            target,
            row,
            x - target.left,
            colors | ink | (codes[x - words[X]] << (target.bits === 16 ? 8 : 0)),
          );
        }
        continue;
      }
      const pixels = asUint16(span(row, 0, target.bits === 16 ? row.length : 0));
      let cell = (left - words[X]) / CELL_WIDTH;
      for (let x = left; x < right; cell++) {
        const start = words[X] + cell * CELL_WIDTH;
        const dots = dotsOf(this.glyphs, codes[cell], y - words[Y]);
        for (const end = Math.min(right, start + CELL_WIDTH); x < end; x++) {
          const ink = span(words, ((dots >> (x - start)) & 1) !== 0 ? 0 : INK, INK);
          if (ink[COLOR] >>> 24 !== 0) paintRun(target, x, x + 1, y, 255, ink[PIXEL], ink[COLOR]);
          else if (pixels.length > 0) pixels[x - target.left] = ink[PIXEL];
          else storePixel(target, row, x - target.left, ink[PIXEL]);
        }
      }
    }
    return READY;
  }
}

/** A frame of cells. Its zoom is a multiple of the cell's size. */
export class TextScene extends FrameScene {
  glyphs: Bytes = noBytes();

  protected override transfer(source: Surface, band: Surface, right: number, bottom: number): void {
    const zoomX = this.zoomX;
    const scale = zoomX / CELL_WIDTH;
    const size = source.bits >> 3;
    let colors = -1;
    let ink = 0;
    let paper = 0;
    for (let y = band.top; y < bottom; y++) {
      const cells = source.row(y / this.zoomY);
      const line = ((y % this.zoomY) * CELL_HEIGHT) / this.zoomY;
      const row = band.row(y);
      const pixels = asUint16(span(row, 0, band.bits === 16 ? row.length : 0));
      for (let x = band.left; x < right; x += zoomX) {
        const at = (x / zoomX - source.left) * size;
        const pair =
          size === 2 ? ((cells[at] & 15) << 8) | (cells[at] >> 4) : (cells[at + 2] << 8) | cells[at + 3];
        if (pair !== colors) {
          colors = pair;
          ink = packPixel(band, paletteEntry(source, pair >> 8));
          paper = packPixel(band, paletteEntry(source, pair & 255));
        }
        const dots = dotsOf(this.glyphs, cells[size === 2 ? at + 1 : at], line);
        if (pixels.length === 0) {
          for (let i = 0; i < zoomX; i++)
            storePixel(band, row, x - band.left + i, ((dots >> (i / scale)) & 1) !== 0 ? ink : paper);
          continue;
        }
        const cell = span(pixels, x - band.left, zoomX);
        for (let i = 0; i < cell.length; i++) cell[i] = ((dots >> (i / scale)) & 1) !== 0 ? ink : paper;
      }
    }
  }
}
