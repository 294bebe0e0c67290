const QUIET_MS = 500;

interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** A name with nothing in it that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, "?");
}

/** One line that is written over as work goes on. It appears only on a terminal, once the work proves long. */
export class Progress {
  readonly #terminal: Terminal;
  readonly #from: number;
  #shown = "";

  constructor(terminal: Terminal = process.stderr, quietMs = QUIET_MS) {
    this.#terminal = terminal;
    this.#from = performance.now() + quietMs;
  }

  show(label: string, done: number): void {
    if (!this.#terminal.isTTY || performance.now() < this.#from) return;
    // A line that wraps cannot be written over.
    const line =
      `${String(Math.floor(100 * done)).padStart(3)}% ${printable(label).replaceAll("\n", "?")}`.slice(
        0,
        (this.#terminal.columns || 80) - 1,
      );
    if (line !== this.#shown) this.#terminal.write(`\r${line}\x1b[K`);
    this.#shown = line;
  }

  clear(): void {
    if (this.#shown) this.#terminal.write("\r\x1b[K");
    this.#shown = "";
  }
}
