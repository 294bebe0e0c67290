import assert from "node:assert/strict";
import { inflateSync } from "node:zlib";
import { createImage } from "../../../../dist/src/gpf/write/output.js";
import { needs } from "../../../support/needs.js";
import { chunksOf, encode, magick, random, readBack, writers } from "./support.js";

const CLEAR = 0xff000000;

function animate(type, options, frames) {
  const parts = [];
  const output = createImage(writers[type], (bytes) => parts.push(Buffer.from(bytes)), {
    ...options,
    frames: frames.length,
  });
  for (const { pixels, ...frame } of frames) {
    output.setFrame(frame);
    output.write(Uint8Array.from(pixels));
  }
  return Buffer.concat(parts);
}

describe("written animations", () => {
  it("as GIF keep each frame's palette, delay and clear pixels", function () {
    needs(this, "imagemagick");
    const file = animate(
      "gif",
      { width: 2, height: 1, format: "palette8", palette: [0xff0000, CLEAR], plays: 3 },
      [
        { pixels: [0, 0] },
        { pixels: [2, 4], delay: 254, palette: [0, 0, 0x0000ff, CLEAR, CLEAR] },
        { pixels: [1, 2] },
      ],
    );
    const rgba = readBack("gif", file);
    const seen = Array.from({ length: 6 }, (_, i) =>
      rgba[4 * i + 3] ? Buffer.from(rgba).toString("hex", 4 * i, 4 * i + 3) : "clear",
    );
    assert.deepEqual(seen, ["ff0000", "ff0000", "0000ff", "clear", "000000", "0000ff"]);
    assert.equal(magick(file, "gif:-", "-format", "%T ", "info:").toString(), "10 25 25 ");
    assert.ok(file.includes("NETSCAPE2.0\x03\x01\x02\x00\x00", 0, "latin1"), "three plays are two repeats");
  });

  it("as GIF loop for ever unless told, and have no loop to play once", () => {
    const file = (plays) =>
      encode("gif", { width: 1, height: 1, format: "gray8", frames: 2, plays }, Uint8Array.of(1, 2));
    assert.ok(file(undefined).includes("NETSCAPE2.0\x03\x01\x00\x00\x00", 0, "latin1"));
    assert.ok(!file(1).includes("NETSCAPE"));
  });

  it("as APNG number their chunks in order, with a whole stream for each frame", () => {
    const next = random(2);
    const noise = () => Array.from({ length: 1500 }, () => next(256));
    const frames = [{ pixels: noise(), delay: 40 }, { pixels: noise(), delay: 70_000 }, { pixels: noise() }];
    const palette = Array.from({ length: 256 }, (_, i) => i);
    const chunks = chunksOf(
      animate("png", { width: 1500, height: 1, format: "palette8", palette, plays: 2 }, frames),
    );
    assert.match(
      chunks.map(({ type }) => type).join(" "),
      /^IHDR acTL PLTE fcTL( IDAT)+( fcTL( fdAT){2,}){2} IEND$/,
    );
    assert.equal(chunks[1].data.toString("hex"), "0000000300000002");
    const numbered = chunks.filter(({ type }) => type[0] === "f");
    numbered.forEach(({ data }, i) => assert.equal(data.readUInt32BE(0), i));

    const found = [];
    for (const { type, data } of chunks) {
      if (type === "fcTL")
        found.push({ ms: (1000 * data.readUInt16BE(20)) / data.readUInt16BE(22), parts: [] });
      if (type.endsWith("AT")) found.at(-1).parts.push(data.subarray(type === "fdAT" ? 4 : 0));
    }
    assert.deepEqual(
      found.map(({ ms }) => ms),
      [40, 70_000, 70_000],
    );
    found.forEach(({ parts }, i) =>
      assert.deepEqual([...inflateSync(Buffer.concat(parts))], [0, ...frames[i].pixels]),
    );
  });
});
