// A driver makes recognizers of one kind: from the words of a bindings text, and from what a person does in training.
import type { InputEvent } from "../input/events.js";
import { click, doublePress, key, longPress, sequence } from "./buttons.js";
import * as learn from "./learning.js";
import { type Recognizer, folded, refuse } from "./recognizer.js";
import { type Direction, motion, pointer, swipe, touchArea } from "./touch.js";
import { type Spin, turn, valuator } from "./valuators.js";

/** Proposes a recognizer, with a confidence from 0 to 100 that it is what the person meant. */
export type Offer = (recognizer: Recognizer, confidence: number) => void;

/** Makes recognizers of one kind, from a bindings text and in training. */
export interface RecognizerDriver {
  /** The first of its recognizers' `words`. */
  readonly name: string;
  /** Makes a recognizer from the words after the name. What it throws is reported with the line. */
  read(words: readonly string[]): Recognizer;
  /** Starts to watch a training, and returns the function that takes its events. */
  train?(offer: Offer): (event: InputEvent) => void;
}

function numberOf(word: string | undefined): number | undefined {
  const value = Number(word);
  if (word !== undefined && (word.trim() === "" || !Number.isInteger(value)))
    refuse(`"${word}" should be a whole number.`);
  return word === undefined ? undefined : value;
}

/** In `usage`, the words that may be left out are in brackets, and "…" allows more. */
function driver(
  usage: string,
  read: (words: string[]) => Recognizer,
  train?: RecognizerDriver["train"],
): RecognizerDriver {
  const [name, ...wanted] = usage.split(" ");
  const least = wanted.filter((word) => word[0] !== "[").length;
  return {
    name,
    train,
    read(words) {
      if (words.length < least || (words.length > wanted.length && !usage.includes("…")))
        refuse(`Write "on ${usage}".`);
      return read(words.map((word) => word.toLowerCase()));
    },
  };
}

const SPINS = /*#__PURE__*/ Object.freeze(["counterclockwise", "counter-clockwise", "anti-clockwise"]);

function builtIn(): RecognizerDriver[] {
  return [
    driver("key BUTTON [BUTTON…]", (words) => key(...words), learn.keys),
    driver(
      "click BUTTON [MS] [PAUSE]",
      ([button, ms, pause]) => click(button, numberOf(ms), numberOf(pause)),
      learn.clicks,
    ),
    driver("long-press BUTTON [MS]", ([button, ms]) => longPress(button, numberOf(ms)), learn.longPresses),
    driver(
      "double-press BUTTON [MS]",
      ([button, ms]) => doublePress(button, numberOf(ms)),
      learn.doublePresses,
    ),
    driver("sequence BUTTON BUTTON…", (words) => sequence(...words), learn.sequences),
    driver(
      "turn clockwise|anticlockwise [ENCODER]",
      ([spin, origin]) => turn(SPINS.includes(spin) ? "anticlockwise" : (spin as Spin), origin),
      learn.turns,
    ),
    driver(
      "valuator AXIS +|- [DEAD-ZONE] [STICK]",
      ([axis, way, dead, origin]) =>
        valuator(numberOf(axis) as number, way as "+" | "-", numberOf(dead), origin),
      learn.valuators,
    ),
    driver("pointer [NUMBER]", ([id]) => pointer(numberOf(id)), learn.pointers),
    driver(
      "area X Y WIDTH HEIGHT",
      (words) => touchArea(...(words.map(numberOf) as [number, number, number, number])),
      learn.areas,
    ),
    driver(
      "motion DIRECTION [PIXELS]",
      ([way, pixels]) => motion(way as Direction, numberOf(pixels)),
      learn.motions,
    ),
    driver(
      "swipe DIRECTION [PIXELS]",
      ([way, pixels]) => swipe(way as Direction, numberOf(pixels)),
      learn.swipes,
    ),
  ];
}

/** The kinds of recognizer that reading and training know. */
export class RecognizerDrivers {
  #drivers: readonly RecognizerDriver[];

  /** Starts with the built-in drivers that are named, or with all of them. */
  constructor(names?: readonly string[]) {
    const all = (this.#drivers = builtIn());
    const known = all.map(({ name }) => name).join(", ");
    this.#drivers =
      names?.map(
        (name) => this.lookup(name) ?? refuse(`No driver "${name}" is built in. There are: ${known}.`),
      ) ?? all;
  }

  /** The drivers that are registered. */
  get all(): readonly RecognizerDriver[] {
    return this.#drivers;
  }

  /** Adds a driver, in place of any that has its name. */
  register(added: RecognizerDriver): void {
    this.unregister(added.name);
    this.#drivers = [...this.#drivers, added];
  }

  /** Removes the driver of this name. */
  unregister(name: string): void {
    const gone = this.lookup(name);
    this.#drivers = this.#drivers.filter((each) => each !== gone);
  }

  /** The driver of this name, if it is registered. */
  lookup(name: string): RecognizerDriver | undefined {
    const wanted = folded("A driver", name);
    return this.#drivers.find((each) => each.name.toLowerCase() === wanted);
  }
}
