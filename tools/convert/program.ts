// The app that XS runs for a conversion. Its inputs are the image and the job; each line of its log is a Report.
import { inputs, output } from "ggi:run";
import { GgiError } from "../../src/error.js";
import { log } from "../../src/platform/index.js";
import { converting } from "./core.js";
import type { Converted, Job } from "./job.js";

export interface Report {
  readonly done?: number;
  readonly result?: Converted;
  readonly error?: Pick<GgiError, "code" | "message">;
}

const report = (news: Report): void => log(JSON.stringify(news));

try {
  const work = converting(inputs[0], JSON.parse(String.fromCharCode(...inputs[1])) as Job, output);
  let step = work.next();
  for (; !step.done; step = work.next()) report({ done: step.value });
  report({ result: step.value });
} catch (error) {
  if (!(error instanceof GgiError)) throw error;
  report({ error: { code: error.code, message: error.message } });
}
