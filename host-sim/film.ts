// Films a glass into a GIF.
import { setImmediate as nextTurn } from "node:timers/promises";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { PaletteChooser } from "../src/gcp/chooser.js";
import { RowConverter } from "../src/gcp/rows.js";
import { gifWriter } from "../src/gpf/write/gif.js";
import { createImage } from "../src/gpf/write/output.js";
import type { Picture } from "./glass.js";

/** A GIF counts in hundredths of a second, and browsers slow down a frame of fewer than two. */
const TICK_MICROSECONDS = 10_000;
const LEAST_TICKS = 2;
const MOST_TICKS = 0xffff;
/** The last picture stays at least this long before the film repeats. */
const CLOSING_TICKS = 50;

interface Shot {
  readonly tick: number;
  readonly packed: Uint8Array;
}

/** A picture's own colours and their indices, unless it has more than 256. */
function exactly(rgba: Uint8Array): [number[], Uint8Array] | undefined {
  const known = new Map<number, number>();
  const indices = new Uint8Array(rgba.length / 4);
  for (let i = 0; i < indices.length; i++) {
    const color = (rgba[4 * i] << 16) | (rgba[4 * i + 1] << 8) | rgba[4 * i + 2];
    const index = known.get(color) ?? known.size;
    if (index === 256) return undefined;
    if (index === known.size) known.set(color, index);
    indices[i] = index;
  }
  return [[...known.keys()], indices];
}

function reduced(rgba: Uint8Array, width: number): [number[], Uint8Array] {
  const indices = new Uint8Array(rgba.length / 4);
  const rows = Array.from({ length: indices.length / width }, (_, y) => rgba.subarray(4 * y * width));
  const chooser = new PaletteChooser("rgbx8888", { cells: 4096 });
  for (const row of rows) chooser.add(row, width);
  const palette = chooser.choose();
  const converter = new RowConverter("rgbx8888", "palette8", { palette });
  for (const [y, row] of rows.entries()) converter.convert(row, width, indices.subarray(y * width));
  return [palette, indices];
}

export class Film {
  readonly #shots: Shot[] = [];
  #last: Picture | undefined;

  /** `picture` is shown from `microseconds` on. All are of one size, and must not change afterwards. */
  add(picture: Picture, microseconds: number): void {
    if (this.#last && Buffer.compare(this.#last.rgba, picture.rgba) === 0) return;
    this.#last = picture;
    let tick = Math.round(microseconds / TICK_MICROSECONDS);
    const before = this.#shots.at(-1);
    if (before && tick - before.tick < LEAST_TICKS) {
      tick = before.tick;
      this.#shots.pop();
    }
    this.#shots.push({ tick, packed: deflateRawSync(picture.rgba, { level: 1 }) });
  }

  /** The film up to `microseconds`, in a loop. Each frame has a palette of its own. Other work goes on meanwhile. */
  async gif(microseconds: number): Promise<Uint8Array> {
    if (!this.#last) throw new RangeError("The film has no picture yet.");
    const { width, height } = this.#last;
    const shots = [...this.#shots];
    const parts: Buffer[] = [];
    const keep = (bytes: Readonly<Uint8Array>): void => void parts.push(Buffer.from(bytes));
    const output = createImage(gifWriter, keep, {
      width,
      height,
      format: "palette8",
      palette: [0],
      frames: shots.length,
    });
    for (const [index, { tick, packed }] of shots.entries()) {
      const rgba = new Uint8Array(inflateRawSync(packed));
      const [palette, indices] = exactly(rgba) ?? reduced(rgba, width);
      const end =
        shots[index + 1]?.tick ??
        Math.max(Math.round(microseconds / TICK_MICROSECONDS), tick + CLOSING_TICKS);
      output.setFrame({ palette, delay: 10 * Math.min(end - tick, MOST_TICKS) });
      output.write(indices);
      await nextTurn();
    }
    return Buffer.concat(parts);
  }
}
