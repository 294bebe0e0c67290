// Bindings as text that a person can edit. docs/formats/bindings.md describes version 1.
import type { InputEvent } from "../input/events.js";
import { RecognizerDrivers } from "./drivers.js";
import { Feature } from "./feature.js";
import { Context, Control, Group, Head } from "./groups.js";
import { type Line, linesOf, quoted, refuseLine } from "./lines.js";
import type { Part } from "./part.js";
import { Recognizer } from "./recognizer.js";

const SIGNATURE = "ggi-bindings";
const VERSION = 1;

export const LEVELS = /*#__PURE__*/ Object.freeze(["head", "context", "control", "feature"]);
const FEATURE = 3;

export function levelOf(part: Part): number {
  return [Head, Context, Control, Feature].findIndex((type) => part instanceof type);
}

export function membersOf(part: Part): readonly Part[] {
  return part instanceof Group ? part.members : [];
}

/** A recognizer whose driver is not registered. It does nothing, but is written back as it was read. */
class Unknown extends Recognizer {
  readonly #words: readonly string[];

  constructor(words: readonly string[]) {
    super();
    this.#words = words;
  }

  get words(): readonly string[] {
    return this.#words;
  }

  get label(): string {
    return `${this.#words.join(" ")} (unknown)`;
  }

  handleEvent(_event: InputEvent): boolean {
    return false;
  }
}

/** The bindings of a head, context, control or feature, as text. */
export function writeBindings(part: Part): string {
  let text = `${SIGNATURE} ${VERSION}\n`;
  const line = (depth: number, words: readonly string[]): void => {
    text += `${"  ".repeat(depth)}${words.map(quoted).join(" ")}\n`;
  };
  const write = (each: Part, depth: number): void => {
    line(depth, [LEVELS[levelOf(each)], each.name, ...(each.label === each.name ? [] : [each.label])]);
    for (const member of membersOf(each)) write(member, depth + 1);
    if (!(each instanceof Feature)) return;
    const names = new Set(each.actionNames);
    if (names.size > 1 || !names.has(each.name)) for (const name of names) line(depth + 1, ["action", name]);
    for (const { words } of each.recognizers) line(depth + 1, ["on", ...words]);
  };
  write(part, 0);
  return text;
}

/** A text's parts, with the line of each, and what a person should know of it. */
export interface Parsed {
  readonly root: Part;
  readonly lines: Map<Part, number>;
  readonly notes: string[];
}

function checkSignature({ number, words }: Line): void {
  if (words[0]?.toLowerCase() !== SIGNATURE || words.length !== 2 || !(Number(words[1]) >= 1))
    refuseLine(number, `The text must start with "${SIGNATURE} ${VERSION}".`);
  if (Number(words[1]) !== VERSION)
    refuseLine(
      number,
      `This is version ${words[1]}, and version ${VERSION} is the last known here. Update ggi-xs.`,
    );
}

function readRecognizer({ number, words }: Line, drivers: RecognizerDrivers, notes: string[]): Recognizer {
  if (!words[1]) refuseLine(number, 'Say what to recognize, such as "on key a".');
  const driver = drivers.lookup(words[1]);
  try {
    if (driver) return driver.read(words.slice(2));
  } catch (error) {
    refuseLine(number, error instanceof Error ? error.message : String(error));
  }
  notes.push(`Line ${number}: "${words[1]}" is not a recognizer known here. It is kept, and does nothing.`);
  return new Unknown(words.slice(1));
}

/** Starts a part, inside the nearest of those that are `open`. */
function begin(open: Part[], level: number, { number, words }: Line): Part {
  const [, name, ...label] = words;
  if (!name) refuseLine(number, `Give the ${LEVELS[level]} a name.`);
  const part = new [Head, Context, Control, Feature][level](name, label.length > 0 ? label.join(" ") : name);
  if (open.length > 0) {
    const top = levelOf(open[0]);
    if (level <= top) refuseLine(number, `A text holds one ${LEVELS[top]}, and nothing above or beside it.`);
    const parent = open[level - top - 1] as Group<Part> | undefined;
    if (!parent)
      refuseLine(number, `A ${LEVELS[level]} belongs in a ${LEVELS[level - 1]}. Add that line first.`);
    if (parent.lookup(name)) refuseLine(number, `"${name}" is in "${parent.name}" twice. Join the two.`);
    parent.attach(part);
    open.length = level - top;
  }
  open.push(part);
  return part;
}

export function parse(text: string | Readonly<Uint8Array>, drivers: RecognizerDrivers): Parsed {
  const [first = { number: 1, words: [] }, ...rest] = linesOf(text);
  checkSignature(first);
  const lines = new Map<Part, number>();
  const notes: string[] = [];
  const open: Part[] = [];
  for (const line of rest) {
    const { number, words } = line;
    const keyword = words[0].toLowerCase();
    const level = LEVELS.indexOf(keyword);
    const last = open[open.length - 1];
    if (level >= 0) lines.set(begin(open, level, line), number);
    else if (keyword !== "on" && keyword !== "action")
      refuseLine(number, `A line starts with ${LEVELS.join(", ")}, action or on, not "${words[0]}".`);
    else if (!(last instanceof Feature))
      refuseLine(number, `"${keyword}" belongs in a ${LEVELS[FEATURE]}. Add that line first.`);
    else if (keyword === "on") last.attach(readRecognizer(line, drivers, notes));
    else if (words.length === 2) last.attachAction(undefined, words[1]);
    else refuseLine(number, 'Write "action NAME".');
  }
  if (open.length === 0) refuseLine(first.number, `Nothing follows. Add a ${LEVELS.join(" or a ")}.`);
  return { root: open[0], lines, notes };
}

/** Makes a new head, context, control or feature from text or a file's bytes. `mapActions` then gives it its actions. */
export function readBindings<P extends Part>(
  type: new (name: string) => P,
  text: string | Readonly<Uint8Array>,
  drivers = new RecognizerDrivers(),
): P {
  const { root, lines } = parse(text, drivers);
  if (root instanceof type) return root;
  const [found, wanted] = [root, new type("any")].map((part) => LEVELS[levelOf(part)]);
  return refuseLine(lines.get(root) ?? 1, `This is a ${found}, but a ${wanted} is wanted.`);
}
