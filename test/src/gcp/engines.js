import assert from "node:assert/strict";
import { needs } from "../../support/needs.js";
import { dist, runSource } from "../../support/run.js";

/**
 * Declares a suite for Node and for XS. It is given `run(job, input)`, which calls `job(gcp, input)` as an app on
 * that engine. `job` uses nothing from around it, and takes and returns JSON.
 */
export function onNodeAndXs(title, suite) {
  for (const engine of ["node", "xs"]) {
    describe(`${title} on ${engine}`, function () {
      if (engine === "xs") needs(this, "cc");
      suite(async (job, input = null) => {
        const source = `
          import * as gcp from ${dist("src/entry/gcp.js")};
          import { log } from ${dist("src/platform/index.js")};
          const text = JSON.stringify((${job})(gcp, JSON.parse(${JSON.stringify(JSON.stringify(input))})));
          for (let i = 0; i < text.length; i += 1000) log(text.slice(i, i + 1000));`;
        if (engine === "node")
          return JSON.parse(JSON.stringify(job(await import("../../../dist/src/entry/gcp.js"), input)));
        const { error, log } = await runSource(source, { engine });
        assert.ifError(error);
        return JSON.parse(log.join(""));
      });
    });
  }
}

/** A job: converts each of `[from, to, bytes, width, height, options]`. */
export const convertAll = (gcp, cases) =>
  cases.map(([from, to, bytes, width, height, options]) => [
    ...gcp.convertPicture(Uint8Array.from(bytes), width, height ?? 1, from, to, options ?? {}),
  ]);
