import assert from "node:assert/strict";
import { needs } from "../support/needs.js";
import { colorsOf } from "../support/panel.js";
import { runSource } from "../support/run.js";

/** A screen in memory that holds its caller to the interface. `kind` is "display" or "pixelsOut". */
const SCREEN = `
function fakeScreen(kind, format, bits, adaptInvalid) {
  const [width, height] = [13, 6];
  const nibbles = new Array(width * height * bits / 4).fill(0);
  let area, sent;
  return {
    width, height, adaptInvalid, areas: [],
    ...(kind === "display" ? { configuration: { format } } : { pixelFormat: format }),
    begin(...values) {
      if (area) throw new Error("begun twice");
      area = kind === "display" ? [values[0].x, values[0].y, values[0].width, values[0].height] : values;
      this.areas.push(area.join());
      sent = [];
    },
    send(buffer) { for (const byte of new Uint8Array(buffer)) sent.push(byte >> 4, byte & 15); },
    end() {
      const [x, y, w, h] = area;
      const stride = (w * bits / 4 + 1) & ~1;
      if (sent.length !== stride * h) throw new Error("the area was not filled");
      for (let row = 0; row < h; row++)
        for (let i = 0; i < w * bits / 4; i++) nibbles[((y + row) * width + x) * bits / 4 + i] = sent[row * stride + i];
      area = undefined;
    },
    at: (x, y) => nibbles.slice((y * width + x) * bits / 4).slice(0, bits / 4).map((n) => n.toString(16)).join(""),
  };
}`;

const ON_SCREENS = `
import { log, open } from "ggi-xs";
import { screenBoard } from "ggi-xs/ecma419";
${SCREEN}
const pages = (area) => { area.y = 0; };
const native = () => { throw new SyntaxError("not a host object"); };
for (const [kind, format, bits, color, adapt] of [
  ["display", 7, 16, 0xff0000], ["pixelsOut", 7, 16, 0xff0000], ["display", 8, 16, 0xff0000], ["pixelsOut", 6, 8, 0xff0000],
  ["display", 9, 24, 0x123456], ["pixelsOut", 5, 8, 0xffffff, pages], ["pixelsOut", 5, 8, 0xffffff, native],
  ["pixelsOut", 4, 4, 0xffffff],
]) {
  const screen = fakeScreen(kind, format, bits, adapt);
  const vis = open(screenBoard(screen));
  vis.flush();
  screen.areas.length = 0;
  vis.foreground = color;
  vis.drawBox(3, 1, 4, 2);
  vis.flush();
  log(screen.areas.join(" "), screen.at(2, 1), screen.at(3, 1), screen.at(6, 2), screen.at(7, 2));
  vis.close();
}
for (const screen of [undefined, fakeScreen("display", 11, 4)])
  try { screenBoard(screen); } catch (error) { log(error.code); }`;

const AS_DISPLAY = `
import { log } from "ggi-xs";
import board from "ggi-xs/board";
import { Display } from "ggi-xs/ecma419";
const display = new Display({ board, format: 9, rotation: 0 });
display.configure({ format: 7, rotation: 90 });
log(display.width, display.height, display.configuration);
// Red, green and blue, and below them the same backwards, sent in pieces that split rows and pixels.
const pixels = Uint8Array.of(0, 0xf8, 0xe0, 7, 0x1f, 0, 0x1f, 0, 0xe0, 7, 0, 0xf8);
display.begin({ x: 5, y: 300, width: 3, height: 2 });
display.send(pixels.buffer, 0, 1);
display.send(pixels.subarray(1, 8));
display.send(new DataView(pixels.buffer, 8));
const attempt = (action) => { try { action(); } catch (error) { log(error.code ?? error.name); } };
attempt(() => display.send(pixels));
display.end();
display.begin({ width: 240, height: 100 });
for (let i = 0; i < 10; i++) display.send(new Uint8Array(4800).fill(0xff));
display.end();
attempt(() => display.send(pixels));
attempt(() => display.begin({ x: 1, width: 240 }));
attempt(() => display.configure({ rotation: 45 }));
attempt(() => display.configure({ format: 3 }));
attempt(() => new Display({}));`;

for (const engine of ["node", "xs"]) {
  describe(`ggi-xs/ecma419 on ${engine}`, function () {
    if (engine === "xs") needs(this, "cc");

    it("draws on displays and PixelsOuts in their formats, and whole where they are particular", async function () {
      const { error, log } = await runSource(ON_SCREENS, { engine });
      assert.ifError(error);
      assert.deepEqual(log, [
        "3,1,4,2 0000 00f8 00f8 0000",
        "3,1,4,2 0000 00f8 00f8 0000",
        "3,1,4,2 0000 f800 f800 0000",
        "3,1,4,2 00 e0 e0 00",
        "3,1,4,2 000000 123456 123456 000000",
        "0,0,13,6 00 ff ff 00",
        "0,0,13,6 00 ff ff 00",
        "0,0,13,6 0 f f 0",
        "argument",
        "pixel-format",
      ]);
    });

    it("offers a panel as a display", async function () {
      const { error, log, problems, machine } = await runSource(AS_DISPLAY, { engine, rotation: 90 });
      assert.ifError(error);
      assert.deepEqual(problems, []);
      assert.deepEqual(log, [
        "240 320 { format: 7, rotation: 90, brightness: 1 }",
        ...["RangeError", "argument", "RangeError", "RangeError", "pixel-format", "argument"],
      ]);
      const glass = colorsOf(machine);
      const row = (y) => glass.slice(240 * y + 4, 240 * y + 9);
      assert.deepEqual(row(300), [0, 0xff0000, 0x00ff00, 0x0000ff, 0]);
      assert.deepEqual(row(301), [0, 0x0000ff, 0x00ff00, 0xff0000, 0]);
      assert.equal(
        glass.findIndex((color) => color !== 0xffffff),
        240 * 100,
      );
    });
  });
}
