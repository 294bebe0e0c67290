// Modes as text: `320x240#320x480.F2.D1x1[C16/16]`.
import { GgiError } from "../error.js";
import type { Size } from "../geometry.js";
import type { GraphType, Mode, ModeRequest, Scheme } from "./mode.js";

const SCHEMES: readonly (readonly [string, Scheme])[] = /*#__PURE__*/ Object.freeze([
  /*#__PURE__*/ Object.freeze(["C", "truecolor"] as const),
  /*#__PURE__*/ Object.freeze(["K", "gray"] as const),
  /*#__PURE__*/ Object.freeze(["P", "palette"] as const),
  /*#__PURE__*/ Object.freeze(["SP", "static-palette"] as const),
  /*#__PURE__*/ Object.freeze(["T", "text"] as const),
  /*#__PURE__*/ Object.freeze(["Y", "yuv"] as const),
  /*#__PURE__*/ Object.freeze(["UY", "ycbcr"] as const),
  /*#__PURE__*/ Object.freeze(["SY", "signed-ycbcr"] as const),
]);

/** LibGGI's named graph types. */
const NAMED: Readonly<Record<string, string | undefined>> = /*#__PURE__*/ Object.freeze({
  GT_AUTO: "",
  GT_TEXT16: "T4/16",
  GT_TEXT32: "T8/32",
  GT_1BIT: "P1/1",
  GT_2BIT: "P2/2",
  GT_4BIT: "P4/4",
  GT_8BIT: "P8/8",
  GT_15BIT: "C15/16",
  GT_16BIT: "C16/16",
  GT_24BIT: "C24/24",
  GT_32BIT: "C24/32",
});

type Writable<T> = { -readonly [Key in keyof T]?: T[Key] };

class Scanner {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text.toUpperCase();
  }

  /** The next character that matters, or "" at the end. */
  peek(): string {
    while (this.#at < this.#text.length && " \t\r\n.\ufeff".includes(this.#text[this.#at])) this.#at++;
    return this.#text.charAt(this.#at);
  }

  startsWith(word: string): boolean {
    this.peek();
    return this.#text.startsWith(word, this.#at);
  }

  take(word: string): boolean {
    const found = this.startsWith(word);
    if (found) this.#at += word.length;
    return found;
  }

  /** The run of characters from `allowed` that comes next. */
  run(allowed: string): string {
    this.peek();
    const start = this.#at;
    while (this.#at < this.#text.length && allowed.includes(this.#text[this.#at])) this.#at++;
    return this.#text.slice(start, this.#at);
  }

  number(): number | undefined {
    const digits = this.run("0123456789");
    return digits === "" ? undefined : Number(digits);
  }

  size(): Writable<Size> {
    const size: Writable<Size> = {};
    const width = this.number();
    const height = this.take("X") || this.take("×") ? this.number() : undefined;
    if (width !== undefined) size.width = width;
    if (height !== undefined) size.height = height;
    return size;
  }
}

function readGraphType(scanner: Scanner, type: Writable<GraphType>): void {
  if (scanner.take("GT_")) {
    // As in LibGGI, a name that is not known leaves the type to be chosen.
    readGraphType(
      new Scanner(NAMED[`GT_${scanner.run("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")}`] ?? ""),
      type,
    );
    return;
  }
  const scheme = SCHEMES.find(([letters]) => scanner.take(letters));
  const depth = scanner.number();
  const size = scanner.take("/") ? scanner.number() : undefined;
  if (scheme) type.scheme = scheme[1];
  if (depth !== undefined) type.depth = depth;
  if (size !== undefined) type.size = size;
  for (;;) {
    if (scanner.take("R")) type.reverseEndian = true;
    else if (scanner.take("H")) type.highBitRight = true;
    else if (!scanner.startsWith("GT_") && scanner.take("G")) type.packedGetPut = true;
    else return;
  }
}

/**
 * Reads a mode string. Every part is optional: `WxH` visible, `#WxH` or `VWxH` virtual, `DWxH` dots per pixel, `Fn`
 * frames, and a graph type such as `[P4]`. Case, spaces and dots do not matter.
 */
export function parseMode(text: string): ModeRequest & { readonly graphType?: Partial<GraphType> } {
  const scanner = new Scanner(text);
  const mode: Writable<Omit<ModeRequest, "graphType">> = {};
  const type: Writable<GraphType> = {};
  for (let next = scanner.peek(); next !== ""; next = scanner.peek()) {
    if (scanner.take("#") || scanner.take("V")) mode.virtual = scanner.size();
    else if (scanner.take("D")) mode.dpp = scanner.size();
    else if (scanner.take("F")) mode.frames = scanner.number();
    else if (scanner.take("[")) readGraphType(scanner, type);
    else if (scanner.take("]")) continue;
    else if (scanner.startsWith("GT_") || SCHEMES.some(([letters]) => scanner.startsWith(letters)))
      readGraphType(scanner, type);
    else if (scanner.take("S") || "0123456789X".includes(next)) {
      mode.visible = scanner.size();
      const depth = scanner.take("X") ? scanner.number() : undefined;
      if (depth !== undefined) type.depth = depth;
    } else {
      throw new GgiError(
        "mode",
        `The mode "${text}" cannot be read from "${next}". Write one such as "[P4]", "160x120[C16]" or "#320x480.F1".`,
      );
    }
  }
  return Object.keys(type).length > 0 ? { ...mode, graphType: type } : mode;
}

/** A mode as text that `parseMode` reads back. */
export function printMode({ visible, virtual, frames, dpp, graphType }: Mode): string {
  const size = ({ width, height }: Size): string => `${width}x${height}`;
  const scheme = SCHEMES.find(([, name]) => name === graphType.scheme)?.[0];
  const flags =
    (graphType.reverseEndian ? "R" : "") +
    (graphType.highBitRight ? "H" : "") +
    (graphType.packedGetPut ? "G" : "");
  return `${size(visible)}.V${size(virtual)}.F${frames}.D${size(dpp)}.[${scheme}${graphType.depth}/${graphType.size}${flags}]`;
}
