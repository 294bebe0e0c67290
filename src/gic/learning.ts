// How each built-in driver learns from what a person does. A gesture that takes more effort outranks those within it.
import type { InputEvent, PointerEvent } from "../input/events.js";
import { DOUBLE_MS, LONG_MS, click, doublePress, key, longPress, sequence } from "./buttons.js";
import type { Offer } from "./drivers.js";
import { SWIPE_PIXELS, directionOf, isPointer, motion, pointer, swipe, touchArea } from "./touch.js";
import { TRAVEL, turn, valuator } from "./valuators.js";

type Watcher = (event: InputEvent) => void;

/** People hold a button for a while when they only mean to press it firmly. */
const MEANT_LONG_MS = 900;
const MOST_LEARNT_KEYS = 8;
const AREA_SIDE = 64;

export function keys(offer: Offer): Watcher {
  let down: string[] = [];
  return (event) => {
    if (event.type === "keyRelease") down = down.filter((name) => name !== event.key);
    if (event.type !== "keyPress") return;
    offer(key(event.key), 60);
    if (down.length < MOST_LEARNT_KEYS && down.push(event.key) > 1) offer(key(...down), 90 + down.length);
  };
}

/** Calls back at each release whose press was seen, with the times since that press and the release before it. */
function presses(onRelease: (name: string, held: number, pause: number) => void): Watcher {
  const seen = new Map<string, { pressed: number; released: number }>();
  return (event) => {
    if (event.type !== "keyPress" && event.type !== "keyRelease") return;
    const last = seen.get(event.key);
    if (event.type === "keyPress") {
      seen.set(event.key, { pressed: event.time, released: last?.released ?? -Infinity });
    } else if (last) {
      onRelease(event.key, event.time - last.pressed, last.pressed - last.released);
      last.released = event.time;
    }
  };
}

export function clicks(offer: Offer): Watcher {
  return presses((name, held) => held < LONG_MS && offer(click(name), 30));
}

export function longPresses(offer: Offer): Watcher {
  return presses((name, held) => held >= LONG_MS && offer(longPress(name), held < MEANT_LONG_MS ? 40 : 80));
}

export function doublePresses(offer: Offer): Watcher {
  return presses((name, _held, pause) => pause < DOUBLE_MS && offer(doublePress(name), 80));
}

export function sequences(offer: Offer): Watcher {
  const names: string[] = [];
  return (event) => {
    if (event.type !== "keyPress" || names.length === MOST_LEARNT_KEYS) return;
    if (names.push(event.key) > 1) offer(sequence(...names), names.length === 2 ? 70 : 80 + names.length);
  };
}

/** The way that an encoder has gone in all, since a knob often slips back a detent. */
export function turns(offer: Offer): Watcher {
  const totals = new Map<string, number>();
  return (event) => {
    if (event.type !== "valuatorRelative") return;
    const total = (totals.get(event.origin) ?? 0) + event.value;
    totals.set(event.origin, total);
    const confidence = 50 + 5 * Math.min(5, Math.abs(total));
    if (total !== 0) offer(turn(total > 0 ? "clockwise" : "anticlockwise", event.origin), confidence);
  };
}

/** An axis counts once it has been past half way and has moved by half its travel. Noise and a stuck stick do neither. */
export function valuators(offer: Offer): Watcher {
  const ranges = new Map<string, { low: number; high: number }>();
  return (event) => {
    if (event.type !== "valuatorAbsolute") return;
    const { origin, axis, value } = event;
    const last = ranges.get(`${axis} ${origin}`) ?? { low: value, high: value };
    const [low, high] = [Math.min(last.low, value), Math.max(last.high, value)];
    ranges.set(`${axis} ${origin}`, { low, high });
    const peak = Math.min(TRAVEL, Math.max(high, -low));
    if (2 * (high - low) < TRAVEL || 2 * peak < TRAVEL) return;
    offer(valuator(axis, high >= -low ? "+" : "-", undefined, origin), 30 + Math.round((45 * peak) / TRAVEL));
  };
}

export function pointers(offer: Offer): Watcher {
  return (event) =>
    event.type === "pointerPress" && offer(pointer(event.id), event.id > 0 ? 85 + event.id : 40);
}

/** Calls back when the first finger lifts, with where it came down and how far it went. */
function strokes(onEnd: (start: PointerEvent, dx: number, dy: number, distance: number) => void): Watcher {
  let start: PointerEvent | undefined;
  return (event) => {
    if (!isPointer(event) || event.id !== 0) return;
    if (event.type === "pointerPress") start = { ...event };
    if (event.type !== "pointerRelease" || !start) return;
    const [dx, dy] = [event.x - start.x, event.y - start.y];
    onEnd(start, dx, dy, Math.max(Math.abs(dx), Math.abs(dy)));
  };
}

export function areas(offer: Offer): Watcher {
  return strokes(({ x, y }, _dx, _dy, distance) => {
    const area = touchArea(x - AREA_SIDE / 2, y - AREA_SIDE / 2, AREA_SIDE, AREA_SIDE);
    if (distance < SWIPE_PIXELS) offer(area, 60);
  });
}

export function motions(offer: Offer): Watcher {
  return strokes(
    (_start, dx, dy, distance) => 2 * distance >= SWIPE_PIXELS && offer(motion(directionOf(dx, dy)), 50),
  );
}

export function swipes(offer: Offer): Watcher {
  return strokes(
    (_start, dx, dy, distance) => distance >= SWIPE_PIXELS && offer(swipe(directionOf(dx, dy)), 80),
  );
}
