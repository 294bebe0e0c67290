import assert from "node:assert/strict";
import { BLACK, BLUE, GREEN, PLAIN_GLASS, RED, Rig, WHITE } from "./rig.js";

const ROTATIONS = [0, 90, 180, 270];
const ILI9341_GLASS = { ...PLAIN_GLASS, mirrored: true, bgr: true };

/** Marks the corners of a picture placed at (x, y), and asserts that the user sees just those, upright. */
function assertUpright(rig, x, y, width, height) {
  const [right, bottom] = [width - 1, height - 1];
  rig.plot(x, y, "F800").plot(x + right, y, "07E0");
  rig.plot(x, y + bottom, "001F").plot(x + right, y + bottom, "FFFF");
  const glass = rig.machine.glass();
  assert.deepEqual([glass.width, glass.height], [width, height]);
  assert.deepEqual(rig.reported().lit(), {
    "0,0": RED,
    [`${right},0`]: GREEN,
    [`0,${bottom}`]: BLUE,
    [`${right},${bottom}`]: WHITE,
  });
}

describe("the glass", () => {
  // The offsets that other libraries' drivers add to CASET and RASET, under MADCTL 00, 60, C0 and A0.
  for (const [width, height, offsets] of [
    [240, 320, "0,0 0,0 0,0 0,0"],
    [135, 240, "52,40 40,53 53,40 40,52"],
    [240, 240, "0,0 0,0 0,80 80,0"],
    [240, 280, "0,20 20,0 0,20 20,0"],
    [170, 320, "35,0 0,35 35,0 0,35"],
  ]) {
    it(`of a ${width}x${height} ST7789 is upright in each rotation`, () => {
      const places = offsets.split(" ").map((pair) => pair.split(",").map(Number));
      const glass = { x: places[0][0], y: places[0][1], width, height, inverted: true };
      ["00", "60", "C0", "A0"].forEach((madctl, turn) => {
        const rig = Rig.awake({ glass, rotation: ROTATIONS[turn] }).send(`21, 36:${madctl}`);
        assertUpright(rig, ...places[turn], ...(turn % 2 ? [height, width] : [width, height]));
      });
    });
  }

  it("of an ILI9341 mounted sideways is upright in each rotation, after the usual vendor block", () => {
    ["28", "88", "E8", "48"].forEach((madctl, turn) => {
      const glass = { ...ILI9341_GLASS, mount: 90 };
      const rig = new Rig({ controller: "ili9341", glass, rotation: ROTATIONS[turn] }).pulseReset(10);
      rig.send("120 ms, CF:00 C1 30, ED:64 03 12 81, E8:85 00 78, CB:39 2C 00 34 02, F7:20, EA:00 00, C0:23");
      rig.send("C1:10, C5:3E 28, C7:86, B1:00 18, B6:08 82 27, F2:00, 26:01");
      rig.send(`11, 120 ms, 3A:55, 36:${madctl}, 20, 13`).fill("0000").send("29");
      assertUpright(rig, 0, 0, ...(turn % 2 ? [240, 320] : [320, 240]));
    });
  });

  it("shows a driver that ignores its mirror and colour order as mirrored, with red for blue", () => {
    const rig = Rig.awake({ controller: "ili9341", glass: ILI9341_GLASS }).plot(0, 0, "F800");
    assert.deepEqual(rig.lit(), { "239,0": BLUE });
  });

  it("shows a negative if it is IPS and INVON is missing", () => {
    const rig = Rig.awake({ glass: { ...PLAIN_GLASS, inverted: true } }).plot(0, 0, "F800");
    assert.deepEqual(rig.row(0, 0, 2), ["00ffff", WHITE]);
    assert.deepEqual(rig.send("21").row(0, 0, 2), [RED, BLACK]);
    assert.deepEqual(rig.send("20, 28").lit(), {});
  });

  it("does not show RAM that lies beside it", () => {
    const rig = Rig.awake({ glass: { x: 52, y: 40, width: 135, height: 240 } });
    for (const [x, y] of [
      [51, 40],
      [52, 39],
      [187, 279],
      [186, 280],
    ])
      rig.plot(x, y, "FFFF");
    assert.deepEqual(rig.lit(), {});
  });
});
