import { formatHotspots, wantsHotspots } from "../profile/hotspots.js";
import { profileApp } from "../profile/profile.js";
import { formatProfile } from "../profile/report.js";
import { buildApp } from "../run.js";
import type { Command } from "./command.js";
import { notice, RUN_OPTIONS, runOptions, statusOf, withTrace } from "./running.js";

export const command: Command = {
  operands: ["APP"],
  options: { ...RUN_OPTIONS, json: { help: "prints JSON instead of a table" } },
  example: "ggi profile my-app --for 2000",

  async run([path], given) {
    const options = runOptions(given);
    const app = await buildApp(path, { ...options, engine: "rv32" });
    const result = await withTrace(given, (tracing) =>
      profileApp(app, { ...options, ...tracing, onLog: notice }),
    );
    const { profile } = result;
    console.log(
      given.json === undefined ? formatProfile(profile, app.board) : JSON.stringify(profile, null, 2),
    );
    if (wantsHotspots()) notice(`\n${await formatHotspots(app, options, profile)}`);
    return statusOf(result);
  },
};
