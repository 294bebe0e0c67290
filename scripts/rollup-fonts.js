// A rollup plugin that compiles the ready-made fonts, with the compiler that has just been built.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

/** @returns {import("rollup").Plugin} */
export function fonts() {
  return {
    name: "fonts",
    async writeBundle() {
      const { writeReadyMadeFonts } = await import(
        pathToFileURL(resolve("dist/tools/fonts/ready-made.js")).href
      );
      await writeReadyMadeFonts();
    },
  };
}
