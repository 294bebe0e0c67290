// The board's end of `ggi monitor --screenshot`. The picture goes out through the log, a line at a time as it is encoded.
import { GgiError } from "../error.js";
import type { EncodingOptions } from "../gpf/write/options.js";
import { pngWriter } from "../gpf/write/png.js";
import { writeUtf8 } from "../kernel/text.js";
import { readConsole } from "../platform/console.js";
import { clearInterval, log, setPolling } from "../platform/index.js";
import { saveVisual } from "../visual/save.js";
import type { Visual } from "../visual/visual.js";
import {
  ASK,
  BEGIN,
  DATA,
  END,
  FAILED,
  packFrame,
  PAYLOAD_BYTES,
  SCREENSHOT,
  TEXT_BYTES,
  textLength,
} from "./frame.kernel.js";

const POLL_MS = 100;
/** The most bytes that are read in one turn, so that a noisy wire cannot hold up the app. */
const READ_BYTES = 256;
/** Each character is an argument, and takes a slot of XS's small stack. */
const CHARACTERS_A_CALL = 32;
const MESSAGE_BYTES = 320;

function sendScreenshot(visual: Visual, options: EncodingOptions): void {
  const text = new Uint8Array(TEXT_BYTES);
  const nothing = text.subarray(0, 0);
  let crc = 0;

  function send(kind: number, payload: Readonly<Uint8Array>): void {
    crc = packFrame(kind === BEGIN ? 0 : crc, kind, payload, text);
    const length = textLength(payload.length);
    let line = "{ggi1 ";
    for (let at = 0; at < length; at += CHARACTERS_A_CALL) {
      const codes: unknown = text.subarray(at, Math.min(length, at + CHARACTERS_A_CALL));
      line += String.fromCharCode.apply(null, codes as number[]);
    }
    log(`${line}}`);
  }

  function sendData(bytes: Readonly<Uint8Array>): void {
    for (let at = 0; at < bytes.length; at += PAYLOAD_BYTES)
      send(DATA, bytes.subarray(at, at + PAYLOAD_BYTES));
  }

  try {
    send(BEGIN, nothing);
    saveVisual(visual, pngWriter, sendData, options);
    send(END, nothing);
  } catch (error) {
    const message = new Uint8Array(MESSAGE_BYTES);
    const length = writeUtf8((error as Error).message, message);
    send(BEGIN, nothing);
    sendData(message.subarray(0, length));
    send(FAILED, nothing);
  }
}

/**
 * Lets `ggi monitor --screenshot` fetch what `visual` shows, and returns a function that ends the service. While a
 * picture is sent the app stands still, and the PNG writer holds its memory, which `budget` limits. If that fails, the
 * computer is told why and the app goes on.
 */
export function serveScreenshots(visual: Visual, options: Pick<EncodingOptions, "budget"> = {}): () => void {
  if (typeof visual?.flush !== "function") {
    throw new GgiError("argument", "The first argument is a visual, such as open(board) returns.");
  }
  // On a board, the first line also starts the console's driver.
  log('Serving screenshots to "ggi monitor --screenshot".');
  let last = 0;

  function isAsked(): boolean {
    let asked = false;
    for (let count = 0, byte; count < READ_BYTES && (byte = readConsole()) >= 0; count++) {
      asked ||= last === ASK && byte === SCREENSHOT;
      last = byte;
    }
    return asked;
  }

  const timer = setPolling(() => {
    if (!isAsked()) return;
    sendScreenshot(visual, options);
    // What was asked meanwhile has just been answered.
    isAsked();
  }, POLL_MS);
  return () => clearInterval(timer);
}
