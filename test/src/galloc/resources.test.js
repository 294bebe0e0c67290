import assert from "node:assert/strict";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { Machine } from "../../../dist/host-sim/machine.js";
import { drawBob } from "../../../dist/src/entry/blt.js";
import * as g from "../../../dist/src/entry/galloc.js";
import { openImage, showImage } from "../../../dist/src/entry/gpf.js";
import { requestSprite, requestVideo, requestWindow, toBuffer } from "../../../dist/src/entry/ovl.js";
import png from "../../../dist/src/entry/read/png.js";
import { Lease, memory } from "../../../dist/src/galloc/memory.js";
import { installHost } from "../../support/host.js";
import { READERS, openAsFile } from "../../support/images.js";
import { assertPicture, colorsOf, openPanel, smallBoard } from "../../support/panel.js";
import { listOf, start } from "./support.js";

const DUSK = readFileSync(new URL("../../../examples/hello/dusk.png", import.meta.url));
const takeTheRest = () => new Lease("hog").bytes(memory().free);

describe("resources", () => {
  after(() => delete globalThis.ggiMemory);

  it("a swatch has the screen's format and palette", () => {
    const { vis } = openPanel("[P2]", smallBoard(8, 2));
    vis.setPalette(1, [0xff0000]);
    const swatch = g.attach(vis).alloc(g.requestSwatch({ width: 3, height: 5 }));
    assert.deepEqual(
      [swatch.width, swatch.height, swatch.format.name, swatch.getPalette()[1]],
      [3, 5, vis.format.name, 0xff0000],
    );
  });

  it("a direct buffer that sees above is the frame itself, and wins it a frame", () => {
    const { galloc } = start();
    const [screen, direct] = [g.requestFrame(), g.requestDirectBuffer({ seeAbove: true })];
    const list = galloc.set(listOf(screen, direct));
    assert.deepEqual([list.properties(screen).mode.frames, list.properties(direct).state.shared], [1, true]);
    galloc.tie(direct).writable().set([0xf8, 0]);
    const vis = galloc.tie(screen);
    assert.equal(vis.unmapPixel(vis.getPixel(0, 0)), 0xff0000);
    galloc.untie(screen);
    assert.equal(galloc.has(direct), false);
  });

  it("read-only data is used in place, and copied on write into reserved room", () => {
    const panel = openPanel("F1", smallBoard(4, 1));
    const galloc = g.attach(panel.vis);
    const data = Uint8Array.of(255, 0, 255, 0);
    const picture = { width: 4, height: 1, format: "gray8", data };
    const [fixed, lazy] = [
      g.requestTexture(picture),
      g.requestTexture({ ...picture, storageNeed: ["copy-on-write"] }),
    ];
    const list = galloc.set(listOf(fixed, lazy));
    assert.equal(list.properties(lazy).bytes - list.properties(fixed).bytes, 4);
    assert.equal(list.properties(fixed).storage, "flash");
    takeTheRest();
    assert.throws(() => galloc.tie(fixed).pixels.writable(), /read-only/);
    const { pixels, bob } = galloc.tie(lazy);
    assert.deepEqual([pixels.bytes === data, galloc.properties(lazy).state.shared], [true, true]);
    pixels.writable()[1] = 255;
    assert.deepEqual([data[1], galloc.properties(lazy).state.shared], [0, false]);
    drawBob(panel.vis, bob, 0, 0);
    panel.vis.flush();
    assertPicture(panel, "###.");
  });

  it("windows and videos take camera formats, in whole blocks, with a motor", () => {
    const galloc = g.attach(openPanel().vis);
    const odd = galloc.checkOne(requestWindow({ width: 63, height: 47, format: "i420" }));
    assert.deepEqual([odd.status, odd.tank.width, odd.tank.height], ["failed", 64, 48]);
    assert.deepEqual(g.snap(odd.motor, { x: 900, y: -900, width: 6400, height: 48 }, odd.tank), {
      x: 900,
      y: -900,
      width: 16 * 64,
      height: 48,
    });
    assert.equal(
      toBuffer(galloc.alloc(requestWindow({ width: 64, height: 48, format: "i420" }))).bytes.length,
      64 * 48 * 1.5,
    );
    const video = galloc.alloc(requestVideo({ width: 64, height: 48, count: 2 }));
    assert.equal(toBuffer(video, 1).bytes.length, 64 * 48 * 2);
    galloc.free(video);
    assert.equal(galloc.get().requests.length, 1);
    assert.deepEqual(galloc.checkOne(requestSprite({ width: 8, height: 8, format: "rgba4444" })).carb, {
      mixes: ["copy", "key", "alpha"],
      depth: 4,
    });
  });

  it("Z and stencil buffers clad the visual, and come off one by one", () => {
    const panel = openPanel("F1", smallBoard(8, 1));
    const { vis } = panel;
    const galloc = g.attach(vis);
    const [z, stencil] = [g.requestZBuffer(), g.requestStencilBuffer()];
    const cladding = galloc.alloc(z);
    assert.equal(galloc.alloc(stencil), cladding);
    assert.equal(galloc.checkOne(g.requestZBuffer()).status, "unavailable");
    const draw = (color, depth, x, width) => {
      vis.foreground = color;
      if (depth !== undefined) cladding.z = depth;
      vis.drawBox(x, 0, width, 1);
      vis.flush();
    };
    draw(0xffffff, 5, 0, 4);
    draw(0xff0000, 9, 2, 4);
    assertPicture(panel, "####rr..", { "#": 0xffffff, r: 0xff0000, ".": 0 });
    galloc.untie(z);
    cladding.stencilBuffer[0] = 0b01000000;
    cladding.stencil = "inside";
    draw(0, undefined, 0, 8);
    assertPicture(panel, "#.##rr..", { "#": 0xffffff, r: 0xff0000, ".": 0 });
  });

  for (const mode of ["F0", "F1"]) {
    it(`flushes keep out of a pass-through, in ${mode}`, () => {
      const panel = openPanel(mode, smallBoard(8, 4));
      const { vis } = panel;
      const galloc = g.attach(vis);
      const legend = { "#": 0xffffff, r: 0xff0000, ".": 0 };
      vis.flush();
      const area = galloc.alloc(g.requestPassThrough({ x: 1, y: 1, width: 2, height: 2 }));
      galloc.alloc(g.requestPassThrough({ x: 6, y: 2 }));
      area.send(Uint8Array.of(0xf8, 0, 0xf8, 0), 1);
      assert.throws(() => area.send(new Uint8Array(5)), /2 rows of 4 bytes/);
      vis.fillScreen();
      vis.flush();
      assertPicture(panel, "########\n#..#####\n#rr###..\n######..", legend);
      galloc.free(area);
      vis.flush();
      assertPicture(panel, "########\n########\n######..\n######..", legend);
    });
  }

  it("a stereo pair is one mode on two panels", () => {
    const [left, second] = [smallBoard(4, 1), smallBoard(4, 1)];
    const { galloc, machine } = start(undefined, left);
    const other = new Machine(second);
    const right = { ...second, openPanel: () => (installHost(other), second.openPanel()) };
    const single = galloc.checkOne(g.requestFrame("[K1]")).bytes;
    const request = g.requestStereo("[K1]", { right });
    const pair = galloc.alloc(request);
    assert.equal(galloc.properties(request).bytes, 2 * single);
    pair.left.drawPixel(1, 0);
    pair.right.drawPixel(2, 0);
    pair.flush();
    assert.deepEqual(
      [colorsOf(machine), colorsOf(other)],
      [
        [0, 0xffffff, 0, 0],
        [0, 0, 0xffffff, 0],
      ],
    );
  });

  it("a decoder's room is kept from everything else, however often it is used", () => {
    const { galloc } = start(90_000);
    const image = openImage(DUSK, [png]);
    const screen = g.requestFrame();
    galloc.set(listOf(screen, g.requestDecoder({ images: [{ reader: png, width: 320, height: 240 }] })));
    const vis = galloc.tie(screen);
    takeTheRest();
    for (let i = 0; i < 2; i++) {
      showImage(vis, image, i, 0);
      vis.flush();
      assert.throws(() => new Lease("thief").bytes(1), /the reserve of the decoder holds/);
    }
  });

  it("room for a kind of image holds each such image of the corpus", function () {
    if (!process.env.GGI_CORPUS) this.skip();
    const { galloc } = start();
    let count = 0;
    for (const name of readdirSync(process.env.GGI_CORPUS, { recursive: true })) {
      if (!/\.(png|jpe?g|gif|bmp|qoi|tga|pcx|p[bgpn]m)$/.test(name)) continue;
      if (statSync(join(process.env.GGI_CORPUS, name)).size > 100_000) continue;
      let image;
      try {
        image = openAsFile(readFileSync(join(process.env.GGI_CORPUS, name)));
      } catch {
        continue;
      }
      const { width, height, type, frames, memoryNeeded } = image;
      if (frames !== 1 || width > 1024 || height > 1024) continue;
      const reader = READERS.find((other) => other.type === type);
      const { bytes } = galloc.checkOne(
        g.requestDecoder({ images: [{ reader, width, height, interlaced: true }] }),
      );
      assert.ok(bytes - 4000 >= memoryNeeded, `${name} needs ${memoryNeeded}, and gets ${bytes - 4000}`);
      count++;
    }
    assert.ok(count > 100);
  });
});
