// What reaches the glass: offsets, mirrors, wire formats, widened windows, dithering and scrolling.
import assert from "node:assert/strict";
import { definePanel, i2cBus, i80Bus } from "../../dist/drivers/index.js";
import st7735 from "../../dist/drivers/panels/chips/st7735.js";
import st7789 from "../../dist/drivers/panels/chips/st7789.js";
import { checkMode } from "../../dist/src/index.js";
import { BLACK, ROTATIONS, WHITE, board, commandsIn, dataIn, litIn, placesOf, start } from "./support.js";

const SMALL = { x: 5, y: 7, width: 41, height: 29 };
const PINS = Array.from({ length: 16 }, (_, bit) => 32 + bit);
const parallel = (bits) => i80Bus({ data: PINS.slice(0, bits), write: 6, dc: 2, hz: 20e6 });

/** Glass that lies off centre in its RAM, and each wire format and bus. */
const ODD = {
  "135×240 ST7789": board("lilygo-t-display"),
  "240×240 ST7789": board("st7789", { glass: { height: 240 } }),
  "ST7789 at 12 bits": board("st7789", { glass: SMALL, depth: 12 }),
  "ST7789 at 18 bits": board("st7789", { glass: SMALL, depth: 18 }),
  "ST7789 without a reset pin": board("st7789", { glass: SMALL, reset: undefined }),
  "ILI9488 on 8 bits": board("ili9488", { glass: SMALL, bus: parallel(8) }),
  "ILI9488 on 16 bits": board("ili9488", { glass: SMALL, bus: parallel(16) }),
  "128×128 ST7735": board("st7735", {
    panel: definePanel(st7735, { ramHeight: 132 }),
    glass: { height: 128 },
  }),
  "a chip of the user's": board("st7789", {
    panel: definePanel(st7789, {
      name: "xy1234",
      ramWidth: 64,
      ramHeight: 48,
      setup: ["B9" + " 01".repeat(34), "5 ms"],
    }),
    glass: SMALL,
  }),
  "128×96 SSD1351": board("ssd1351", { glass: { height: 96 } }),
  "128×32 SSD1306": board("ssd1306", { glass: { height: 32, sequentialRows: true } }),
  "72×40 SSD1306": board("ssd1306", { glass: { x: 28, width: 72, height: 40 } }),
  SH1106: board("sh1106"),
  "96×96 SSD1327 on I2C": board("ssd1327", {
    glass: { x: 16, width: 96, height: 96 },
    bus: i2cBus({ data: 6, clock: 7 }),
  }),
  "176×264 e-paper": board("ssd1680", { glass: { x: 0, width: 176, height: 264 } }),
  "memory LCD": board("sharp"),
};

/** One board of each family and wire format, small where its glass can be. */
const KINDS = [
  ODD["ST7789 at 12 bits"],
  ODD["ST7789 at 18 bits"],
  ...["ssd1351", "ssd1306", "ssd1327", "ssd1680"].map((name) => board(name)),
];
const nameOf = ({ controller, depth }) => controller + (depth ? ` at ${depth} bits` : "");

describe("panels' drivers", () => {
  for (const [name, odd] of Object.entries(ODD)) {
    it(`show all four edges of ${name} in each rotation, mirrored or not`, () => {
      for (const [rotation, mirror] of ROTATIONS.flatMap((turn) => [
        [turn, false],
        [turn, true],
      ])) {
        const { vis, box, machine } = start({ ...odd, rotation, mirror });
        const { width, height } = vis;
        box(WHITE);
        box(BLACK, 1, 1, width - 2, height - 2);
        vis.flush();
        box(WHITE, 3, 2, 3, 1);
        vis.flush();
        const edges = [
          [0, 0, width, 1],
          [0, height - 1, width, 1],
          [0, 0, 1, height],
          [width - 1, 0, 1, height],
        ];
        const expected = [...edges, [mirror ? width - 6 : 3, 2, 3, 1]].flatMap((each) => placesOf(...each));
        assert.deepEqual(new Set(litIn(machine)), new Set(expected), `${rotation}, ${mirror}`);
        assert.deepEqual(machine.problems, []);
      }
    });
  }

  it("use columns 2 to 129 of an SH1106, either way up", () => {
    for (const rotation of [0, 180]) {
      const { vis, traced } = start({ ...board("sh1106"), rotation });
      const trace = traced(() => vis.flush());
      assert.deepEqual(commandsIn(trace).slice(0, 3), [0xb0, 0x02, 0x10]);
      assert.equal(trace[3].data.length / 2, 128);
    }
  });

  for (const [mode, kind] of [
    [undefined, "a frame"],
    [{ frames: 0, listBytes: 64 }, "all forgotten"],
  ]) {
    it(`send pages 0 and 1 alone for rows 5 to 10 of an SSD1306, and keep their other pixels, with ${kind}`, () => {
      const { vis, box, traced, machine } = start("ssd1306", mode);
      const dots = Array.from({ length: 16 }, (_, y) => [20 + y, y]);
      for (const [x, y] of dots) box(WHITE, x, y, 1, 1);
      vis.flush();
      if (mode) assert.throws(() => vis.getPixel(20, 0), { code: "forgotten" });
      box(WHITE, 10, 5, 40, 6);
      const trace = traced(() => vis.flush());
      assert.deepEqual(commandsIn(trace), [0xb0, 0x0a, 0x10, 0xb1, 0x0a, 0x10]);
      assert.equal(dataIn(trace).length / 2, 80);
      assert.deepEqual(new Set(litIn(machine)), new Set([...dots.map(String), ...placesOf(10, 5, 40, 6)]));
    });
  }

  it("send only the lines of a memory LCD that changed", () => {
    const { vis, box, traced } = start("sharp");
    vis.flush();
    box(WHITE, 0, 2, 1, 1);
    assert.equal(dataIn(traced(() => vis.flush())), `c0c080${"00".repeat(49)}0000`);
  });

  it("send 1.5, 2 or 3 bytes a pixel", () => {
    const sent = (depth) => {
      const { vis, box, traced } = start(board("st7789", { glass: SMALL, depth }));
      vis.flush();
      box(0xff8800, 0, 0, 2, 1);
      return traced(() => vis.flush()).at(-1).data;
    };
    assert.deepEqual([12, 16, 18].map(sent), ["f80f80", "fc40fc40", "ff8800ff8800"]);
  });

  it("give each panel its own format when none is asked for", () => {
    const formats = ["st7789", "ili9488", "ssd1306", "ssd1327"].map((name) => start(name).vis.format.name);
    assert.deepEqual(formats, ["rgb565be", "rgb888", "gray1", "gray4"]);
  });

  it("show the 16 greys of an SSD1327 exactly", () => {
    const { vis, box, glass } = start("ssd1327");
    for (let level = 0; level < 16; level++) box(0x111111 * level, 0, 8 * level, 128, 8);
    vis.flush();
    assert.ok(glass().every((color, i) => color === 0x111111 * (i >> 10)));
  });

  it("dither a colour on one bit, the same however it is cut up", () => {
    const { vis, box, machine, traced } = start({ ...board("ssd1306"), rotation: 90 }, "[C16]");
    box(0xff8000);
    vis.flush();
    // Orange has a luma of 151.
    assert.ok(Math.abs(litIn(machine).length / (128 * 64) - 151 / 255) < 0.02);
    box(0xff8000, 3, 5, 17, 9);
    assert.deepEqual(
      traced(() => vis.flush()),
      [],
    );
  });

  for (const kind of KINDS) {
    it(`show every mode on ${nameOf(kind)}`, () => {
      const types = ["C8", "C12", "C16", "C24", "C24/32", "K1", "K4", "K8", "P1", "P4", "P8", "Y24"];
      for (const [index, graphType] of types.entries()) {
        const zoom = 1 + (index % 3 === 0);
        const mode = { graphType, frames: index % 2, dpp: { width: zoom, height: zoom } };
        const { vis, box, machine } = start(kind, mode);
        box(WHITE, 3, 1, 5, 2);
        vis.flush();
        assert.deepEqual(litIn(machine), placesOf(3 * zoom, zoom, 5 * zoom, 2 * zoom), graphType);
      }
    });

    it(`show a text mode and obey gamma on ${nameOf(kind)}`, () => {
      const plain = start(kind);
      plain.vis.foreground = WHITE;
      plain.vis.putString(6, 8, "Hi");
      plain.vis.flush();
      const letters = litIn(plain.machine);
      assert.ok(letters.length > 20);

      const { vis, machine } = start(kind, "[T16]");
      vis.foreground = WHITE;
      vis.putString(1, 1, "Hi");
      vis.flush();
      assert.deepEqual(litIn(machine), letters);
      const { red, green, blue } = vis.getGammaMap();
      vis.setGammaMap({ red: red.toReversed(), green: green.toReversed(), blue: blue.toReversed() });
      vis.flush();
      const { width, height } = machine.glass();
      const lit = new Set(litIn(machine));
      assert.deepEqual(
        [lit.size, letters.some((place) => lit.has(place))],
        [width * height - letters.length, false],
      );
    });
  }

  for (const name of ["st7735", "ssd1351", "ssd1306", "sh1106", "ssd1327"]) {
    it(`scroll ${name} in hardware in each rotation`, () => {
      for (const rotation of ROTATIONS) {
        const turned = { ...board(name), rotation };
        const { width, height } = checkMode(turned).mode.visible;
        const { vis, box, machine, traced } = start(turned, `#${width + 16}x${height + 16}[P1]`);
        for (let y = 0; y < vis.height; y++) box(WHITE, (y * 7) % vis.width, y, 3, 1);
        const everything = dataIn(traced(() => vis.flush())).length;
        const [x, y] = rotation % 180 ? [5, 0] : [0, 5];
        assert.ok(dataIn(traced(() => vis.setOrigin(x, y))).length <= everything / 4);
        const pixels = vis.getBox(x, y, width, height);
        assert.deepEqual(
          litIn(machine),
          placesOf(0, 0, width, height).filter((_, i) => pixels[i]),
        );
        assert.deepEqual(machine.problems, []);
      }
    });
  }
});
