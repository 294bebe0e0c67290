// Turns what a device sends into text that can do nothing to a terminal.
import { printable } from "../convert/progress.js";

const LONGEST_LINE = 4096;
/** A CSI sequence, such as the colours of ESP-IDF's log. Any other loses its ESC, and shows as text. */
// eslint-disable-next-line no-control-regex
const CSI = /\x1b\[[0-?]*[ -/]*[@-~]/g;

export function harmless(text: string): string {
  const plain = text
    .replace(CSI, "")
    .replaceAll("\r", "")
    .replace(/\p{Bidi_Control}/gu, "?");
  return plain.split("\t").map(printable).join("\t");
}

/** Cuts bytes into lines of UTF-8, each with its "\n". A line that does not end is handed over in parts. */
export class Lines {
  readonly #decoder = new TextDecoder();
  readonly #onLine: (line: string) => void;
  #rest = "";

  constructor(onLine: (line: string) => void) {
    this.#onLine = onLine;
  }

  add(bytes: Uint8Array): void {
    const lines = (this.#rest + this.#decoder.decode(bytes, { stream: true })).split("\n");
    this.#rest = lines.pop() ?? "";
    for (const line of lines) this.#onLine(`${line}\n`);
    if (this.#rest.length > LONGEST_LINE) this.flush();
  }

  flush(): void {
    const rest = this.#rest;
    this.#rest = "";
    if (rest) this.#onLine(rest);
  }
}
