import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as icons from "../../../../dist/icons/index.js";
import { createBob } from "../../../../dist/src/entry/blt.js";
import { openImage } from "../../../../dist/src/entry/gpf.js";
import gif from "../../../../dist/src/entry/read/gif.js";
import png from "../../../../dist/src/entry/read/png.js";
import {
  animation,
  canvas,
  column,
  darkColors,
  decodedImage,
  icon,
  image,
  label,
  monoColors,
  signal,
  spinner,
} from "../../../../dist/src/entry/ui.js";
import { memory } from "../../../../dist/src/galloc/memory.js";
import { PNG } from "pngjs";
import { iconPaths } from "../../../../scripts/rollup-icons.js";
import { needs } from "../../../support/needs.js";
import { shown } from "../../../support/panel.js";
import { runSource } from "../../../support/run.js";
import { showUi } from "../support.js";

const [RED, BLUE] = [0xff0000, 0x0000ff];
const PULSE = new URL("../../../../examples/gallery/pulse.gif", import.meta.url);
const bobs = () => memory().leases.filter(({ purpose }) => purpose === "bob").length;
const plain = (color, width = 40, height = 20) =>
  createBob({ width, height, format: "palette1", palette: [color] });

/** The box around the pixels that are not the ground. */
function inkOf(rig) {
  rig.assertFresh();
  const places = rig.glass().flatMap((pixel, i) => (pixel === shown(darkColors.ground) ? [] : [i]));
  const [xs, ys] = [places.map((i) => i % 160).sort((a, b) => a - b), places.map((i) => Math.floor(i / 160))];
  return [xs[0], ys[0], xs.at(-1) + 1 - xs[0], ys.at(-1) + 1 - ys[0]];
}

function redPng() {
  const file = new PNG({ width: 40, height: 20 });
  for (let i = 0; i < 800; i++) file.data.set([255, 0, 0, 255], 4 * i);
  return PNG.sync.write(file, { colorType: 2 });
}

describe("an image", () => {
  const sources = {
    image: (props) => image(plain(RED), props),
    decodedImage: (props) => decodedImage(openImage(redPng(), [png]), props),
  };
  for (const [name, make] of Object.entries(sources)) {
    it(`${name} fits its box in each way`, () => {
      const rig = showUi(label(""), { width: 160, height: 120 });
      for (const [fit, width, height, box] of [
        [undefined, 80, 80, [20, 30, 40, 20]],
        [undefined, 20, 80, [0, 35, 20, 10]],
        ["contain", 80, 80, [0, 20, 80, 40]],
        ["cover", 80, 80, [0, 0, 80, 80]],
        ["fill", 30, 70, [0, 0, 30, 70]],
        ["none", 20, 80, [0, 30, 20, 20]],
      ]) {
        rig.ui.show(column([make({ fit, width, height })]));
        assert.deepEqual(inkOf(rig), box, fit);
      }
      assert.deepEqual(rig.errors, []);
    });
  }

  it("sends the part of its bob that has changed", () => {
    const rig = showUi(label(""));
    const bob = createBob({ width: 40, height: 20, format: "gray8" });
    const view = image(bob);
    rig.ui.show(view);
    rig.ui.flush();
    bob.pixels[41] = 255;
    view.refresh(1, 1, 1, 1);
    assert.deepEqual(
      rig.sent(() => rig.ui.flush()).map(({ data }) => data),
      ["ffff"],
    );
    rig.assertFresh();
  });

  it("holds decoded pixels only while it is in the UI", () => {
    for (const [colors, bytes] of [
      [darkColors, 1600],
      [monoColors, 100],
    ]) {
      const view = decodedImage(openImage(redPng(), [png]));
      const rig = showUi(view, { theme: { colors } });
      assert.deepEqual([view.memoryUsed, bobs()], [bytes, 1]);
      rig.ui.show(label(""));
      assert.deepEqual([view.memoryUsed, bobs()], [0, 0]);
    }
  });

  it("reports a damaged or unconverted file once, and holds nothing", () => {
    const file = redPng();
    const rig = showUi(column([decodedImage(openImage(file.subarray(0, 50), [png])), image(file)]));
    rig.assertFresh();
    assert.deepEqual([rig.errors.map(({ code }) => code).sort(), bobs()], [["argument", "read"], 0]);
  });
});

describe("what moves", () => {
  it("an animation plays its frames, pauses, and ends on the last", async () => {
    const rig = showUi(label(""), { isAnimated: true });
    const playing = signal(true);
    let ends = 0;
    const view = animation([plain(RED), plain(BLUE)], {
      frameMs: 100,
      plays: 2,
      playing,
      onEnd: () => ends++,
    });
    const colorAfter = async (ms) => (await rig.wait(ms), rig.glass()[60 * 160 + 80]);
    rig.ui.show(view);
    assert.deepEqual([await colorAfter(50), await colorAfter(100), await colorAfter(100)], [RED, BLUE, RED]);
    playing.value = false;
    assert.equal(await colorAfter(), RED);
    playing.value = true;
    assert.deepEqual([await colorAfter(), ends], [BLUE, 1]);
  });

  const movers = { spinner, gif: (props) => decodedImage(openImage(readFileSync(PULSE), [gif]), props) };
  for (const [name, make] of Object.entries(movers)) {
    it(`a ${name} runs only while it shows`, async () => {
      const visible = signal(true);
      const rig = showUi(label(""), { isAnimated: true });
      rig.ui.show(column([make({ visible })]));
      for (let round = 0; round < 2; round++) {
        visible.value = true;
        await rig.wait(10);
        const before = rig.glass().join();
        await rig.wait(250);
        assert.ok(rig.glass().join() !== before);
        rig.assertFresh();
        visible.value = false;
        // This returns only when no timer is left.
        await rig.wait();
      }
      assert.deepEqual(rig.errors, []);
    });
  }

  it("a converted GIF plays its frames at their own times", async () => {
    const { error, log } = await runSource(
      `import { log, open, sleep } from "ggi-xs";
      import board from "ggi-xs/board";
      import { animation, openUi } from "ggi-xs/ui";
      import pulse from "./pulse.gif?pix";
      const view = animation(pulse, { plays: 1, onEnd: () => log("end") });
      openUi(open(board)).show(view);
      await sleep(0);
      await sleep(350);
      log(view.frame);`,
      { files: { "pulse.gif": readFileSync(PULSE) } },
    );
    assert.deepEqual([error, log], [undefined, ["3", "end"]]);
  });
});

describe("an icon", () => {
  describe("of the ready-made set", function () {
    needs(this, "canvas");

    it("is what node-canvas draws from its SVG path", async () => {
      const { createCanvas, loadImage } = await import("canvas");
      const source = signal(icons.wifi);
      const rig = showUi(icon(source, { size: 48 }), {
        width: 48,
        height: 48,
        theme: { colors: monoColors },
      });
      for (const [name, path] of iconPaths()) {
        const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="48" height="48" viewBox="0 0 24 24"><path d="${path}"/></svg>`;
        const pen = createCanvas(48, 48).getContext("2d");
        pen.drawImage(await loadImage(Buffer.from(svg)), 0, 0);
        const { data } = pen.getImageData(0, 0, 48, 48);
        source.value = icons[name];
        rig.ui.flush();
        const errors = rig.glass().map((pixel, i) => Math.abs((pixel & 255) - data[4 * i + 3]));
        const mean = errors.reduce((sum, error) => sum + error) / errors.length;
        assert.ok(
          Math.max(...errors) < 96 && mean < 4,
          `${name} is ${Math.max(...errors)} off, and ${mean} on average`,
        );
      }
    });
  });

  it("is tinted, whether an outline, a mask or a character", () => {
    const rig = showUi(label(""));
    const mask = createBob({ width: 8, height: 2, format: "a1", pixels: Uint8Array.of(255, 255) });
    for (const source of [icons.stop, mask, "H"]) {
      const color = signal(RED);
      rig.ui.show(icon(source, { color, font: "display" }));
      rig.ui.flush();
      color.value = BLUE;
      rig.assertFresh();
      assert.deepEqual([rig.glass().includes(RED), rig.glass().includes(BLUE)], [false, true]);
    }
    rig.ui.show(icon(redPng()));
    rig.ui.flush();
    assert.match(rig.errors[0].message, /not an icon/);
  });
});

describe("a canvas", () => {
  it("follows signals, keeps to its box, and takes fingers and keys", async () => {
    const [x, events] = [signal(0), []];
    const onTouch = (phase, across) => phase !== "move" && events.push([phase, across]);
    const view = canvas((on) => on.drawBox(x.value, -5, 10, 15), {
      width: 50,
      height: 40,
      onTouch,
      onStep: (by) => (x.value += 45 * by),
    });
    const rig = showUi(column({ padding: 10 }, [view]));
    assert.deepEqual(inkOf(rig), [10, 10, 10, 10]);
    for (const action of ["next", "select", "next"]) rig.ui.act(action);
    await rig.drag(20, 20, 100, 20);
    assert.deepEqual(inkOf(rig), [55, 10, 5, 10]);
    assert.deepEqual(events, [
      ["press", 10],
      ["release", 90],
    ]);
    assert.equal(canvas(() => {}).focusable, false);
  });
});
