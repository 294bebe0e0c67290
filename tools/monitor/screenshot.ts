// The computer's end of a screenshot. src/monitor/screenshots.ts is the board's, and docs/flashing.md has the format.
import { crc32 } from "node:zlib";
import { ASK, BEGIN, DATA, END, FAILED, SCREENSHOT } from "../../src/monitor/frame.kernel.js";
import { Failure } from "../errors.js";
import { harmless } from "./text.js";

const FRAME = /\{ggi(\d+) ([A-Za-z0-9+/]*)\}/;
const REQUEST = Uint8Array.of(ASK, SCREENSHOT);
const ASK_EVERY_MS = 500;
const ATTEMPTS = 3;
/** Of text. It is many times what the largest panel takes. */
const MOST_BYTES = 16 << 20;

/** Asks for a screenshot until a whole one has come, and picks its frames out of the log. */
export class Screenshot {
  /** The PNG file. It rejects with a Failure. */
  readonly file: Promise<Buffer>;
  #settle: (outcome: Buffer | Failure) => void = () => {};
  readonly #asking: NodeJS.Timeout;
  readonly #silence: NodeJS.Timeout;
  /** Undefined until a transfer begins, and from its first damaged frame on. */
  #parts: Buffer[] | undefined;
  #crc = 0;
  #begun = 0;
  #damaged = 0;
  #received = 0;

  constructor(send: (bytes: Uint8Array) => void, patienceMs: number) {
    this.file = new Promise((resolve, reject) => {
      this.#settle = (outcome) => {
        this.cancel();
        if (outcome instanceof Failure) reject(outcome);
        else resolve(outcome);
      };
    });
    // The board may be starting, or may have been reset half-way. It ignores what is asked while it sends.
    this.#asking = setInterval(() => send(REQUEST), ASK_EVERY_MS);
    this.#silence = setTimeout(() => {
      this.#fail(
        this.#received > 0
          ? "The board stopped in the middle of the screenshot. Check the cable, and look for a crash in its log."
          : 'The board does not answer the request for a screenshot. Its app must be running, and have called serveScreenshots(visual) of "ggi-xs/monitor". Check --baud too.',
      );
    }, patienceMs);
  }

  cancel(): void {
    clearInterval(this.#asking);
    clearTimeout(this.#silence);
  }

  /** Takes a line from the board, and returns what of it is log. */
  take(line: string): string {
    const found = FRAME.exec(line);
    if (!found) return line;
    this.#asking.refresh();
    this.#silence.refresh();
    this.#received += line.length;
    if (found[1] !== "1") this.#fail("The board's firmware is newer than this ggi. Update ggi-xs.");
    else if (this.#received > MOST_BYTES) this.#fail("The screenshot does not end. Reset the board.");
    else this.#takeFrame(Buffer.from(found[2], "base64"));
    return line.replace(FRAME, "").replace(/^\r?\n/, "");
  }

  #takeFrame(frame: Buffer): void {
    const body = frame.subarray(0, -4);
    const [kind] = body;
    // Each checksum goes on from the last, so a frame that is missing shows as well as one that is damaged.
    this.#crc = crc32(body, kind === BEGIN ? 0 : this.#crc);
    const isSound = body.length > 0 && frame.readUInt32LE(body.length) === this.#crc;
    if (isSound && kind === BEGIN) {
      this.#parts = [];
      if (++this.#begun > 2 * ATTEMPTS)
        this.#fail("The screenshot keeps starting over. Look for a crash in the log.");
    } else if (isSound && this.#parts) {
      if (kind === DATA) this.#parts.push(body.subarray(1));
      if (kind === END) this.#settle(Buffer.concat(this.#parts));
      if (kind === FAILED) {
        this.#fail(`The board cannot take a screenshot: ${harmless(Buffer.concat(this.#parts).toString())}`);
      }
    } else if (this.#parts || kind === BEGIN) {
      this.#parts = undefined;
      if (++this.#damaged < ATTEMPTS) return;
      this.#fail(`The screenshot was corrupted on the way ${ATTEMPTS} times. Try a shorter or better cable.`);
    }
  }

  #fail(message: string): void {
    this.#settle(new Failure(message));
  }
}
