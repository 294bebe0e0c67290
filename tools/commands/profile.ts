import { UsageError } from "../errors.js";
import { findHotspots, type Stretch } from "../profile/hotspots.js";
import { profileApp } from "../profile/profile.js";
import { formatHotspots, formatProfile, stackWarning } from "../profile/report.js";
import { buildApp } from "../run.js";
import type { Command, Given } from "./command.js";
import { notice, RUN_OPTIONS, runOptions, statusOf, withTrace } from "./running.js";

/** The part of the run whose hotspots are wanted, if any are. */
function stretchOf({ hotspots, frame, mark, native }: Given): Stretch | undefined {
  if (frame === undefined) return (hotspots ?? mark ?? native) === undefined ? undefined : { mark };
  if (mark !== undefined) throw new UsageError("Give --frame or --mark, not both.");
  if (frame.toLowerCase() === "last") return { frame: "last" };
  if (/^0*[1-9]\d*$/.test(frame)) return { frame: Number(frame) };
  throw new UsageError(`--frame cannot be "${frame}". Give a frame's number, from 1, or "last".`);
}

export const command: Command = {
  operands: ["APP"],
  options: {
    ...RUN_OPTIONS,
    hotspots: { help: "shows where the run's instructions went, by function and by kernel" },
    frame: { value: "N", help: 'shows the hotspots of this frame alone: a number, or "last"' },
    mark: { value: "NAME", help: "shows the hotspots of what ends at this mark" },
    native: { help: "shows the hotspots by C function and line too" },
    json: { help: "prints JSON instead of a table" },
  },
  example: "ggi profile my-app --for 2000 --hotspots",

  async run([path], given) {
    const options = runOptions(given);
    const stretch = stretchOf(given);
    const app = await buildApp(path, { ...options, engine: "rv32" });
    const result = await withTrace(given, (tracing) =>
      profileApp(app, { ...options, ...tracing, onLog: notice }),
    );
    const { profile } = result;
    const hotspots =
      stretch && (await findHotspots(app, options, profile, stretch, given.native !== undefined));
    if (given.json !== undefined) console.log(JSON.stringify({ ...profile, hotspots }, null, 2));
    else console.log(formatProfile(profile, app.board) + (hotspots ? `\n\n${formatHotspots(hotspots)}` : ""));
    const warning = stackWarning(profile);
    if (warning) notice(warning);
    return statusOf(result);
  },
};
