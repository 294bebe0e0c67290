import assert from "node:assert/strict";
import { RowConverter, convertPicture } from "../../../dist/src/entry/gcp.js";
import { convertAll, onNodeAndXs } from "./engines.js";
import { seeded } from "./reference.js";

const CUBE = Array.from({ length: 64 }, (_, i) => (((i >> 4) << 16) | (((i >> 2) & 3) << 8) | (i & 3)) * 85);
/** Each target, its palette, and the distance between its levels. */
const TARGETS = [
  ["gray1", undefined, 255],
  ["gray4", undefined, 17],
  ["rgb332", undefined, 85],
  ["rgb565be", undefined, 8],
  ["palette1", [0, 0xffffff], 255],
  ["palette8", CUBE, 85],
];

const colorsOf = (bytes, width, height, format, sourcePalette) => [
  ...convertPicture(Uint8Array.from(bytes), width, height, format, "rgb888", { sourcePalette }),
];

onNodeAndXs("dithering", (run) => {
  for (const dither of ["ordered", "diffuse"]) {
    it(`keeps the mean of a flat area, when ${dither}`, async () => {
      const cases = TARGETS.flatMap((target) => [20, 100, 203].map((level) => [...target, level]));
      const results = await run(
        convertAll,
        cases.map(([to, palette, , level]) => [
          "gray8",
          to,
          Array(40 * 40).fill(level),
          40,
          40,
          { dither, palette },
        ]),
      );
      cases.forEach(([to, palette, step, level], i) => {
        const colors = colorsOf(results[i], 40, 40, to, palette);
        const mean = colors.reduce((sum, each) => sum + each) / colors.length;
        assert.ok(Math.abs(mean - level) < 0.3 + step / 70, `${level} in ${to} has a mean of ${mean}`);
      });
    });

    it(`leaves colours that the target holds, among others, when ${dither}`, async () => {
      const random = seeded(11);
      const held = TARGETS.map(([to, palette]) =>
        colorsOf(
          Array.from({ length: 512 }, () => random(palette === CUBE ? 64 : 256)),
          16,
          16,
          to,
          palette,
        ),
      );
      const isHeld = (_, i) => Math.floor(i / 3) % 3 === 0;
      const mixed = held.map((colors) => colors.map((level, i) => (isHeld(level, i) ? level : random(256))));
      const results = await run(
        convertAll,
        TARGETS.map(([to, palette], i) => ["rgb888", to, mixed[i], 16, 16, { dither, palette }]),
      );
      TARGETS.forEach(([to, palette], i) =>
        assert.deepEqual(
          colorsOf(results[i], 16, 16, to, palette).filter(isHeld),
          held[i].filter(isHeld),
          to,
        ),
      );
    });
  }

  it("spreads errors with Floyd and Steinberg's weights", async () => {
    const [width, height] = [70, 9];
    const random = seeded(12);
    const levels = Array.from({ length: width * height }, () => 1 + random(254));
    const owed = Array.from({ length: height + 1 }, () => Array(width + 2).fill(0));
    const expected = levels.map((level, i) => {
      const [x, y] = [1 + (i % width), Math.floor(i / width)];
      const wanted = Math.max(0, Math.min(255, level + Math.round(owed[y][x] / 16)));
      const shown = wanted < 128 ? 0 : 255;
      for (const [dx, dy, weight] of [
        [1, 0, 7],
        [-1, 1, 3],
        [0, 1, 5],
        [1, 1, 1],
      ])
        owed[y + dy][x + dx] += weight * (wanted - shown);
      return shown;
    });
    const [result] = await run(convertAll, [
      ["gray8", "gray1", levels, width, height, { dither: "diffuse" }],
    ]);
    assert.deepEqual([...convertPicture(Uint8Array.from(result), width, height, "gray1", "gray8")], expected);
  });
});

describe("a RowConverter that dithers", () => {
  const random = seeded(13);
  const picture = Uint8Array.from({ length: 3 * 50 * 12 }, () => random(256));

  it("gives part of a picture the pixels that the whole has, when ordered", () => {
    for (const [to, palette] of [["rgb332"], ["palette8", CUBE]]) {
      const whole = convertPicture(picture, 50, 12, "rgb888", to, { dither: "ordered", palette });
      const converter = new RowConverter("rgb888", to, { dither: "ordered", palette });
      converter.moveTo(5, 3);
      for (let at = 3 * 50 + 5; at < 9 * 50; at += 50)
        assert.deepEqual(converter.convert(picture.subarray(3 * at), 41), whole.slice(at, at + 41));
    }
  });

  it("diffuses from row to row, and afresh when it goes back", () => {
    const whole = convertPicture(picture, 50, 12, "rgb888", "rgb332", { dither: "diffuse" });
    const converter = new RowConverter("rgb888", "rgb332", { dither: "diffuse" });
    for (let pass = 0; pass < 2; pass++) {
      for (let at = 0; at < whole.length; at += 50)
        assert.deepEqual(converter.convert(picture.subarray(3 * at), 50), whole.slice(at, at + 50));
      converter.moveTo(0, 0);
    }
  });
});
