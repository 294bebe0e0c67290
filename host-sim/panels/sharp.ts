// A Sharp memory LCD. It has no D/C pin: a message is whatever comes while chip select is high.
import type { Problem } from "../problems.js";
import { type Controller, type Surroundings, scramble } from "./controller.js";

// The first three bits on the wire, which the host's SPI sends from the top of a byte.
const UPDATE = 0x80;
const VCOM = 0x40;
const CLEAR = 0x20;

const LONGEST_STEADY_SECONDS = 5;

export class SharpController implements Controller {
  readonly name = "Sharp";
  readonly width: number;
  readonly height: number;
  readonly active = 1;
  readonly darkBecause = undefined;
  readonly bgr = false;
  readonly inverted = false;
  readonly #around: Surroundings;
  /** The bits of each line as they came; 1 is white. */
  written?: Uint8Array;
  readonly #memory: Uint8Array;
  #message: number[] = [];
  #vcom: number | undefined;
  #stopWatching: (() => void) | undefined;

  constructor(width: number, height: number, around: Surroundings) {
    this.width = width;
    this.height = height;
    this.#around = around;
    this.#memory = scramble(new Uint8Array((width >> 3) * height));
  }

  holdReset(): void {}

  command(code: number): void {
    this.#message.push(code);
  }

  data(bytes: Readonly<Uint8Array>): void {
    for (const byte of bytes) this.#message.push(byte);
  }

  deselect(): void {
    const message = this.#message;
    this.#message = [];
    if (message.length === 0) return;
    const [mode] = message;
    this.#noteVcom(mode & VCOM);
    if (mode & 0x07 && !(mode & (UPDATE | CLEAR)))
      return this.#report(
        "error",
        "bit order",
        "the mode came highest bit first. Reverse its bits and each address's.",
      );
    if (mode & CLEAR) this.#memory.fill(0xff);
    else if (mode & UPDATE) this.#update(message);
  }

  #update(message: readonly number[]): void {
    const stride = this.width >> 3;
    let at = 1;
    for (; at + stride + 2 <= message.length; at += stride + 2) {
      const line = parseInt([...message[at].toString(2).padStart(8, "0")].reverse().join(""), 2);
      if (line >= 1 && line <= this.height) {
        this.#memory.set(message.slice(at + 1, at + 1 + stride), (line - 1) * stride);
        this.written?.fill(1, (line - 1) * this.width, line * this.width);
      } else
        this.#report(
          "error",
          "line",
          `there is no line ${line}. They count from 1 to ${this.height}, lowest bit first.`,
        );
    }
    if (at + 1 !== message.length) {
      const text = `a message did not end after whole lines. Send for each its address, ${stride} bytes and a zero; then one more zero.`;
      this.#report("warning", "length", text);
    }
  }

  #noteVcom(level: number): void {
    if (level === this.#vcom) return;
    this.#vcom = level;
    this.#stopWatching?.();
    const text = `VCOM has not changed for ${LONGEST_STEADY_SECONDS} s, which harms the glass. Turn its bit over every second.`;
    const warn = (): void => this.#report("warning", "vcom", text);
    this.#stopWatching = this.#around.clock.after(LONGEST_STEADY_SECONDS * 1e6, warn, true);
  }

  scan(y: number, line: Uint32Array): boolean {
    for (let x = 0; x < line.length; x++)
      line[x] = ((this.#memory[(y * this.width + x) >> 3] >> (7 - (x & 7))) & 1) * 0xffffff;
    return true;
  }

  #report(severity: Problem["severity"], rule: string, message: string): void {
    this.#around.problems.report(severity, `Sharp ${rule}`, `Sharp: ${message}`);
  }
}
