// Stays with a board's console, through resets and replugs.
import { setTimeout as sleep } from "node:timers/promises";
import { Line } from "../serial/line.js";
import { findAgain, type Port, type Serial } from "../serial/ports.js";

const RETRY_MS = 250;

export interface MonitorOptions {
  readonly baud: number;
  /** Whether to restart the app first. */
  readonly reset: boolean;
  /** Whether to follow the board to another port. If not, only the same path is opened again. */
  readonly follow: boolean;
  readonly until: AbortSignal;
  onOpen?(line: Line): void;
  onData(bytes: Uint8Array): void;
  onNotice(text: string): void;
}

async function reopen(serial: Serial, was: Port, options: MonitorOptions): Promise<Line | undefined> {
  const { baud, follow, until } = options;
  while (await sleep(RETRY_MS, true, { signal: until }).catch(() => false)) {
    try {
      const port = follow ? await findAgain(serial, was) : was;
      if (port) return await Line.open(serial, port, baud);
    } catch {
      // A port that has just appeared may not have its permissions yet.
    }
  }
  return undefined;
}

/** Resolves when `until` is aborted. Throws a Failure only if the port cannot be opened the first time. */
export async function monitor(serial: Serial, port: Port, options: MonitorOptions): Promise<void> {
  const { until, onNotice } = options;
  let line: Line | undefined = await Line.open(serial, port, options.baud);
  until.addEventListener("abort", () => void line?.close(), { once: true });
  for (let isFirst = true; line; isFirst = false) {
    line.onData = options.onData;
    // Both at once, for RTS alone would reset the chip. Left asserted, they hold some boards in reset.
    await line.signal({ dtr: false, rts: false });
    onNotice(`Listening to ${line.port.path} at ${options.baud} baud. Ctrl-C ends it.`);
    if (isFirst && options.reset && !(await line.reset())) {
      onNotice("This port cannot reset the board, so press its RESET button.");
    }
    options.onOpen?.(line);
    await (until.aborted ? line.close() : line.ended);
    if (until.aborted) return;
    onNotice(`${line.port.path} is gone. Waiting for the board to come back.`);
    line = await reopen(serial, line.port, options);
  }
}
