// From a sensor's readings to pointer events. Readings are first placed on the picture at rotation 0, which is what a
// calibration describes, and then turned as the picture is now.
import { settingsStore } from "../platform/index.js";
import type { InputPort } from "./device.js";
import { HOLD, packPoint, POINTER, PRESS, RELEASE } from "./queue.js";

/** How the picture lies on the panel. @internal */
export interface View {
  /** Brings the fields up to date. Once the visual is closed they stay as they were. */
  update(): void;
  /** The panel's dots at rotation 0. */
  width: number;
  height: number;
  /** Quarter turns, clockwise. */
  turns: number;
  mirror: boolean;
  /** Dots to a pixel. */
  zoomX: number;
  zoomY: number;
}

/** How a touch sensor lies on the picture at the board's rotation 0. */
export interface TouchAxes {
  /** The sensor's X runs down the picture, and its Y across. */
  readonly swap?: boolean;
  /** The reading that runs across the picture is highest at the left. */
  readonly flipX?: boolean;
  /** The reading that runs down the picture is highest at the top. */
  readonly flipY?: boolean;
  /** The sensor's X at the two edges of the picture, the lower first. Without it, X counts the panel's dots. */
  readonly rangeX?: readonly [number, number];
  /** The same for its Y. */
  readonly rangeY?: readonly [number, number];
}

export const MOST_FINGERS = 5;
/** A finger's entries in a list of contacts: the sensor's number for it, and its X and Y. */
export const CONTACT = 3;
export const ONE = 0x10000;
/** A sensor that counts dots may reach beyond the picture. A touch up to this far outside is on its edge. */
const MARGIN = 4;

// A stored calibration is eight little-endian 32-bit words: the version, the panel's width << 16 | height, the matrix.
const VERSION = 1;
const STORED_WORDS = 8;

/** One row of the matrix, for a reading that runs along `dots`. */
function row(isY: boolean, range: readonly number[] | undefined, dots: number, flip = false): number[] {
  const low = range?.[0] ?? 0;
  const scale = (ONE * dots) / ((range?.[1] ?? dots) - low);
  const offset = scale * (0.5 - low);
  const factor = flip ? -scale : scale;
  return [isY ? 0 : factor, isY ? factor : 0, flip ? ONE * dots - offset : offset];
}

function clamp(value: number, size: number, margin: number): number {
  if (value < 0) return value < -margin ? value : 0;
  return value >= size && value < size + margin ? size - 1 : value;
}

/** A touch screen. */
export class Touch {
  /** @internal */
  readonly view: View;
  readonly #port: InputPort;
  readonly #axes: TouchAxes;
  readonly #origin: number;
  readonly #key: string;
  /** Two rows that take X, Y and 1 to dots, in 16.16 fixed point. */
  readonly #matrix = new Int32Array(6);
  /** For each pointer, the sensor's number for its finger or -1, and then where it was. */
  readonly #fingers = new Int32Array(2 * MOST_FINGERS).fill(-1);
  #down = 0;
  #rawX = 0;
  #rawY = 0;
  #isCalibrated = false;

  /** @internal */
  constructor(port: InputPort, view: View, axes: TouchAxes, name: string) {
    this.#port = port;
    this.view = view;
    this.#axes = axes;
    this.#origin = port.queue.numberOf(name);
    this.#key = `cal.${name}`;
    view.update();
    this.#load();
    port.touch ??= this;
  }

  /** The sensor's own reading of where pointer 0 is, or last was. `calibrate` takes these. */
  get rawX(): number {
    return this.#rawX;
  }

  get rawY(): number {
    return this.#rawY;
  }

  /** Whether a stored calibration is in use, and not the board's figures. */
  get isCalibrated(): boolean {
    return this.#isCalibrated;
  }

  /** A calibration of another version or another panel is left in the store, and not used. */
  #load(): void {
    const { width, height } = this.view;
    const bytes = settingsStore().get(this.#key);
    const words = bytes?.byteLength === 4 * STORED_WORDS ? new Int32Array(bytes) : undefined;
    this.#isCalibrated = words?.[0] === VERSION && words[1] === packPoint(width, height);
    if (words && this.#isCalibrated) return this.#matrix.set(words.subarray(2));
    const { swap = false, flipX, flipY, rangeX, rangeY } = this.#axes;
    const across = row(swap, swap ? rangeY : rangeX, width, flipX);
    const down = row(!swap, swap ? rangeX : rangeY, height, flipY);
    this.#matrix.set([...across, ...down].map((entry) => Math.round(entry)));
  }

  /** Stores a matrix and uses it; without one, goes back to the board's figures. @internal */
  store(matrix?: readonly number[]): void {
    if (matrix) {
      const words = Int32Array.of(VERSION, packPoint(this.view.width, this.view.height), ...matrix);
      settingsStore().set(this.#key, new Uint8Array(words.buffer));
    } else {
      settingsStore().delete(this.#key);
    }
    this.#load();
  }

  #place(rawX: number, rawY: number): number {
    const m = this.#matrix;
    const { width, height, turns, mirror, zoomX, zoomY } = this.view;
    const margin = this.#axes.rangeX ? 0x7fff : MARGIN;
    const across = (m[0] * rawX + m[1] * rawY + m[2]) >> 16;
    const down = (m[3] * rawX + m[4] * rawY + m[5]) >> 16;
    const u = turns === 1 || turns === 2 ? width - 1 - across : across;
    const v = turns >= 2 ? height - 1 - down : down;
    const columns = turns & 1 ? height : width;
    const rows = turns & 1 ? width : height;
    let x = turns & 1 ? v : u;
    let y = turns & 1 ? u : v;
    if (mirror) x = columns - 1 - x;
    x = clamp(x, columns - (columns % zoomX), margin + zoomX - 1);
    y = clamp(y, rows - (rows % zoomY), margin + zoomY - 1);
    return packPoint(zoomX === 1 ? x : Math.floor(x / zoomX), zoomY === 1 ? y : Math.floor(y / zoomY));
  }

  /** Whether any finger is down. @internal */
  get isDown(): boolean {
    return this.#down > 0;
  }

  /** Queues what has changed, given all the fingers that are down. @internal */
  report(contacts: Int16Array, count: number): void {
    if (count === 0 && this.#down === 0) return;
    const { queue } = this.#port;
    const fingers = this.#fingers;
    const end = count * CONTACT;
    for (let id = 0; id < MOST_FINGERS; id++) {
      if (fingers[id] < 0) continue;
      let at = 0;
      while (at < end && contacts[at] !== fingers[id]) at += CONTACT;
      if (at < end) continue;
      fingers[id] = -1;
      this.#down--;
      queue.push(POINTER | RELEASE, this.#origin, id, fingers[MOST_FINGERS + id]);
    }
    if (count > 0) this.view.update();
    for (let at = 0; at < end; at += CONTACT) {
      let id = 0;
      while (id < MOST_FINGERS && fingers[id] !== contacts[at]) id++;
      const isNew = id === MOST_FINGERS;
      if (isNew) {
        id = fingers.indexOf(-1);
        fingers[id] = contacts[at];
        this.#down++;
      }
      if (id === 0) {
        this.#rawX = contacts[at + 1];
        this.#rawY = contacts[at + 2];
      }
      const point = this.#place(contacts[at + 1], contacts[at + 2]);
      if (isNew || point !== fingers[MOST_FINGERS + id])
        queue.push(POINTER | (isNew ? PRESS : HOLD), this.#origin, id, point);
      fingers[MOST_FINGERS + id] = point;
    }
  }
}
