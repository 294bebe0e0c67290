// An overlay whose image is a grid of tiles, each a part of one bob.
import { BOB_WORDS, CORNER, EXTENT, FLIP_X, FLIP_Y, STYLE, high, low } from "../blt/bob.kernel.js";
import { CLEAR } from "../gcp/color.kernel.js";
import { type Bytes, copy, fill, need, noBytes, span } from "../kernel/intrinsics.js";
import type { Surface } from "../raster/surface.kernel.js";
import { Pane } from "./pane.kernel.js";

export class TilePane extends Pane {
  /** A tile's number for each place, row after row. One that the bob does not have is clear. */
  map: Bytes = noBytes();
  columns = 1;
  tileWidth = 1;
  tileHeight = 1;

  override isOpaque(): boolean {
    return false;
  }

  /** Where the tile of a place lies in the bob, as a pair of halves; or -1. */
  private cornerAt(column: number, row: number): number {
    const extent = this.words[EXTENT];
    const across = low(extent) / this.tileWidth;
    const index = row * this.columns + column;
    if (index >= this.map.length || across === 0) return -1;
    const tile = this.map[index];
    const y = (tile / across) * this.tileHeight;
    if (y + this.tileHeight > high(extent)) return -1;
    return this.words[CORNER] + (tile % across) * this.tileWidth + (y << 16);
  }

  protected override paintAt(
    band: Surface,
    x: number,
    y: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): boolean {
    const words = new Int32Array(BOB_WORDS);
    const bob = need(this.bob);
    const width = this.tileWidth;
    const height = this.tileHeight;
    if ((this.words[STYLE] & (FLIP_X | FLIP_Y)) !== 0) return false;
    copy(words, this.words);
    for (let row = (top - y) / height; y + row * height < bottom; row++) {
      const tileY = y + row * height;
      const t = Math.max(top, tileY);
      const b = Math.min(bottom, tileY + height);
      for (let column = (left - x) / width; x + column * width < right; column++) {
        const tileX = x + column * width;
        const corner = this.cornerAt(column, row);
        words[CORNER] = corner;
        if (corner >= 0)
          bob.paintAt(band, words, tileX, tileY, Math.max(left, tileX), t, Math.min(right, tileX + width), b);
      }
    }
    return true;
  }

  protected override fetch(band: Surface, x: number, y: number, colors: Int32Array): void {
    for (let done = 0; done < colors.length;) {
      const inside = (x + done) % this.tileWidth;
      const part = span(colors, done, Math.min(colors.length - done, this.tileWidth - inside));
      const corner = this.cornerAt((x + done) / this.tileWidth, y / this.tileHeight);
      if (corner < 0) fill(part, CLEAR);
      else
        need(this.bob).fetch(
          band,
          this.words,
          low(corner) + inside,
          high(corner) + (y % this.tileHeight),
          part,
        );
      done += part.length;
    }
  }
}
