// `ggi sim --record`.
import { Film } from "../../host-sim/film.js";
import type { Machine } from "../../host-sim/machine.js";
import { OutputFile } from "../files.js";
import type { RunOptions, RunResult } from "../run.js";
import { notice } from "./running.js";

/** Calls `run` with the listeners that film it into `path`, if there is one. A run that throws leaves the file as it was. */
export async function withRecording(
  path: string | undefined,
  run: (options: RunOptions) => Promise<RunResult>,
): Promise<RunResult> {
  if (path === undefined) return run({});
  // Opened first, so that a wrong path costs no run.
  const file = new OutputFile(path);
  const film = new Film();
  let machine: Machine;
  let hasStarted = false;
  const shoot = (): void => {
    hasStarted ||= !machine.darkBecause;
    if (hasStarted) film.add(machine.glass(), machine.now);
  };
  try {
    // Scrolling, the backlight and sleep change the glass without a frame.
    const result = await run({ prepare: (given) => (machine = given), onFrame: shoot, onIdle: shoot });
    const { darkBecause, now } = result.machine;
    if (!hasStarted && darkBecause) notice(`The film is dark, because ${darkBecause}.`);
    film.add(result.machine.glass(), now);
    file.write(await film.gif(now));
    file.finish();
    return result;
  } finally {
    file.abandon();
  }
}
