// Gestures made with a finger or another pointer.
import type { InputEvent, PointerEvent } from "../input/events.js";
import { FULL, Recognizer, refuse, whole } from "./recognizer.js";

/** The way that a finger moves on the screen. */
export type Direction = "left" | "right" | "up" | "down";

export const SWIPE_PIXELS = 30;

const DIRECTIONS = /*#__PURE__*/ Object.freeze(["left", "right", "up", "down"] as const);
const MOST_PIXELS = 16384;

export function isPointer(event: InputEvent): event is PointerEvent {
  return event.type === "pointerMove" || event.type === "pointerPress" || event.type === "pointerRelease";
}

/** The way that a movement mostly goes. */
export function directionOf(dx: number, dy: number): Direction {
  if (Math.abs(dx) >= Math.abs(dy)) return dx < 0 ? "left" : "right";
  return dy < 0 ? "up" : "down";
}

/** A gesture that any stroke may set off, or that sets off those. */
abstract class Touch extends Recognizer {}

class Pointer extends Touch {
  readonly #id: number;

  constructor(id: number) {
    super();
    this.#id = id;
  }

  get words(): string[] {
    return ["pointer", `${this.#id}`];
  }

  get label(): string {
    return this.#id === 0 ? "Touch" : `Touch with ${this.#id + 1} fingers`;
  }

  handleEvent(event: InputEvent): boolean {
    if (!isPointer(event) || event.type === "pointerMove" || event.id !== this.#id) return false;
    this.hold(event.type === "pointerPress" ? FULL : 0);
    return true;
  }

  override overlaps(other: Recognizer): boolean {
    return other instanceof Pointer ? other.#id > this.#id : this.#id === 0 && other instanceof Touch;
  }
}

class Area extends Touch {
  readonly #box: readonly number[];
  /** A bit for each finger that is down, and for each that is inside. */
  #down = 0;
  #inside = 0;

  constructor(box: readonly number[]) {
    super();
    this.#box = box;
  }

  get words(): string[] {
    return ["area", ...this.#box.map(String)];
  }

  get label(): string {
    const [x, y, width, height] = this.#box;
    return `Touch at ${x + (width >> 1)}, ${y + (height >> 1)}`;
  }

  handleEvent(event: InputEvent): boolean {
    if (!isPointer(event)) return false;
    const box = this.#box;
    const finger = 1 << event.id;
    const was = this.#inside;
    if (event.type === "pointerPress") this.#down |= finger;
    else if (event.type === "pointerRelease") this.#down &= ~finger;
    const isInside = (event.x - box[0]) >>> 0 < box[2] && (event.y - box[1]) >>> 0 < box[3];
    const inside = (this.#inside = (isInside ? was | finger : was & ~finger) & this.#down);
    this.hold(inside === 0 ? 0 : FULL);
    return ((was | inside) & finger) !== 0;
  }

  override overlaps(other: Recognizer): boolean {
    if (!(other instanceof Area)) return other instanceof Stroke;
    const [a, b] = [this.#box, other.#box];
    return [0, 1].every((axis) => a[axis] < b[axis] + b[axis + 2] && b[axis] < a[axis] + a[axis + 2]);
  }

  override reset(): void {
    this.#down = this.#inside = 0;
    super.reset();
  }
}

/** A movement of the first finger. */
abstract class Stroke extends Touch {
  readonly direction: Direction;
  readonly pixels: number;
  #isDown = false;
  /** Where it is measured from. */
  protected x = 0;
  protected y = 0;

  constructor(direction: Direction, pixels: number) {
    super();
    if (!DIRECTIONS.includes(direction))
      refuse(`A direction is left, right, up or down, not "${String(direction)}".`);
    this.direction = direction;
    this.pixels = whole("A distance in pixels", pixels, 1, MOST_PIXELS);
  }

  protected get reverse(): Direction {
    return DIRECTIONS[DIRECTIONS.indexOf(this.direction) ^ 1];
  }

  /** How far a movement goes its way. */
  protected along(dx: number, dy: number): number {
    const { direction } = this;
    return direction === "left" ? -dx : direction === "right" ? dx : direction === "up" ? -dy : dy;
  }

  protected abstract moved(dx: number, dy: number): boolean;

  handleEvent(event: InputEvent): boolean {
    if (!isPointer(event) || event.id !== 0) return false;
    if (event.type === "pointerPress") {
      this.x = event.x;
      this.y = event.y;
      this.#isDown = true;
      return false;
    }
    if (!this.#isDown) return false;
    this.#isDown = event.type === "pointerMove";
    return this.moved(event.x - this.x, event.y - this.y);
  }

  override overlaps(other: Recognizer): boolean {
    return other instanceof Stroke && other.direction === this.direction;
  }

  override reset(): void {
    this.#isDown = false;
  }
}

class Motion extends Stroke {
  get words(): string[] {
    return ["motion", this.direction, `${this.pixels}`];
  }

  get label(): string {
    return `Drag ${this.direction}`;
  }

  protected moved(dx: number, dy: number): boolean {
    const distance = this.along(dx, dy);
    this.x += dx;
    this.y += dy;
    if (distance > 0) this.pulse(((Math.min(distance, this.pixels) * FULL) / this.pixels) | 0);
    return distance > 0;
  }

  override opposite(): Recognizer {
    return new Motion(this.reverse, this.pixels);
  }
}

class Swipe extends Stroke {
  get words(): string[] {
    return ["swipe", this.direction, `${this.pixels}`];
  }

  get label(): string {
    return `Swipe ${this.direction}`;
  }

  /** A stroke is judged once, when it is first long enough. */
  protected moved(dx: number, dy: number): boolean {
    if (Math.max(Math.abs(dx), Math.abs(dy)) < this.pixels) return false;
    this.reset();
    if (directionOf(dx, dy) !== this.direction) return false;
    this.pulse();
    return true;
  }

  override opposite(): Recognizer {
    return new Swipe(this.reverse, this.pixels);
  }
}

/** On while a pointer is down, anywhere. The first finger is 0, and the second 1. */
export function pointer(id = 0): Recognizer {
  return new Pointer(whole("A pointer's number", id, 0, 31));
}

/** On while a finger is in a box. It may slide in and out, as on a game pad. */
export function touchArea(x: number, y: number, width: number, height: number): Recognizer {
  const place = [x, y].map((value) => whole("An area's place", value, -MOST_PIXELS, MOST_PIXELS));
  const size = [width, height].map((value) => whole("An area's size", value, 1, MOST_PIXELS));
  return new Area([...place, ...size]);
}

/** A pulse for each movement one way, as strong as it was long. One of `pixels` or more is `FULL`. */
export function motion(direction: Direction, pixels = 16): Recognizer {
  return new Motion(direction, pixels);
}

/** One pulse when a stroke has gone `pixels`, and mostly this way. */
export function swipe(direction: Direction, pixels = SWIPE_PIXELS): Recognizer {
  return new Swipe(direction, pixels);
}
