import { writeFileSync } from "node:fs";
import Mocha from "mocha";

/** The dot reporter, which also writes "PASSED FAILED SKIPPED" to the file that its option `counts` names. */
export default class CountingReporter extends Mocha.reporters.Dot {
  constructor(runner, options) {
    super(runner, options);
    runner.once("end", () => {
      const { passes, failures, pending } = runner.stats;
      writeFileSync(options.reporterOption.counts, `${passes} ${failures} ${pending}\n`);
    });
  }
}
