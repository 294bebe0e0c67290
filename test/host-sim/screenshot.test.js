import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PNG } from "pngjs";
import { Machine } from "../../dist/host-sim/machine.js";
import { encodePng, screenshot } from "../../dist/host-sim/screenshot.js";
import { Surface } from "../../dist/host-sim/surface.js";
import { needs } from "../support/needs.js";
import { board, Rig } from "./rig.js";

/** A machine whose glass shows the noise in its RAM. */
const noisy = () =>
  new Rig({ glass: { x: 52, y: 40, width: 135, height: 240 } }).send("11, 5 ms, 29").machine;

function decode(png) {
  const { width, height, data } = PNG.sync.read(Buffer.from(png));
  return { width, height, rgba: new Uint8Array(data) };
}

describe("screenshots", () => {
  it("by the built-in writer hold the glass exactly", () => {
    const glass = noisy().glass();
    assert.deepEqual(decode(encodePng(glass)), glass);
  });

  it("by node-canvas hold the glass exactly, as does the canvas", async function () {
    needs(this, "canvas");
    const machine = noisy();
    const glass = machine.glass();
    assert.deepEqual(decode(await screenshot(machine)), glass);
    const { data } = Surface.open(glass).canvas.getContext("2d").getImageData(0, 0, 135, 240);
    assert.deepEqual(new Uint8Array(data), glass.rgba);
  });

  it("work without node-canvas, and say once how to get it", () => {
    const folder = mkdtempSync(join(tmpdir(), "ggi-no-canvas-"));
    try {
      for (const part of ["host-sim", "src", "tools"])
        cpSync(new URL(`../../dist/${part}`, import.meta.url), join(folder, part), { recursive: true });
      writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
      const program = `
        import { Machine } from "./host-sim/machine.js";
        import { screenshot } from "./host-sim/screenshot.js";
        const machine = new Machine(${JSON.stringify(board())});
        await screenshot(machine);
        process.stdout.write(await screenshot(machine));`;
      const args = ["--no-global-search-paths", "--input-type=module", "-e", program];
      const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder });
      assert.match(stderr.toString(), /^node-canvas is missing.*npm install canvas.*\n$/);
      assert.deepEqual(decode(stdout), new Machine(board()).glass());
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
