import assert from "node:assert/strict";
import { pixelFormat, rowBytes } from "../../../dist/src/entry/gcp.js";
import { onNodeAndXs } from "./engines.js";
import { randomFormat, seeded } from "./reference.js";

const SPELLINGS = {
  mono: "gray1",
  Mono1: "gray1",
  mono1lsb: "gray1lsb",
  GREY4: "gray4",
  Y8: "gray8",
  gray: "gray8",
  P4: "palette4",
  " RGB565 ": "rgb565be",
  rgb565LE: "rgb565le",
  rgb555: "rgb555be",
  rgb444: "rgb444",
  rgb666: "rgb666",
  rgb332: "rgb332",
  rgb24: "rgb888",
  rgba: "rgba8888",
  rgb565a8: "rgba5658be",
  cmyk: "CMYK8888",
  kcmy16le: "KCMY16le",
  Yellow8: "yellow8",
  YUY2: "yuyv",
  "uyvy-limited": "uyvy-limited",
  yuv420p: "i420",
  NV21: "nv21",
  yv12: "yv12",
  alpha4: "a4",
  ra1_6: "ra1_6",
};

onNodeAndXs("the names of pixel formats", (run) => {
  it("are understood as people spell them", async () => {
    const names = await run(
      (gcp, list) => list.map((name) => gcp.pixelFormat(name).name),
      Object.keys(SPELLINGS),
    );
    assert.deepEqual(names, Object.values(SPELLINGS));
  });
});

describe("a pixel format", () => {
  it("is given again by its name, and by a copy of it", () => {
    const random = seeded(7);
    const described = Array.from({ length: 3000 }, (_, i) =>
      randomFormat(random, ["rgb", "y", "yuv", "CMYK", "i"][i % 5]),
    );
    for (const each of [...described, ...Object.keys(SPELLINGS)]) {
      const format = pixelFormat(each);
      if (each.channels) assert.deepEqual(format.channels, each.channels);
      assert.deepEqual(pixelFormat(format.name), format);
      assert.deepEqual(pixelFormat({ ...format }), format);
    }
  });

  it("has rows of whole bytes, and of whole pairs in 4:2:2", () => {
    const sizes = ["mono1", "rgb444", "rgb666", "yuyv"].map((name) => rowBytes(pixelFormat(name), 9));
    assert.deepEqual(sizes, [2, 14, 27, 20]);
  });

  it("is refused with the reason", () => {
    for (const [format, message] of [
      ["", /not a pixel format/],
      ["yuv411", /not a pixel format/],
      ["png", /not a pixel format/],
      ["rgb56", /not a pixel format/],
      ["constructor", /not a pixel format/],
      ["gray17", /1 to 16/],
      ["rgr888", /twice/],
      ["ry88", /mix rgb and yuv/],
      ["yyuv", /yuyv, yvyu/],
      ["rgb888-limited", /for YUV/],
      ["gray8lsb", /bit order/],
      ["rgb444le", /whole bytes/],
      [undefined, /a name such as/],
      [{ ...pixelFormat("rgb888"), planes: 3 }, /i420/],
    ]) {
      assert.throws(() => pixelFormat(format), { code: "pixel-format", message });
    }
  });
});
