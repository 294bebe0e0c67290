import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { REQUIREMENTS } from "../../scripts/requirements.js";

export { findChromium, findImageMagick } from "../../scripts/requirements.js";

const probed = new Map();

/** A path in the image corpus, the folder that GGI_CORPUS names. Read it only after asking for "corpus". */
export function corpusPath(...parts) {
  return join(resolve(process.env.GGI_CORPUS || "GGI_CORPUS is not set"), ...parts);
}

function isPresent(name) {
  if (name === "corpus") return existsSync(corpusPath());
  if (!Object.hasOwn(REQUIREMENTS, name)) {
    throw new Error(
      `There is no requirement "${name}". Use corpus, ${Object.keys(REQUIREMENTS).join(", ")}.`,
    );
  }
  if (!probed.has(name)) probed.set(name, REQUIREMENTS[name].present());
  return probed.get(name);
}

/**
 * Skips a test or a suite unless all that it names is there. With CI=true it fails instead, unless only the
 * corpus is missing. `context` is the `this` of an `it`, a `before` or a `describe`. Write the names as string
 * literals: `npm test` looks for them to learn what to install.
 */
export function needs(context, ...names) {
  if (typeof context?.beforeAll === "function") {
    context.beforeAll(function () {
      needs(this, ...names);
    });
    return;
  }
  if (typeof context?.skip !== "function") {
    throw new Error(
      "The first argument must be mocha's `this`. Call it from a `function`, not from an arrow.",
    );
  }
  const missing = names.filter((name) => !isPresent(name));
  const installable = missing.find((name) => name !== "corpus");
  if (installable && process.env.CI === "true") {
    const { what } = REQUIREMENTS[installable];
    throw new Error(`Missing: ${what}. CI skips no test for that; run "npm run setup -- ${installable}".`);
  }
  if (missing.length > 0) context.skip();
}
