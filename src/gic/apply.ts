// Puts a text's bindings in force in an app's own features, all of them or none.
import { RecognizerDrivers } from "./drivers.js";
import { Feature } from "./feature.js";
import { LEVELS, type Parsed, levelOf, membersOf, parse } from "./format.js";
import type { Group } from "./groups.js";
import { refuseLine } from "./lines.js";
import type { Part } from "./part.js";

const haveOneName = (a: Part, b: Part): boolean => a.name.toLowerCase() === b.name.toLowerCase();

/** The parts within `outer` that have the level and name of `inner`. */
function namesakes(outer: Part, inner: Part): Part[] {
  if (levelOf(outer) < levelOf(inner))
    return [...new Set(membersOf(outer).flatMap((member) => namesakes(member, inner)))];
  return haveOneName(outer, inner) ? [outer] : [];
}

/** The app's part and the text's that are the same, where one of the two is of a higher level. */
function meet(part: Part, { root, lines }: Parsed): [Part, Part] {
  const isTextLower = levelOf(root) > levelOf(part);
  const inner = isTextLower ? root : part;
  const found = namesakes(isTextLower ? part : root, inner);
  if (found.length === 1) return isTextLower ? [found[0], root] : [part, found[0]];
  const count = found.length === 0 ? "no" : "more than one";
  const problem = `${isTextLower ? `"${part.name}"` : "The text"} has ${count} ${LEVELS[levelOf(inner)]} "${inner.name}".`;
  return refuseLine(
    lines.get(root) ?? 1,
    `${problem} Start from what writeBindings gives for "${part.name}".`,
  );
}

/** With `isLenient`, a part that the app does not have is a note and not a mistake. */
export function apply(part: Part, parsed: Parsed, isLenient: boolean): string[] {
  const { lines, notes } = parsed;
  const pairs: [Feature, Feature][] = [];
  const match = (own: Part, read: Part): void => {
    if (own instanceof Feature && read instanceof Feature) {
      pairs.push([own, read]);
      if (
        read.actionNames.some(
          (name) => !own.actionNames.some((each) => each.toLowerCase() === name.toLowerCase()),
        )
      )
        notes.push(
          `Line ${lines.get(read)}: The actions of "${own.name}" are the app's to set, and stay as they were.`,
        );
    }
    for (const member of membersOf(read)) {
      const twin = (own as Group<Part>).lookup(member.name);
      if (twin) {
        match(twin, member);
        continue;
      }
      const names = membersOf(own).map(({ name }) => name);
      const problem = `"${own.name}" has no ${LEVELS[levelOf(member)]} "${member.name}". It has: ${names.join(", ")}.`;
      if (!isLenient) refuseLine(lines.get(member) ?? 1, problem);
      notes.push(`Line ${lines.get(member)}: ${problem}`);
    }
  };
  match(...meet(part, parsed));
  // Letting go calls actions, which may throw, so that comes before any change.
  for (const [own] of pairs) own.reset();
  for (const [own, read] of pairs) {
    const { recognizers } = read;
    read.detach();
    own.detach();
    for (const recognizer of recognizers) own.attach(recognizer);
  }
  return notes;
}

/**
 * Gives the features of `part` the recognizers that a text, or a file's bytes, has for them. Features that it leaves out
 * keep theirs. A mistake throws, naming its line, and changes nothing. Returns notes on what had no effect.
 */
export function applyBindings(
  part: Part,
  text: string | Readonly<Uint8Array>,
  drivers = new RecognizerDrivers(),
): string[] {
  return apply(part, parse(text, drivers), false);
}
