/** One line of a script. Times are in milliseconds, places in pixels of the picture as its user sees it. */
export type Step = { readonly line: number } & (
  | { readonly kind: "wait"; readonly ms: number }
  | { readonly kind: "tap" | "touch"; readonly x: number; readonly y: number }
  | {
      readonly kind: "drag";
      readonly x: number;
      readonly y: number;
      readonly toX: number;
      readonly toY: number;
      readonly ms: number;
    }
  | { readonly kind: "press" | "release"; readonly name: string }
  | { readonly kind: "lift" }
  | { readonly kind: "turn"; readonly steps: number }
  | { readonly kind: "tilt"; readonly x: number; readonly y: number }
  | { readonly kind: "screenshot"; readonly file: string }
);

/** A mistake in a script. Its message starts with the file and the line. */
export class ScriptError extends Error {
  override readonly name = "ScriptError";

  constructor(fileName: string, line: number, cause: string) {
    super(`${fileName}:${line}: ${cause}`);
  }
}

const FORMS = {
  wait: "wait MS",
  tap: "tap X Y",
  drag: "drag X Y X Y MS",
  touch: "touch X Y",
  lift: "lift",
  press: "press NAME",
  release: "release NAME",
  turn: "turn STEPS",
  tilt: "tilt X Y",
  screenshot: "screenshot FILE",
} as const;

const NUMBERS = {
  time: { pattern: /^\+?(\d+\.?\d*|\.\d+)$/, meaning: "a number of milliseconds, 0 or more" },
  place: { pattern: /^\+?\d+$/, meaning: "a whole number of pixels, 0 or more" },
  share: { pattern: /^[+-]?(1(\.0*)?|0|0?\.\d+)$/, meaning: "a number from -1 to 1" },
  count: { pattern: /^[+-]?\d+$/, meaning: "a whole number of steps" },
} as const;

const MAX_NUMBER = 2 ** 31 - 1;

type Fail = (cause: string) => never;

function decode(bytes: Uint8Array): string {
  // Without a byte order mark, UTF-16 shows in the zero half of its first character.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) {
    return new TextDecoder("utf-16be").decode(bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** A name runs to the end of the line or to a `#` after a space. In quotes it may hold anything. */
function parseName(text: string, form: string, fail: Fail): string {
  let name = text.replace(/(^|\s)#.*/s, "").trim();
  if (/^["']/.test(text)) {
    const quoted = /^(["'])(.*?)\1\s*(#.*)?$/s.exec(text);
    name = quoted?.[2] ?? fail(`the quotes do not enclose the name. End it with ${text[0]}, or use none.`);
  }
  return name || fail(`the name is missing. Write "${form}".`);
}

function parseNumbers(text: string, form: string, kinds: (keyof typeof NUMBERS)[], fail: Fail): number[] {
  const words = text.replace(/#.*/s, "").match(/\S+/g) ?? [];
  if (words.length !== kinds.length) {
    const expected = `${kinds.length} number${kinds.length === 1 ? "" : "s"}`;
    fail(`this step takes ${expected}, not ${words.length}. Write "${form}".`);
  }
  return words.map((word, index) => {
    const { pattern, meaning } = NUMBERS[kinds[index]];
    if (!pattern.test(word)) fail(`${quote(word)} is not ${meaning}. Write "${form}".`);
    if (Math.abs(Number(word)) > MAX_NUMBER) fail(`${quote(word)} is too large. The limit is ${MAX_NUMBER}.`);
    return Number(word);
  });
}

function parseStep(word: string, rest: string, line: number, fail: Fail): Step {
  const kind = word.toLowerCase();
  switch (kind) {
    case "wait": {
      const [ms] = parseNumbers(rest, FORMS[kind], ["time"], fail);
      return { kind, line, ms };
    }
    case "lift":
      parseNumbers(rest, FORMS[kind], [], fail);
      return { kind, line };
    case "tap":
    case "touch": {
      const [x, y] = parseNumbers(rest, FORMS[kind], ["place", "place"], fail);
      return { kind, line, x, y };
    }
    case "drag": {
      const [x, y, toX, toY, ms] = parseNumbers(
        rest,
        FORMS[kind],
        ["place", "place", "place", "place", "time"],
        fail,
      );
      return { kind, line, x, y, toX, toY, ms };
    }
    case "press":
    case "release":
      return { kind, line, name: parseName(rest, FORMS[kind], fail).toLowerCase() };
    case "turn": {
      const [steps] = parseNumbers(rest, FORMS[kind], ["count"], fail);
      return { kind, line, steps };
    }
    case "tilt": {
      const [x, y] = parseNumbers(rest, FORMS[kind], ["share", "share"], fail);
      return { kind, line, x, y };
    }
    case "screenshot":
      return { kind, line, file: parseName(rest, FORMS[kind], fail) };
    default:
      return fail(`${quote(word)} is not a step. Use one of: ${Object.values(FORMS).join(", ")}.`);
  }
}

/** Reads a script, one step a line. Button names come back in lower case. Throws a ScriptError. */
export function parseScript(bytes: Uint8Array, fileName: string): Step[] {
  const steps: Step[] = [];
  const lines = decode(bytes).split(/\r\n|\r|\n/);
  for (const [index, text] of lines.entries()) {
    const fail: Fail = (cause) => {
      throw new ScriptError(fileName, index + 1, cause);
    };
    // Some editors still end a file with Ctrl-Z.
    const trimmed = text.replace("\x1a", "").trim();
    if (trimmed.includes("\0")) fail("this is not a text file. Save the script as UTF-8 text.");
    const word = /^[^\s#]+/.exec(trimmed)?.[0];
    if (word) steps.push(parseStep(word, trimmed.slice(word.length).trim(), index + 1, fail));
  }
  return steps;
}
