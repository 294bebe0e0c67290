import assert from "node:assert/strict";
import { PaletteChooser } from "../../../dist/src/entry/gcp.js";
import { convertAll, onNodeAndXs } from "./engines.js";
import { seeded } from "./reference.js";

const CLEAR = 0xff000000 | 0;
const bytesOf = (color) => [(color >> 16) & 255, (color >> 8) & 255, color & 255, 255 - (color >>> 24)];
const apart = (a, b) => bytesOf(a).reduce((sum, level, i) => sum + (level - bytesOf(b)[i]) ** 2, 0);

function nearest(palette, color) {
  const distances = palette.map((entry) => apart(entry, color));
  return distances.indexOf(Math.min(...distances));
}

const chooseAll = (gcp, cases) =>
  cases.map(([bytes, size, options]) => {
    const chooser = new gcp.PaletteChooser("rgba8888", options ?? {});
    chooser.add(Uint8Array.from(bytes), bytes.length / 4);
    return chooser.choose(size);
  });

onNodeAndXs("palettes", (run) => {
  it("give a colour the first of its nearest entries", async () => {
    const random = seeded(8);
    // Coarse colours make ties.
    const cases = [1, 2, 16, 17, 100, 256].flatMap((size) =>
      [0xffffff, 0xc0c0c0, 0x0000ff, 0x7fffffff].map((mask) =>
        [size, 150].map((length) =>
          Array.from({ length }, () => random(2 ** 31) & (length === size ? mask : mask | 0x202020)),
        ),
      ),
    );
    const results = await run(
      convertAll,
      cases.map(([palette, colors]) => [
        "rgba8888",
        "palette8",
        colors.flatMap(bytesOf),
        150,
        1,
        { palette },
      ]),
    );
    assert.deepEqual(
      results,
      cases.map(([palette, colors]) => colors.map((color) => nearest(palette, color))),
    );
  });

  it("keep the clear entry for pixels that are mostly clear, whatever their colour", async () => {
    const pixels = [0, 0, 0, 255, 255, 255, 255, 0, 255, 255, 255, 127, 0, 0, 0, 128];
    const palettes = [2, 40].map((length) => Array.from({ length }, (_, i) => (i === 1 ? CLEAR : 0xffffff)));
    const results = await run(
      convertAll,
      palettes.map((palette) => ["rgba8888", "palette8", pixels, 4, 1, { palette }]),
    );
    assert.deepEqual(results, [
      [0, 1, 1, 0],
      [0, 1, 1, 0],
    ]);
  });

  it("are the picture's own colours when those are few", async () => {
    const random = seeded(9);
    const sets = [1, 2, 16, 256].map((size) =>
      Array.from({ length: size }, (_, i) => 0x404040 + i + ((i % 3) << 24)),
    );
    const pictures = sets.map((set) => [
      ...set,
      ...Array.from({ length: 600 }, () => set[random(set.length) >> 2]),
    ]);
    const results = await run(chooseAll, [
      ...pictures.map((colors, i) => [colors.flatMap(bytesOf), sets[i].length, { cells: 256 }]),
      [[9, 9, 9, 0, 1, 2, 3, 255, 7, 7, 7, 0], 16],
      [[9, 9, 9, 127, 1, 2, 3, 128], 16, { hardAlpha: true }],
      [[9, 9, 9, 0], 16, { background: 0x123456 }],
      [[], 16],
    ]);
    sets.forEach((set, i) => assert.deepEqual(results[i].toSorted(), set.toSorted()));
    assert.deepEqual(results.slice(4), [[CLEAR, 0x010203], [CLEAR, 0x010203], [0x123456], [0]]);
  });

  it("find the clusters of a picture with more colours than cells", async () => {
    const random = seeded(10);
    const centres = [0x202020, 0xe02020, 0x20e020, 0x2020e0, 0xe0e020, 0x808080, 0x20e0e0, 0xe0e0e0];
    const pixels = Array.from(
      { length: 4000 },
      (_, i) => centres[i % 8] + [1, 256, 65536].reduce((sum, unit) => sum + unit * (random(21) - 10), 0),
    );
    const [palette] = await run(chooseAll, [[pixels.flatMap(bytesOf), 8, { cells: 256 }]]);
    for (const centre of centres)
      assert.ok(apart(palette[nearest(palette, centre)], centre) <= 3, centre.toString(16));
  });
});

describe("a PaletteChooser", () => {
  it("counts more pixels than a sum can hold", () => {
    const chooser = new PaletteChooser("gray8");
    const row = new Uint8Array(10000).fill(255).fill(250, 0, 1);
    for (let y = 0; y < 900; y++) chooser.add(row, row.length);
    assert.deepEqual(chooser.choose(4).toSorted(), [0xfafafa, 0xffffff]);
    assert.deepEqual(chooser.choose(1), [0xffffff]);
    assert.throws(() => chooser.add(row, 1), { code: "closed" });
  });
});
