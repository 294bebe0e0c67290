// The simulated board's settings: in memory, and in a file if one is named.
import { existsSync } from "node:fs";
import { Failure } from "../errors.js";
import { readText, writeWhole } from "../files.js";
import { type Reply, reply, Verb } from "./protocol.js";

const VERSION = 1;
/** What the ESP32's NVS takes. */
const KEY = /^[!-~]{1,15}$/;

function parse(file: string): [string, Uint8Array][] {
  const refuse = (cause: string): never => {
    throw new Failure(`${file} ${cause}. Name another file for the settings, or delete this one.`);
  };
  const text = readText(file);
  if (text.trim() === "") return [];
  let stored: { version?: unknown; settings?: unknown } | null = null;
  try {
    stored = JSON.parse(text);
  } catch {
    refuse("is not JSON");
  }
  if (typeof stored?.version === "number" && stored.version > VERSION)
    refuse(`has version ${stored.version}, and this ggi reads version ${VERSION}`);
  if (stored?.version !== VERSION || typeof stored.settings !== "object" || !stored.settings)
    return refuse("does not hold a board's settings");
  return Object.entries(stored.settings).map(([key, value]) => {
    if (typeof value !== "string" || !/^([\da-f]{2})*$/i.test(value))
      refuse(`has a value for ${JSON.stringify(key)} that is not hexadecimal bytes`);
    return [key, Buffer.from(value, "hex")];
  });
}

export class Settings {
  readonly #file: string | undefined;
  #values: ReadonlyMap<string, Uint8Array>;

  /** A file that does not exist yet is made by the first write. Throws a Failure. */
  constructor(file?: string) {
    this.#file = file;
    this.#values = new Map(file !== undefined && existsSync(file) ? parse(file) : []);
  }

  /** A copy of the values, by their keys. */
  get all(): Record<string, Uint8Array> {
    return Object.fromEntries([...this.#values].map(([key, bytes]) => [key, Uint8Array.from(bytes)]));
  }

  serve(verb: Verb, key: string, value: Uint8Array): Reply {
    if (!KEY.test(key)) {
      throw new RangeError(
        `${JSON.stringify(key)} cannot name a setting. Use 1 to 15 ASCII characters, without spaces.`,
      );
    }
    if (verb === Verb.Read) return reply(this.#values.has(key) ? 0 : -1, this.#values.get(key));
    const values = new Map(this.#values);
    if (verb === Verb.Write) values.set(key, Uint8Array.from(value));
    else values.delete(key);
    if (this.#file !== undefined) {
      const settings = Object.fromEntries(
        [...values].map(([name, bytes]) => [name, Buffer.from(bytes).toString("hex")]),
      );
      writeWhole(this.#file, `${JSON.stringify({ version: VERSION, settings }, null, 2)}\n`);
    }
    this.#values = values;
    return reply(0);
  }
}
