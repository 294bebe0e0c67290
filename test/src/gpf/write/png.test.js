import assert from "node:assert/strict";
import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { PNG } from "pngjs";
import { chunksOf, encode, photo, random } from "./support.js";

const streamOf = (chunks) =>
  Buffer.concat(chunks.filter(({ type }) => type === "IDAT").map(({ data }) => data));

/** Runs, noise and copies of what came before, near and far. */
function repetitive(length, seed, levels) {
  const next = random(seed);
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length;) {
    const [kind, distance] = [next(3), 1 + next(Math.min(at, 2 ** next(17)))];
    for (let end = Math.min(length, at + 1 + next(2 ** next(11))); at < end; at++)
      bytes[at] = kind === 0 || distance > at ? next(levels) : bytes[at - distance];
  }
  return bytes;
}

describe("the PNG writer", () => {
  it("gives pngjs the same pixels for any size, content and budget", () => {
    const sides = [fc.integer({ min: 1, max: 400 }), fc.integer({ min: 1, max: 120 })];
    const budget = fc.constantFrom(undefined, 11_000, 30_000, 300_000);
    const property = fc.property(
      ...sides,
      fc.nat(),
      fc.constantFrom(2, 20, 256),
      budget,
      (width, height, seed, levels, budget) => {
        const pixels = repetitive(4 * width * height, seed, levels);
        const file = encode("png", { width, height, format: "rgba8888", budget }, pixels);
        assert.ok(PNG.sync.read(file).data.equals(pixels));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("never refers further back than the window that it declares", () => {
    const palette = Array.from({ length: 256 }, (_, i) => i);
    for (const budget of [8500, undefined, 60_000]) {
      const options = { width: 300, height: 200, format: "palette8", palette, budget };
      const stream = streamOf(chunksOf(encode("png", options, repetitive(60_000, 3, 256))));
      const windowBits = 8 + (stream[0] >> 4);
      assert.ok(windowBits < 15);
      assert.equal(inflateSync(stream, { windowBits, chunkSize: 64 }).length, 301 * 200);
    }
  });

  it("comes within 12% of zlib by default, and within 3% with a large budget", () => {
    const [width, height] = [320, 240];
    const pixels = photo(width, height);
    for (const [budget, most] of [
      [undefined, 1.12],
      [300_000, 1.03],
    ]) {
      const file = encode("png", { width, height, format: "rgb888", budget }, pixels);
      const theirs = deflateSync(inflateSync(streamOf(chunksOf(file)))).length;
      assert.ok(file.length <= most * theirs, `${file.length} bytes against ${theirs}`);
      assert.ok(file.length < 0.5 * pixels.length, "the filters should halve a smooth picture");
    }
  });

  it("keeps its codes to 15 bits when the best ones would be longer", () => {
    // Counts that double make a chain, which hangs below the tree of the hundred common bytes.
    const next = random(4);
    const pixels = Uint8Array.from({ length: 30_000 }, () => next(100));
    for (let rare = 0, at = 0; rare < 10; rare++)
      for (let i = 0; i < 2 ** rare; i++) pixels[(at += 20)] = 200 + rare;
    const palette = Array.from({ length: 256 }, (_, i) => i);
    const file = encode(
      "png",
      { width: 30_000, height: 1, format: "palette8", palette, budget: 400_000 },
      pixels,
    );
    assert.ok(
      inflateSync(streamOf(chunksOf(file)))
        .subarray(1)
        .equals(pixels),
    );
  });
});
