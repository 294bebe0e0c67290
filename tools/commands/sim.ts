import { screenshot } from "../../host-sim/screenshot.js";
import { Surface } from "../../host-sim/surface.js";
import { openBrowser } from "../../host-sim/window/browser.js";
import { hasDesktop } from "../../scripts/desktop.js";
import { DEFAULT_BOARD } from "../boards.js";
import { Failure, UsageError } from "../errors.js";
import { isFile, writeWhole } from "../files.js";
import { GET_CANVAS } from "../remedies.js";
import { buildApp, type BuildOptions, runBuilt, type RunOptions } from "../run.js";
import { choice, type Command, type Given } from "./command.js";
import { withRecording } from "./recording.js";
import { notice, RUN_OPTIONS, runOptions, statusOf, withTrace } from "./running.js";

/** These write a file when the run ends, which in the window it does not. */
const NEEDS_AN_END = ["screenshot", "photo", "trace", "record"];
const NEEDS_A_WINDOW = ["port", "no-open"];

const onLog = (line: string): void => void process.stdout.write(`${line}\n`);

function boardsIn({ board = DEFAULT_BOARD }: Given): string[] {
  const names = isFile(board) ? [board] : board.split(",").flatMap((name) => name.trim() || []);
  if (names.length === 0) throw new UsageError("--board needs a value: --board NAME.");
  return names;
}

function isHeadless(given: Given): boolean {
  const [ending, window] = [["headless", ...NEEDS_AN_END], NEEDS_A_WINDOW].map((names) =>
    names.find((name) => given[name] !== undefined),
  );
  if (ending && window)
    throw new UsageError(
      `--${window} is for the window, and a run with --${ending} has none. Leave out one of them.`,
    );
  // Nobody would see a script play, or a time run out.
  const isUnseen = (given.script ?? given.for) !== undefined && !window && !hasDesktop();
  return ending !== undefined || isUnseen;
}

async function runHeadless(path: string, given: Given, options: BuildOptions & RunOptions): Promise<number> {
  const [board, ...more] = boardsIn(given);
  if (more.length > 0) throw new UsageError("Only the window runs several boards. Give one --board.");
  const app = await buildApp(path, { ...options, board });
  const result = await withRecording(given.record, (filming) =>
    withTrace(given, (tracing) => runBuilt(app, { ...options, ...tracing, ...filming, onLog })),
  );
  if (given.screenshot !== undefined) {
    writeWhole(given.screenshot, await screenshot(result.machine));
    const { darkBecause } = result.machine;
    if (darkBecause) notice(`The screenshot is dark, because ${darkBecause}.`);
  }
  if (given.photo !== undefined) {
    const surface = Surface.open(result.machine.glass(), result.machine.panel.look);
    if (!surface) throw new Failure(`--photo needs node-canvas, which --screenshot does not. ${GET_CANVAS}`);
    writeWhole(given.photo, surface.png());
  }
  return statusOf(result);
}

async function runInWindow(app: string, given: Given, options: BuildOptions & RunOptions): Promise<number> {
  const port = given.port === undefined ? undefined : Number(given.port);
  if (given.port !== undefined && (!/^\d+$/.test(given.port) || Number(port) > 65535))
    throw new UsageError(
      `--port cannot be "${given.port}". Give a number up to 65535, or 0 for any free port.`,
    );
  const { openWindow } = await import("../../host-sim/window/server.js");
  const window = await openWindow({
    ...options,
    app,
    port,
    boards: boardsIn(given),
    settings: given.settings,
    onLog,
  });
  onLog(`The window is at ${window.url}`);
  notice("Saving a file reloads the app. Ctrl-C stops.");
  if (given["no-open"] === undefined && hasDesktop())
    openBrowser(window.url, () => notice("No browser could be started. Open the address in one."));
  await window.over;
  window.close();
  return 0;
}

export const command: Command = {
  operands: ["APP"],
  options: {
    engine: { value: "node|xs", help: "Node, or real XS with the generated C (default: node)" },
    headless: { help: "runs in virtual time, without a window" },
    port: { value: "N", help: "the window's port; 0 is any free one (default: 8419, if it is free)" },
    "no-open": { help: "prints the window's address, and starts no browser" },
    ...RUN_OPTIONS,
    board: {
      ...RUN_OPTIONS.board,
      help: `${RUN_OPTIONS.board.help}; the window takes several`,
      repeats: true,
    },
    screenshot: { value: "OUT.png", help: "writes the glass as it is at the end" },
    photo: { value: "OUT.png", help: "writes it enlarged, in its bezel and with the look of its kind" },
    record: { value: "OUT.gif", help: "films the glass, in virtual time" },
  },
  example: "ggi sim my-app --board st7789,ssd1306",

  run([path], given) {
    const options = { ...runOptions(given), engine: choice(given, "engine", ["node", "xs"]) };
    return (isHeadless(given) ? runHeadless : runInWindow)(path, given, options);
  },
};
