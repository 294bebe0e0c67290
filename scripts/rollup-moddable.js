// A rollup plugin that, once dist/ is written, makes dist/moddable/ of it: the library as Moddable projects include it.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

/** @returns {import("rollup").Plugin} */
export function moddable() {
  return {
    name: "moddable",
    writeBundle: {
      // After the plugins that add entry points.
      order: "post",
      sequential: true,
      async handler() {
        /** @type {typeof import("../tools/moddable/package.js")} */
        const { writePackage } = await import(pathToFileURL(resolve("dist/tools/moddable/package.js")).href);
        await writePackage();
      },
    },
  };
}
