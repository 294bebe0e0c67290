import { needs } from "./needs.js";

/** Declares a suite for each engine, skipped where that engine cannot be built. */
export function onEachEngine(title, suite) {
  for (const engine of ["node", "xs", "rv32"]) {
    describe(`${title} on ${engine}`, function () {
      if (engine === "xs") needs(this, "cc");
      if (engine === "rv32") needs(this, "riscv");
      suite(engine);
    });
  }
}
