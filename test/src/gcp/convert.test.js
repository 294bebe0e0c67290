import assert from "node:assert/strict";
import { RowConverter, convertPicture, pixelFormat, rowBytes } from "../../../dist/src/entry/gcp.js";
import { Converter } from "../../../dist/src/gcp/convert.kernel.js";
import { HEAP, makeLayout } from "../../../dist/src/gcp/converter.js";
import { makeDither } from "../../../dist/src/gcp/dither.js";
import { convertAll, onNodeAndXs } from "./engines.js";
import { bitsOf, idealLevels, randomFormat, seeded, valuesAt } from "./reference.js";

const MODELS = ["rgb", "y", "yuv", "CMYK", "CMY"];
const NAMED = [
  "gray1",
  "gray2lsb",
  "gray4",
  "gray8",
  "graya88",
  "rgb332",
  "rgb444",
  "rgb555",
  "rgb565be",
  "rgb565le",
  "rgb666",
  "rgb888",
  "bgr888",
  "bgrx8888",
  "rgba8888",
  "rgba5658",
  "rgba16",
  "rgb16le",
].map(pixelFormat);

const noise = (random, length) =>
  Array.from({ length }, () => [0, 255, random(256), random(256), random(256)][random(5)]);

function cases(random, pairs, width, options) {
  return pairs.map(([from, to]) => [
    from,
    to,
    noise(random, Math.ceil((width * bitsOf(from)) / 8)),
    width,
    1,
    options?.(),
  ]);
}

/** Each channel must be within half a level, and `slack(from, to, bits)` more, of its ideal. */
async function check(run, list, slack) {
  const results = await run(convertAll, list);
  list.forEach(([from, to, bytes, width, , options], i) => {
    for (let x = 0; x < width; x++) {
      const ideal = idealLevels(from, valuesAt(from, bytes, x), to, options?.background);
      const got = valuesAt(to, results[i], x);
      for (const { meaning, bits } of to.channels) {
        if (meaning === "x" && pixelFormat(from).name === pixelFormat(to).name) continue;
        if (Math.abs(got[meaning] - ideal[meaning]) <= 0.5 + slack(from, to, bits)) continue;
        assert.fail(
          `${pixelFormat(from).name} to ${pixelFormat(to).name}: ${meaning} is ${got[meaning]}, not ${ideal[meaning]}`,
        );
      }
    }
  });
}

onNodeAndXs("converting pixels", (run) => {
  it("gives each channel its nearest level, within a model", async () => {
    const random = seeded(1);
    const pairs = Array.from({ length: 300 }, (_, i) =>
      [i % 3 ? "rgb" : "y", i % 6 ? "rgb" : "y"].map((model) => randomFormat(random, model)),
    );
    await check(run, cases(random, pairs, 11), () => 0);
  });

  it("rounds once between models", async () => {
    const random = seeded(2);
    const pairs = Array.from({ length: 500 }, (_, i) =>
      [MODELS[i % 5], MODELS[Math.floor(i / 5) % 5]].map((model) => randomFormat(random, model)),
    );
    await check(run, cases(random, pairs, 7), () => 0.03);
  });

  it("gets the same from the loops for common formats", async () => {
    const pairs = NAMED.flatMap((from) => NAMED.map((to) => [from, to]));
    const slack = (from, to, bits) =>
      from.name.startsWith("rgb565") && to.name.startsWith("gray") ? 2 ** bits / 500 : 0.01;
    await check(run, cases(seeded(3), pairs, 37), slack);
  });

  it("lays alpha over a background", async () => {
    const random = seeded(4);
    const pairs = NAMED.filter(({ name }) => /rgba|graya/.test(name)).flatMap((from) =>
      NAMED.map((to) => [from, to]),
    );
    pairs.push(["rgba2222", "rgb565be"].map(pixelFormat), ["graya44", "rgb16"].map(pixelFormat));
    const list = cases(random, pairs, 35, () => ({ background: random(1 << 24) }));
    // Narrow channels are mixed at 8 bits, which may cost half a level of those, twice.
    await check(run, list, (from, to, bits) => (bits > 8 ? 0.03 : 2 ** bits / 256));
  });

  it("knows the colour bars of BT.601, and inks", async () => {
    const bars = [255, 255, 255, 255, 0, 0, 0, 255, 0, 0, 0, 255];
    const results = await run(convertAll, [
      ["rgb888", "yuv888-limited", bars, 4],
      ["rgb888", "yuv888", bars, 4],
      ["rgb888", "cmyk", [255, 0, 0, 0, 0, 0, 102, 51, 0], 3],
      ["cmyk", "yellow8", [1, 2, 3, 4], 1],
      ["rgba8888", "a8", [1, 2, 3, 4], 1],
      ["rgb888", "rgb565be", [255, 0, 0], 1],
    ]);
    assert.deepEqual(results, [
      [235, 128, 128, 81, 90, 240, 145, 54, 34, 41, 240, 110],
      [255, 128, 128, 76, 85, 255, 150, 44, 21, 29, 255, 107],
      [0, 255, 255, 0, 0, 0, 0, 255, 0, 128, 255, 153],
      [3],
      [4],
      [0xf8, 0],
    ]);
  });

  it("reads 4:2:2 and 4:2:0 in each order as the same picture in 4:4:4", async () => {
    const [width, height, half] = [37, 3, 19];
    const random = seeded(5);
    const [lumas, us, vs] = [width * height, 2 * half, 2 * half].map((length) => noise(random, length));
    const chromaAt = (x, y) => (y >> 1) * half + (x >> 1);
    const full = lumas.flatMap((luma, i) => [
      luma,
      ...[us, vs].map((plane) => plane[chromaAt(i % width, Math.floor(i / width))]),
    ]);
    const packed = (order) =>
      Array.from({ length: 4 * half * height }, (_, i) => {
        const [x, y] = [(i % (4 * half)) >> 1, Math.floor(i / (4 * half))];
        return order[i % 4] === "y"
          ? x < width
            ? lumas[y * width + x]
            : 0
          : { u: us, v: vs }[order[i % 4]][chromaAt(x, y)];
      });
    const forms = {
      ...Object.fromEntries(["yuyv", "yvyu", "uyvy", "vyuy"].map((order) => [order, packed(order)])),
      i420: [...lumas, ...us, ...vs],
      yv12: [...lumas, ...vs, ...us],
      nv12: [...lumas, ...us.flatMap((u, i) => [u, vs[i]])],
      nv21: [...lumas, ...vs.flatMap((v, i) => [v, us[i]])],
    };
    const names = Object.keys(forms);
    const results = await run(
      convertAll,
      ["", "-limited"].flatMap((range) =>
        names.flatMap((name, i) => [
          [name + range, `yuv888${range}`, forms[name], width, height],
          [`yuv888${range}`, name + range, full, width, height],
          [name + range, names[(i + 1) % 8] + range, forms[name], width, height],
          [name + range, "rgb888", forms[name], width, height],
        ]),
      ),
    );
    for (let i = 0; i < 16; i++) {
      const [spread, gathered, shuffled, colors] = results.slice(4 * i);
      assert.deepEqual([spread, gathered, shuffled], [full, forms[names[i % 8]], forms[names[(i + 1) % 8]]]);
      const from = pixelFormat(i < 8 ? "yuv888" : "yuv888-limited");
      for (let x = 0; x < lumas.length; x++) {
        const ideal = Object.values(idealLevels(from, valuesAt(from, full, x), pixelFormat("rgb888")));
        ideal.forEach((level, c) =>
          assert.ok(Math.abs(colors[3 * x + c] - level) < 0.501, `${names[i % 8]} at ${x}`),
        );
      }
    }
  });

  it("gives a block of 4:2:0 the mean of its chromas", async () => {
    const block = [1, 10, 200, 2, 20, 100, 3, 30, 100, 4, 100, 0];
    assert.deepEqual(await run(convertAll, [["yuv888", "i420", block, 2, 2]]), [[1, 2, 3, 4, 40, 100]]);
  });
});

describe("a Converter", () => {
  const palette = Array.from({ length: 200 }, (_, i) => Math.imul(i, 0x3779b1) & 0xffffff);
  function converter(from, to, { table = true, dither = "none", key } = {}) {
    const result = new Converter();
    [result.from, result.to] = [from, to].map((name) => {
      const format = pixelFormat(name);
      return makeLayout(format, palette.slice(0, 2 ** format.bitsPerPixel), HEAP);
    });
    if (key !== undefined) result.from.setKey(0, key);
    result.dither = makeDither(dither, 64, HEAP);
    if (table) result.table = new Uint8Array(result.tableBytes());
    result.prepare();
    return result;
  }

  it("converts any span of a row, with a table or without, and touches nothing else", () => {
    const random = seeded(6);
    const formats = [...NAMED, ...["palette1", "palette4", "palette8"].map(pixelFormat)];
    for (const from of formats) {
      for (const to of formats) {
        const source = Uint8Array.from(noise(random, rowBytes(from, 64)));
        const whole = new Uint8Array(rowBytes(to, 64));
        converter(from, to, { table: false }).convert(source, 0, whole, 0, 64);
        const before = Uint8Array.from(noise(random, whole.length));
        const after = Uint8Array.of(0, ...before)
          .slice(random(2) ? 1 : 0)
          .subarray(-whole.length);
        const [sourceX, targetX, count] = [random(17), random(17), random(48)];
        converter(from, to).convert(source, sourceX, after, targetX, count);
        for (let x = 0; x < 64; x++) {
          const isWithin = x >= targetX && x < targetX + count;
          const expected = isWithin ? valuesAt(to, whole, x - targetX + sourceX) : valuesAt(to, before, x);
          assert.deepEqual(valuesAt(to, after, x), expected, `${from.name} to ${to.name}`);
        }
      }
    }
  });

  it("blends, whether or not it dithers or searches", () => {
    for (const dither of ["none", "ordered", "diffuse"]) {
      const target = Uint8Array.of(0x00, 0x1f, 0x00, 0x1f, 0x00, 0x1f);
      converter("rgba8888", "rgb565be", { dither }).blend(
        Uint8Array.of(255, 0, 0, 255, 9, 9, 9, 0, 255, 0, 255, 132),
        0,
        target,
        0,
        3,
      );
      assert.deepEqual([...target], [0xf8, 0x00, 0x00, 0x1f, 0x80, 0x1f]);
      const indices = Uint8Array.of(250, 3);
      const [r, g, b] = [16, 8, 0].map((shift) => (palette[77] >> shift) & 255);
      converter("rgba8888", "palette8", { dither }).blend(
        Uint8Array.of(1, 2, 3, 0, r, g, b, 255),
        0,
        indices,
        0,
        2,
      );
      assert.deepEqual([...indices], [250, 77]);
    }
  });

  it("makes a keyed pixel clear", () => {
    const target = new Uint8Array(8);
    converter("gray16", "graya16", { key: 0x1234 }).convert(
      Uint8Array.of(0x12, 0x34, 0x12, 0x35),
      0,
      target,
      0,
      2,
    );
    assert.deepEqual([...target], [0x12, 0x34, 0, 0, 0x12, 0x35, 255, 255]);
  });
});

describe("gcp, given what it cannot use", () => {
  const row = new Uint8Array(8);
  for (const [call, code, message] of [
    [() => new RowConverter("rgb888", "palette4"), "pixel-format", /without a palette/],
    [() => new RowConverter("palette4", "rgb888"), "pixel-format", /sourcePalette/],
    [() => new RowConverter("rgb888", "palette1", { palette: [0, 1, 2] }), "pixel-format", /1 to 2 colours/],
    [() => new RowConverter("nv12", "rgb888"), "pixel-format", /convertPicture/],
    [() => new RowConverter("rgb888", "gray1", { dither: "floyd" }), "argument", /"diffuse"/],
    [() => new RowConverter("rgba", "rgb", { background: "white" }), "argument", /0xffffff/],
    [() => new RowConverter("rgb888", "gray1").convert(row, 3), "argument", /take 9 bytes, but there are 8/],
    [() => new RowConverter("rgb888", "gray1").convert(row, NaN), "argument", /whole number/],
    [() => new RowConverter("rgb888", "gray1").convert([1, 2, 3], 1), "argument", /Uint8Array/],
    [() => convertPicture(row, 3, 3, "i420", "gray8"), "argument", /take 17 bytes/],
  ]) {
    it(`says ${message}`, () => assert.throws(call, { name: "GgiError", code, message }));
  }
});
