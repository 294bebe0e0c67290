// Each line of log is JSON: something for the test's hand to do at once, or a result.
import { log, now, open, panelOf, sleep } from "ggi-xs";
import * as drivers from "ggi-xs/drivers";
import { fileSource, openImage, showImage } from "ggi-xs/gpf";
import png from "ggi-xs/gpf/read/png";
import { calibrate, openInput } from "ggi-xs/input";
import st7789 from "../../../dist/drivers/panels/chips/st7789.js";
import { io } from "../../../dist/src/platform/index.js";
import { CARD, CHIPS, GLASS, PANEL } from "./facts.js";

const device = (wiring) => drivers[wiring.chip](wiring);
const result = (name, value) => log(JSON.stringify({ name, value }));
const board = drivers.defineBoard({
  name: "all",
  chip: "esp32",
  panel: st7789,
  glass: GLASS,
  bus: drivers.spiBus(PANEL),
});
const vis = open(board);

async function act(ms, action, ...values) {
  log(JSON.stringify({ action, values }));
  await sleep(ms);
}

function drain(input) {
  const events = [];
  while (input.pending > 0) events.push(input.read());
  return events;
}

/** Marks four pixels, and has each tapped wherever it shows on the glass. */
async function tapMarks(input, inset) {
  const [right, bottom] = [vis.width - 1 - inset, vis.height - 1 - inset];
  const marks = [
    [inset, inset, 0xff0000],
    [right, inset, 0x00ff00],
    [right, bottom, 0x0000ff],
    [inset, bottom, 0xffffff],
  ];
  for (const [x, y, color] of marks) {
    vis.foreground = color;
    vis.drawPixel(x, y);
  }
  vis.flush();
  log(JSON.stringify({ action: "look" }));
  const taps = [];
  for (const [x, y, color] of marks) {
    await act(150, "tapColor", color);
    const seen = drain(input).map((event) => `${event.type} ${event.x},${event.y}`);
    taps.push({ x, y, rawX: input.touch.rawX, rawY: input.touch.rawY, seen });
  }
  return taps;
}

async function tapCorners(input, mode = {}) {
  const taps = [];
  for (const mirror of [false, true]) {
    for (const rotation of [0, 90, 180, 270]) {
      panelOf(vis).setRotation(rotation, { mirror, mode });
      taps.push(...(await tapMarks(input, 0)).map((tap) => ({ ...tap, rotation, mirror })));
    }
  }
  return taps;
}

for (const name of ["ft6x06", "cst816", "gt911", "xpt2046", "apart"]) {
  const input = openInput([device(CHIPS[name])], vis);
  result(name, await tapCorners(input));
  if (name === "xpt2046") result("doubled", await tapCorners(input, "D2x2"));
  input.close();
}

// The driver is told nothing true about how this sensor lies.
const wrong = [device({ ...CHIPS.xpt2046, swap: false, flipX: false, flipY: true, rangeY: [0, 4095] })];
let input = openInput(wrong, vis);
panelOf(vis).setRotation(90, { mirror: true, mode: {} });
const uncalibrated = await tapMarks(input, 20);
result("uncalibrated", uncalibrated);
calibrate(input.touch, uncalibrated);
input.close();
input = openInput(wrong, vis);
result("calibrated", await tapCorners(input));

// An SD card's single-block read: CMD17, the data token, 512 bytes and a CRC.
const card = new (io().DmaSPI)(CARD);
const block = new Uint8Array(2 + 512 + 2);
function readBlock(number) {
  card.write(Uint8Array.of(0x51, 0, 0, number >> 8, number, 1));
  card.read(block);
  card.flush(true);
  return block.subarray(2, 514);
}
const size = new DataView(readBlock(0).slice().buffer).getUint32(0);
const file = {
  status: () => ({ size }),
  read(buffer, position) {
    const bytes = readBlock(1 + (position >> 9))
      .subarray(position & 511)
      .subarray(0, buffer.length);
    buffer.set(bytes);
    return bytes.length;
  },
};
panelOf(vis).setRotation(0, { mirror: false, mode: {} });
await act(0, "watchCard");
showImage(vis, openImage(fileSource(file), [png]), 0, 0);
vis.flush();
await act(150, "tap", 7, 9);
result(
  "beside the card",
  drain(input).map(({ x, y }) => [x, y]),
);
input.close();

for (const name of ["counter", "edges"]) {
  if (name === "edges") delete io().PulseCount;
  input = openInput([device(CHIPS.encoder)]);
  const totals = [];
  for (const detents of [10, -10]) {
    await act(500, "turn", detents);
    totals.push(drain(input).map(({ value }) => value));
  }
  result(name, totals);
  input.close();
}

input = openInput([device(CHIPS.buttons), device(CHIPS.stick)]);
const start = now();
await act(650, "press", "a");
await act(100, "release", "a");
result(
  "button",
  drain(input).map(({ type, time, origin, key }) => `${time - start} ${origin} ${type} ${key}`),
);
await act(100, "tilt", 1, -0.5);
await act(100, "tilt", 0, 0);
result(
  "stick",
  drain(input).map(({ axis, value }) => [axis, value]),
);
input.close();

for (const wiring of [CHIPS.ft6x06, CHIPS.gt911, { ...CHIPS.cst816, reset: 17 }, CHIPS.apart]) {
  await act(0, "unplug", wiring.chip);
  const began = now();
  try {
    openInput([device(CHIPS.buttons), device(wiring)], vis);
  } catch ({ code, message }) {
    result(`missing ${wiring.chip}`, { code, message, ms: now() - began });
  }
}
