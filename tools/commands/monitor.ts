import { writeWhole } from "../files.js";
import { monitor, type MonitorOptions } from "../monitor/monitor.js";
import { Screenshot } from "../monitor/screenshot.js";
import { harmless, Lines } from "../monitor/text.js";
import { CONSOLE_BAUD, type Line } from "../serial/line.js";
import { choosePort, type Port, type Serial, SYSTEM_SERIAL } from "../serial/ports.js";
import type { Command } from "./command.js";
import { notice } from "./running.js";
import { baudOf, PORT_OPTION } from "./serial.js";

/** After so long, a line is shown although it has not ended. */
const PROMPT_MS = 200;
const PATIENCE_MS = 10_000;

/** Where the command runs. Tests give it their own. */
export interface Surroundings {
  readonly serial: Serial;
  /** Ends the log, as Ctrl-C does. */
  readonly until: AbortSignal;
  /** How long a board may take to go on with a screenshot. */
  readonly patienceMs: number;
  write(text: string): void;
  tell(text: string): void;
}

type Listening = Pick<MonitorOptions, "baud" | "reset" | "follow">;

async function showLog(
  { serial, until, write, tell }: Surroundings,
  port: Port,
  how: Listening,
): Promise<void> {
  const lines = new Lines((line) => write(harmless(line)));
  const prompt = setTimeout(() => lines.flush(), PROMPT_MS);
  const onData = (bytes: Uint8Array): void => (lines.add(bytes), void prompt.refresh());
  await monitor(serial, port, { ...how, until, onData, onNotice: tell }).finally(() => clearTimeout(prompt));
  lines.flush();
}

async function fetchScreen(around: Surroundings, port: Port, how: Listening): Promise<Buffer> {
  let line: Line | undefined;
  const screenshot = new Screenshot((bytes) => void line?.write(bytes), around.patienceMs);
  const lines = new Lines((text) => around.write(harmless(screenshot.take(text))));
  const done = new AbortController();
  const listening = monitor(around.serial, port, {
    ...how,
    until: done.signal,
    onOpen: (opened) => (line = opened),
    onData: (bytes) => lines.add(bytes),
    onNotice: around.tell,
  });
  try {
    return await Promise.race([screenshot.file, listening.then(() => screenshot.file)]);
  } finally {
    done.abort();
    await listening.catch(() => {});
    screenshot.cancel();
  }
}

export function monitorCommand(around: Surroundings): Command {
  return {
    operands: [],
    options: {
      port: PORT_OPTION,
      baud: { value: "N", help: `the speed of the console (default: ${CONSOLE_BAUD})` },
      reset: { help: "restarts the board first, to show its log from the start" },
      screenshot: { value: "OUT.png", help: "fetches the screen of an app that serves it, and ends" },
    },
    example: "ggi monitor --screenshot out/screen.png",

    async run(_operands, given) {
      const baud = baudOf(given, CONSOLE_BAUD, 300);
      const how = { baud, reset: given.reset !== undefined, follow: given.port === undefined };
      const port = await choosePort(around.serial, given.port);
      if (given.screenshot === undefined) await showLog(around, port, how);
      else {
        writeWhole(given.screenshot, await fetchScreen(around, port, how));
        around.tell(`The screenshot is in ${given.screenshot}.`);
      }
      return 0;
    },
  };
}

/** Ends the log when its reader, such as `head`, has left. */
function untilOutputEnds(): AbortSignal {
  const ended = new AbortController();
  process.stdout.once("error", () => ended.abort());
  return ended.signal;
}

export const command = monitorCommand({
  serial: SYSTEM_SERIAL,
  until: untilOutputEnds(),
  patienceMs: PATIENCE_MS,
  write: (text) => void process.stdout.write(text),
  tell: notice,
});
