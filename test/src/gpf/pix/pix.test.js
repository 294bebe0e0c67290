import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { convertPicture, pixelFormat, rowBytes } from "../../../../dist/src/entry/gcp.js";
import { createImage, fileSource, openImage } from "../../../../dist/src/entry/gpf.js";
import writer from "../../../../dist/src/entry/write/pix.js";
import { Layout } from "../../../../dist/src/gcp/layout.kernel.js";
import { Decoding } from "../../../../dist/src/gpf/decoding.js";
import { readPixHeader } from "../../../../dist/src/gpf/pix/header.js";
import {
  READERS,
  assertPixels,
  checkMemoryGoesBack,
  fileOver,
  framesOf,
  open,
  openAsFile,
  pixelsOf,
  pushedFrames,
} from "../../../support/images.js";
import { seeded } from "../../gcp/reference.js";

/** Two frames of 5×2 in palette2, packed from the table in docs/formats/pix.md. It must open for ever. */
const VERSION_1 = Uint8Array.from(readFileSync(new URL("version-1.pix", import.meta.url)));
const PALETTE = [0xff000000 | 0, 0xff8000, 0x0000ff];
const PIXELS = Buffer.from(
  [..."01212111102222100002"].flatMap(
    (index) =>
      [
        [0, 0, 0, 0],
        [255, 128, 0, 255],
        [0, 0, 255, 255],
      ][index],
  ),
);

function written(options, ...frames) {
  const parts = [];
  const output = createImage(writer, (part) => parts.push(...part), options);
  for (const { rows, delay } of frames) {
    output.setFrame({ delay });
    output.write(rows);
  }
  return Uint8Array.from(parts);
}

describe("PIX", () => {
  checkMemoryGoesBack();

  it("of version 1 opens, from bytes, a file and pushed chunks", () => {
    const image = open(VERSION_1);
    const { type, width, height, frames, plays, hasAlpha } = image;
    assert.deepEqual([type, width, height, frames, plays, hasAlpha], ["pix", 5, 2, 2, 4, true]);
    assert.deepEqual([image.getPalette(), image.getDelays()], [PALETTE, [70, 1500]]);
    for (const pixels of [framesOf(image), framesOf(openAsFile(VERSION_1, 3)), pushedFrames(VERSION_1, 1)])
      assertPixels(pixels, PIXELS, 5);
  });

  it("is written as version 1 was", () => {
    const frames = [
      { rows: Uint8Array.of(0x19, 0x80, 0x55, 0), delay: 70 },
      { rows: Uint8Array.of(0xaa, 0x40, 0, 0x80), delay: 1500 },
    ];
    assert.deepEqual(
      written({ width: 5, height: 2, format: "palette2", palette: PALETTE, frames: 2, plays: 4 }, ...frames),
      VERSION_1,
    );
  });

  it("holds any format, at widths beyond a file's window", () => {
    const random = seeded(1);
    for (const name of [
      "gray1lsb",
      "a4",
      "rgb444",
      "rgb565le",
      "rgba5658",
      "rgb16le",
      "cmyk",
      "uyvy-limited",
    ]) {
      for (const width of [3, 1501]) {
        const rows = Uint8Array.from({ length: 4 * rowBytes(pixelFormat(name), width) }, () => random(256));
        const bytes = written({ width, height: 4, format: name }, { rows });
        assert.equal(open(bytes).format.name, pixelFormat(name).name);
        const expected = convertPicture(rows, width, 4, name, "rgba8888");
        for (const pixels of [pixelsOf(open(bytes)), pixelsOf(openAsFile(bytes)), pushedFrames(bytes, 97)])
          assertPixels(pixels, expected, width, 0, name);
      }
    }
  });

  it("gives any row at once, in place", () => {
    const rows = Uint8Array.from({ length: 1000 * 200 }, (_, i) => i / 1000);
    const bytes = written({ width: 1000, height: 200, format: "gray8" }, { rows });
    const file = fileOver(bytes);
    for (const source of [bytes, fileSource(file)]) {
      const decoding = new Decoding(openImage(source, READERS));
      const converter = decoding.converterTo(decoding.decoder);
      const row = new Uint8Array(1000);
      assert.equal(decoding.decoder.work.length, source === bytes ? 0 : 1000);
      for (const y of [150, 3, 199, 4, 4]) {
        for (let status; (status = decoding.rows.reach(y)) !== 0;) decoding.serve(status);
        decoding.rows.deliver(converter, row);
        assert.deepEqual(new Set(row), new Set([y]));
      }
      decoding.close();
    }
    assert.ok(file.bytesRead < 30_000, `${file.bytesRead} bytes were read`);
    const wide = written({ width: 4000, height: 1, format: "rgb565" }, { rows: new Uint8Array(8000) });
    assert.ok(open(wide).memoryNeeded < 500);
  });

  it("tells where its pixels are, without a decoder", () => {
    const layout = new Layout();
    assert.deepEqual(readPixHeader(VERSION_1, layout), {
      width: 5,
      height: 2,
      frames: 2,
      plays: 4,
      start: 48,
      stride: 4,
      frameBytes: 12,
    });
    assert.deepEqual([layout.bits, layout.paletteSize, layout.translucent], [2, 3, true]);
    assert.equal(layout.palette.buffer, VERSION_1.buffer);
    assert.throws(() => readPixHeader(VERSION_1.subarray(0, -1), layout), { code: "read" });
  });

  it("of a later version is refused with the remedy", () => {
    assert.throws(() => open(VERSION_1.with(4, 2)), { code: "format", message: /version 2.*later ggi-xs/ });
  });

  it("that is cut or damaged gives pixels or an error of ours", () => {
    for (let length = 0; length < VERSION_1.length; length++) {
      assert.throws(() => open(VERSION_1.slice(0, length)).read("rgba8888", () => {}, { onFrame() {} }), {
        code: "read",
      });
    }
    let refused = 0;
    for (let at = 4; at < 32; at++) {
      for (let value = 0; value < 256; value += at >= 8 && at < 12 ? 51 : 1) {
        try {
          open(VERSION_1.with(at, value)).read("rgba8888", () => {});
        } catch (error) {
          assert.ok(["format", "read"].includes(error.code), `${value} at ${at}: ${error.stack}`);
          refused++;
        }
      }
    }
    assert.ok(refused > 2000);
  });
});
