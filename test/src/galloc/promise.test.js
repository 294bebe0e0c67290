import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { profileApp } from "../../../dist/tools/profile/profile.js";
import { formatProfile } from "../../../dist/tools/profile/report.js";
import { buildApp, runApp } from "../../../dist/tools/run.js";
import { needs } from "../../support/needs.js";
import { folderWith } from "../../support/run.js";

const EXAMPLES = fileURLToPath(new URL("../../../examples", import.meta.url));

const APP = `
  import { log } from "ggi-xs";
  import board from "ggi-xs/board";
  import { drawBob } from "ggi-xs/blt";
  import * as g from "ggi-xs/galloc";
  import { openImage, showImage } from "ggi-xs/gpf";
  import { requestSprite } from "ggi-xs/ovl";
  import png from "ggi-xs/gpf/read/png";
  import dusk from "./dusk.png";
  const image = openImage(dusk, [png]);
  const galloc = g.attach(board, { budget: 120000 });
  const list = new g.RequestList();
  const screen = list.addMode();
  list.add(g.requestDecoder({ images: [image] }));
  const blit = list.add(g.requestBlit({ rows: 8 }));
  const texture = list.add(g.requestTexture({ width: 16, height: 16 }));
  const swatch = list.add(g.requestSwatch({ width: 16, height: 16 }));
  const sprites = [1, 2, 3, 4, 5, 6].map(() => list.add(requestSprite({ width: 8, height: 8 })));
  galloc.set(list);
  sprites.forEach((sprite) => galloc.tie(sprite));
  log(list.requests.reduce((sum, request) => sum + galloc.properties(request).bytes, 0));
  const vis = galloc.tie(screen);
  galloc.tie(swatch).fillScreen();
  drawBob(galloc.tie(blit), galloc.tie(texture).bob, 4, 4);
  galloc.tie(blit).show();
  showImage(vis, image, 0, 0);
  vis.flush();`;

describe("the memory map", () => {
  it("reaches the host as the example goes from a frame in 200 KB to a list in 30 KB", async () => {
    const maps = [];
    const { error } = await runApp(join(EXAMPLES, "budget"), {
      typeCheck: false,
      onMemory: (map) => maps.push(map),
      onTrace() {},
    });
    assert.ifError(error);
    const summary = ({ ram, holders }) => [
      ram.size,
      ram.used <= ram.size,
      holders.some(({ purpose }) => purpose === "display list"),
    ];
    assert.deepEqual([maps[0], maps.at(-1)].map(summary), [
      [200_000, true, false],
      [30_000, true, true],
    ]);
  });

  describe("on RV32", function () {
    needs(this, "riscv");

    it("shows the decoder at the peak, and the promise covers all the RAM that is measured", async () => {
      const folder = folderWith({
        "main.js": APP,
        "dusk.png": readFileSync(join(EXAMPLES, "hello/dusk.png")),
      });
      const app = await buildApp(join(folder, "main.js"), { engine: "rv32" });
      const { profile, log } = await profileApp(app, { onTrace() {} });
      const promised = Number(log[0]);
      assert.ok(
        profile.ram.peak <= promised && profile.ram.peak > 0.75 * promised,
        `${profile.ram.peak} of ${promised}`,
      );
      assert.deepEqual(profile.memory.ram, { size: 120_000, used: promised });
      assert.ok(profile.memory.holders.find(({ purpose }) => purpose === "image decoder").ram > 20_000);
      assert.match(formatProfile(profile, app.board), /^band +5,120$/m);
    });
  });
});
