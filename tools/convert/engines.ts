// A conversion on Node or on XS.
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { GgiError } from "../../src/error.js";
import type { Sink } from "../../src/gpf/write/output.js";
import { Failure } from "../errors.js";
import { DIST } from "../paths.js";
import { converting } from "./core.js";
import type { Converted, Job } from "./job.js";
import type { Report } from "./program.js";

/** Rejects with a GgiError if the image or the job is at fault. */
export type Convert = (
  bytes: Uint8Array,
  job: Job,
  sink: Sink,
  onProgress: (done: number) => void,
) => Promise<Converted>;

const TURN_MS = 50;

export const convertOnNode: Convert = async (bytes, job, sink, onProgress) => {
  const work = converting(bytes, job, sink);
  for (let turn = performance.now(), step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if (performance.now() - turn < TURN_MS) continue;
    onProgress(step.value);
    // Ctrl-C is heard only between turns.
    await nextTurn();
    turn = performance.now();
  }
};

/** Builds the program once, for any number of images. */
export async function startXs(onNotice: (text: string) => void): Promise<Convert> {
  const { buildApp, runBuilt } = await import("../run.js");
  const placeholders = [new Uint8Array(1), new Uint8Array(1)];
  const program = join(DIST, "tools", "convert", "program.js");
  const app = await buildApp(program, { engine: "xs", inputs: placeholders, onNotice });

  return async (bytes, job, sink, onProgress) => {
    const inputs = [bytes, Buffer.from(JSON.stringify(job))];
    const flash = app.bundle.flash.map(
      (file) => inputs[placeholders.findIndex((each) => each === file)] ?? file,
    );
    let last: Report = {};
    const onLog = (line: string): void => {
      last = JSON.parse(line) as Report;
      if (last.done !== undefined) onProgress(last.done);
    };
    const { error, output } = await runBuilt({ ...app, bundle: { ...app.bundle, flash } }, { onLog });
    if (last.error) throw new GgiError(last.error.code, last.error.message);
    if (error || !last.result) throw error ?? new Failure("XS ended before the conversion did.");
    sink(output);
    return last.result;
  };
}
