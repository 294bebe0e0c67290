// What the query of an import such as "./my.ttf?size=16&chars=ascii,greek" asks for.
import { readWhole } from "../convert/options.js";
import { Failure } from "../errors.js";
import { didYouMean } from "../near.js";
import { rangesOf } from "./characters.js";

export interface FontRequest {
  readonly size?: number;
  readonly bits?: number;
  /** Names of sets, and ranges. */
  readonly chars?: readonly string[];
  readonly text?: string;
  /** Files whose characters are wanted. */
  readonly textFile?: readonly string[];
  readonly baseline?: number;
  readonly lineHeight?: number;
  readonly kerning?: boolean;
  readonly hinting?: boolean;
  readonly features?: readonly string[];
  readonly weight?: number;
  readonly face?: number;
}

type Option<Value> = readonly [parse: (text: string) => Value | undefined, takes: string];

const whole = (least: number, most: number): Option<number> => [
  (text) => readWhole(text.trim().replace(/px$/i, ""), least, most),
  `a whole number from ${least} to ${most}`,
];

const SWITCH: Option<boolean> = [
  (text) => (/^(on|true|1)$/i.test(text) ? true : /^(off|false|0|none)$/i.test(text) ? false : undefined),
  "on or off",
];

function words(text: string): string[] | undefined {
  return text.toLowerCase().match(/[^,\s]+/g) ?? undefined;
}

/** "%26" is "&", but a "%" that starts no escape is itself. */
function unescape(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll("%", ""), "hex").toString(),
  );
}

const OPTIONS: { readonly [Name in keyof FontRequest]-?: Option<FontRequest[Name]> } = {
  size: whole(4, 512),
  bits: [(text) => [1, 2, 4].find((bits) => bits === Number(text)), "1, 2 or 4"],
  chars: [(text) => words(text)?.filter(rangesOf), "sets such as ascii,greek"],
  text: [(text) => unescape(text) || undefined, "the characters themselves"],
  textFile: [(text) => text.match(/[^,]+/g)?.map(unescape), "the paths of text files"],
  baseline: whole(0, 1024),
  lineHeight: whole(1, 1024),
  kerning: SWITCH,
  hinting: SWITCH,
  features: [words, "OpenType features such as tnum"],
  weight: whole(1, 1000),
  face: whole(0, 255),
};

/** `query` is what follows the "?". The result's options are in one order, whatever theirs was. */
export function parseFontRequest(query: string): FontRequest {
  const names = Object.keys(OPTIONS) as (keyof FontRequest)[];
  const values = new Map<string, unknown>();
  for (const part of query.split("&")) {
    const [typed, ...rest] = part.split("=");
    const word = typed.trim().toLowerCase();
    if ((word === "font" || word === "") && rest.length === 0) continue;
    const name = names.find((each) => each.toLowerCase() === word);
    if (!name) {
      const hint = didYouMean(word, [...names, "font"]) || ` The options are ${names.join(", ")}.`;
      throw new Failure(`An imported font has no option "${typed}".${hint}`);
    }
    if (values.has(name)) throw new Failure(`\`${name}\` is given twice. Keep one.`);
    const [parse, takes] = OPTIONS[name];
    const value = parse(rest.join("="));
    if (value === undefined) throw new Failure(`\`${name}\` cannot be "${rest.join("=")}". Give ${takes}.`);
    values.set(name, value);
  }
  return Object.fromEntries(names.flatMap((name) => (values.has(name) ? [[name, values.get(name)]] : [])));
}
