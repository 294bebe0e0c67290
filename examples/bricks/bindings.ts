// What the player can ask for, and the gestures that ask for it on this board.
import { GgiError, log } from "ggi-xs";
import { inputs } from "ggi-xs/board";
import * as gic from "ggi-xs/gic";
import type { InputEvent } from "ggi-xs/input";
import { vis } from "./screen.js";

const { width, height } = vis;
/** A touch above this is for the menu. */
const top = height >> 2;
const [a, b] = inputs.flatMap((device) => (device.chip === "buttons" ? Object.keys(device.pins) : []));
const chips: string[] = inputs.map(({ chip }) => chip);
const hasTouch = chips.some((chip) => !["buttons", "encoder", "stick"].includes(chip));

type Kind = "buttons" | "encoder" | "stick" | "touch";

/** The kind of device that makes a gesture. Rebinding replaces only the gestures of the same kind. */
export function kindOf({ words: [driver] }: gic.Recognizer): Kind {
  if (driver === "turn") return "encoder";
  if (driver === "valuator") return "stick";
  return ["area", "pointer", "motion", "swipe"].includes(driver) ? "touch" : "buttons";
}

/** A feature with those of the gestures that this board has a device for. */
function feature(name: string, label: string, ...gestures: (gic.Recognizer | "" | undefined)[]): gic.Feature {
  const isHere = (kind: Kind): boolean => (kind === "touch" ? hasTouch : chips.includes(kind));
  return new gic.Feature(
    name,
    label,
    gestures.flatMap((each) => (each && isHere(kindOf(each)) ? [each] : [])),
  );
}

const { key, touchArea, turn, valuator } = gic;
const half = (x: number): gic.Recognizer => touchArea(x, top, width >> 1, height - top);

export const left = feature("left", "Left", b && key(a), turn("anticlockwise"), valuator(0, "-"), half(0));
export const right = feature(
  "right",
  "Right",
  b && key(b),
  turn("clockwise"),
  valuator(0, "+"),
  half(width >> 1),
);
export const pause = feature("menu", "Menu", b ? key(a, b) : a && key(a), touchArea(0, 0, width, top));
/** The part that the player may rebind. Menus stay as they are, so there is always a way back. */
export const paddle = new gic.Control("paddle", "Paddle", [left, right, pause]);

export const next = feature("next", "Next", b && key(a), turn("clockwise"), valuator(1, "+"));
export const previous = feature("previous", "Previous", turn("anticlockwise"), valuator(1, "-"));
export const choose = feature("choose", "Choose", a && key(b ?? a));
/** Has a touch area for each row of the menu that is showing. */
export const rows = new gic.Control("rows", "Rows");

export const head = new gic.Head("bricks", "Bricks", [
  new gic.Context("game", "Game", [paddle]),
  new gic.Context("menu", "Menu", [new gic.Control("cursor", "Cursor", [next, previous, choose]), rows]),
]);

export const DEFAULTS = gic.writeBindings(paddle);
try {
  gic.loadBindings(paddle);
} catch (error) {
  if (!(error instanceof GgiError)) throw error;
  log(`The saved controls were not loaded. ${error.message}`);
}

/** A gesture's name, short enough for a row. */
export function nameOf(gesture: gic.Recognizer): string {
  return gesture.label.replace(/^Turn (\w)/, (_, first: string) => first.toUpperCase()).replace(/ at .*/, "");
}

export function hintFor({ recognizers: [first] }: gic.Feature): string {
  if (!first) return "not set";
  const isTop = first.words.join(" ") === `area 0 0 ${width} ${top}`;
  return isTop ? "tap the top" : nameOf(first);
}

let training: gic.Training | undefined;

/** While there is a training, it gets the events in place of the head. */
export function setTraining(next: gic.Training | undefined): void {
  training?.stop();
  head.reset();
  training = next;
}

export function handleEvent(event: InputEvent): void {
  (training ?? head).handleEvent(event);
}
