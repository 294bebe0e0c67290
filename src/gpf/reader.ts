import type { RecordClass } from "../galloc/memory.js";
import type { KernelRecord } from "../kernel/native.js";
import type { Decoder } from "./decoder.kernel.js";

/** How many of a file's first bytes `matches` is shown, if the file has that many. */
export const SIGNATURE_BYTES = 32;

/** One image format's reader: the default export of `ggi-xs/gpf/read/…`. */
export interface Reader {
  /** The format's name in lower case: `"png"`. */
  readonly type: string;
  /** @internal */
  readonly Decoder: RecordClass<Decoder>;
  /** The decoder's large tables. One is put in its `scratch` field for as long as it has `work`. @internal */
  readonly Scratch?: RecordClass<KernelRecord>;
  /** Whether the format has no real signature, so that `matches` is a guess and is tried last. @internal */
  readonly guesses?: boolean;
  /** Whether a file that starts with these bytes is of this format. @internal */
  matches(start: Readonly<Uint8Array>): boolean;
  /** What the decoder's `problem` means, as a clause: "its CRC is wrong". @internal */
  explain(problem: number, detail: number): string;
}

/** The character codes of `text`, for `hasSignature`. */
export function signature(text: string): Readonly<Uint8Array> {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
