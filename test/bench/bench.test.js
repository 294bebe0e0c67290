import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { CASES } from "../../dist/bench/runner/cases.js";
import { measureCase } from "../../dist/bench/runner/measure.js";
import { PICTURES } from "../../dist/bench/runner/pictures.js";
import { needs } from "../support/needs.js";

const colours = ({ rgba }) => new Set(new Uint32Array(Uint8Array.from(rgba).buffer)).size;

describe("the benchmark", function () {
  needs(this, "riscv", "stb");

  // CI runs the whole benchmark too, as a step of its own.
  for (const each of CASES.filter(({ name }) => ["fill", "flush-p4", "png-ui"].includes(name))) {
    it(`measures a frame of ${each.name} that covers the glass with the right pixels`, async () => {
      const { figures, machine } = await measureCase(each, undefined, () => {});
      const glass = machine.glass();
      assert.equal(figures.pixels, 320 * 240);
      if (each.name === "fill") assert.deepEqual([colours(glass), glass.rgba[0], glass.rgba[2]], [1, 255, 0]);
      if (each.name === "flush-p4") assert.equal(colours(glass), 16);
      if (!each.image?.endsWith(".png")) return;
      const { data } = PNG.sync.read(Buffer.from(PICTURES[each.image]()));
      // RGB565 keeps 5 bits of a channel, or 6.
      assert.equal(
        data.findIndex((value, i) => Math.abs(value - glass.rgba[i]) >= 8),
        -1,
      );
      // stb_image holds at least the whole picture in RGB.
      assert.ok(figures.stb.ram >= 320 * 240 * 3 && figures.stb.instructions > 320 * 240);
    });
  }
});
