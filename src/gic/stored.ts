// Bindings in the board's settings. They are stored as their text, in one write, so a loss of power leaves the old or the new.
import { writeUtf8 } from "../kernel/text.js";
import { settingsStore } from "../platform/index.js";
import { apply } from "./apply.js";
import { RecognizerDrivers } from "./drivers.js";
import { parse, writeBindings } from "./format.js";
import type { Part } from "./part.js";
import { refuse } from "./recognizer.js";

const DEFAULT_KEY = "ggi.bindings";
const LONGEST_KEY = 15;

function checked(key: string): string {
  const isPlain = typeof key === "string" && [...key].every((each) => each > " " && each <= "~");
  if (isPlain && key.length >= 1 && key.length <= LONGEST_KEY) return key;
  return refuse(
    `A setting's key is 1 to ${LONGEST_KEY} ASCII characters with no blank, not "${String(key)}".`,
  );
}

/** Keeps the bindings of `part` across resets. An app with several heads gives each its own `key`. */
export function saveBindings(part: Part, key = DEFAULT_KEY): void {
  const text = writeBindings(part);
  const bytes = new Uint8Array(writeUtf8(text, new Uint8Array(0)));
  writeUtf8(text, bytes);
  settingsStore().set(checked(key), bytes);
}

/**
 * Puts saved bindings in force, as `applyBindings` does, and returns whether there were any. Those of a feature that the
 * app no longer has are passed over.
 */
export function loadBindings(part: Part, key = DEFAULT_KEY, drivers?: RecognizerDrivers): boolean {
  const stored = settingsStore().get(checked(key));
  if (stored) apply(part, parse(new Uint8Array(stored), drivers ?? new RecognizerDrivers()), true);
  return stored !== undefined;
}

/** Removes saved bindings, so that the app starts with its own again. */
export function forgetBindings(key = DEFAULT_KEY): void {
  settingsStore().delete(checked(key));
}
