// Whole apps that read images.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { buildApp, runApp } from "../../../dist/tools/run.js";
import { READER_NAMES, assertPixels, open, pixelsOf } from "../../support/images.js";
import { corpusPath, needs } from "../../support/needs.js";
import { folderWith, runSource } from "../../support/run.js";
import { makeApng, makePng } from "./png/made.js";

const FIRST_EXAMPLE = `
import { open, rgb } from "ggi-xs";
import board from "ggi-xs/board";                // the preset that --board chose
import { openImage, showImage } from "ggi-xs/gpf";
import png from "ggi-xs/gpf/read/png";           // likewise jpeg, gif, bmp, qoi, tga, pcx, pnm
import photo from "./photo.png";                 // the file's bytes, left in flash

const vis = open(board);                         // or open(board, "[P4]"), or open(board, { frames: 0 })
vis.foreground = rgb(255, 128, 0);
vis.fillScreen();
vis.drawBox(8, 8, 100, 40);                      // x, y, width, height
showImage(vis, openImage(photo, [png]), 0, 0);
vis.flush();                                     // vis.width and vis.height follow the rotation
`;

/** What reached the panel, however it was cut into writes. */
const busBytes = ({ trace }) => trace.map((entry) => entry.data ?? `<${entry.cmd}>`).join("");

describe("an app that shows a PNG", () => {
  it("sends the same bytes on all three engines, and they are the picture", async function () {
    needs(this, "cc", "riscv");
    const path = corpusPath("bench", "photo.png");
    const samples = (x, y) => [x & 255, y, (x * y) & 255];
    const photo = existsSync(path) ? readFileSync(path) : makePng({ width: 320, height: 240, samples }).file;
    const app = folderWith({ "main.ts": FIRST_EXAMPLE, "photo.png": photo });
    const sent = new Set();
    for (const engine of ["node", "xs", "rv32"]) {
      const run = await runApp(app, { engine, typeCheck: engine === "node" });
      assert.ifError(run.error);
      assert.deepEqual(run.problems, []);
      assertPixels(run.machine.glass().rgba, pixelsOf(open(photo)), 320, 4, engine);
      sent.add(busBytes(run));
    }
    assert.equal(sent.size, 1);
  });

  it("carries no other reader and no writer, in bytecode or in C", async function () {
    needs(this, "cc");
    const app = folderWith({ "main.ts": FIRST_EXAMPLE, "photo.png": makePng().file });
    const { bundle, native } = await buildApp(app, { engine: "xs", typeCheck: false });
    const parts = {
      bytecode: bundle.code,
      symbols: readFileSync(native.program, "latin1"),
      bindings: bundle.bindings.map((file) => basename(file)).join(),
    };
    const foreign = new RegExp(
      `(${READER_NAMES.filter((name) => name !== "png").join("|")})(Decoder|\\.kernel)`,
      "i",
    );
    for (const [part, text] of Object.entries(parts)) {
      assert.match(text, /PngDecoder|png\.kernel/, part);
      assert.equal(
        text.match(foreign)?.[0] ?? text.match(/(Png|Gif|Jpeg|Qoi|Plain)Encoder|Deflater|Lzw|RunWriter/)?.[0],
        undefined,
        part,
      );
    }
  });

  it("pushes, slices and plays on XS as in Node", async function () {
    needs(this, "cc");
    const source = `
      import { open } from "ggi-xs";
      import board from "ggi-xs/board";
      import { ImageStream, openImage, playImage, showImage, startShowing } from "ggi-xs/gpf";
      import png from "ggi-xs/gpf/read/png";
      import { inputs } from "ggi:run";
      const vis = open(board);
      inputs.forEach((bytes, i) => {
        const stream = new ImageStream([png], (image) => showImage(vis, image, 30 * i, 0, { dither: "ordered" }));
        for (let at = 0; at < bytes.length; at += 7) stream.push(bytes.subarray(at, at + 7));
        stream.end();
        const showing = startShowing(vis, openImage(bytes, [png]), 30 * i, 30, { width: 25 });
        while (showing.step(3));
        playImage(vis, openImage(bytes, [png]), 30 * i, 60, { plays: 2 });
      });`;
    const frames = [{}, { x: 2, y: 2, width: 5, height: 4, blend: 1 }];
    const inputs = [makePng({ interlaced: true }), makeApng({}, frames), makeApng({ type: 3 }, frames)].map(
      ({ file }) => file,
    );
    const [node, xs] = [
      await runSource(source, { inputs }),
      await runSource(source, { inputs, engine: "xs" }),
    ];
    assert.ifError(node.error ?? xs.error);
    assert.ok(busBytes(node) === busBytes(xs) && node.readings.frames.length > 10);
  });
});
