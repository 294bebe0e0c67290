import { screenshot } from "../../host-sim/screenshot.js";
import { writeWhole } from "../files.js";
import { buildApp, runBuilt } from "../run.js";
import { choice, type Command } from "./command.js";
import { notice, RUN_OPTIONS, runOptions, statusOf, withTrace } from "./running.js";

export const command: Command = {
  operands: ["APP"],
  options: {
    engine: { value: "node|xs", help: "Node, or real XS with the generated C (default: node)" },
    headless: { help: "runs in virtual time, without a window" },
    ...RUN_OPTIONS,
    screenshot: { value: "OUT.png", help: "writes the glass as it is at the end" },
  },
  example: "ggi sim my-app --headless --board st7789 --screenshot out/glass.png",

  async run([path], given) {
    const options = { ...runOptions(given), engine: choice(given, "engine", ["node", "xs"]) };
    const app = await buildApp(path, options);
    if (given.headless === undefined) notice("The simulator has no window yet, so this run is --headless.");
    const onLog = (line: string): void => void process.stdout.write(`${line}\n`);
    const result = await withTrace(given, (tracing) => runBuilt(app, { ...options, ...tracing, onLog }));
    if (given.screenshot !== undefined) {
      writeWhole(given.screenshot, await screenshot(result.machine));
      const { darkBecause } = result.machine;
      if (darkBecause) notice(`The screenshot is dark, because ${darkBecause}.`);
    }
    return statusOf(result);
  },
};
