// Visuals on an emulated panel, in this process.
import assert from "node:assert/strict";
import ili9341 from "../../dist/drivers/boards/presets/ili9341.js";
import { Machine } from "../../dist/host-sim/machine.js";
import { open } from "../../dist/src/index.js";
import { installHost } from "./host.js";

/** A board whose glass is a small part of the controller's RAM, to keep tests quick. Its picture is `width`×`height`. */
export function smallBoard(width, height, more = {}) {
  return { ...ili9341, glass: { ...ili9341.glass, x: 3, y: 5, width: height, height: width }, ...more };
}

/** The windows in a trace, each with the number of pixels that followed it. */
export function windowsIn(trace) {
  const windows = [];
  const range = {};
  let command;
  for (const entry of trace) {
    if ("cmd" in entry) {
      command = entry.cmd;
      if (command === 0x2c) windows.push({ ...range, data: "" });
    } else if (command === 0x2c) {
      windows.at(-1).data += entry.data;
    } else if (command === 0x2a || command === 0x2b) {
      const [first, last] = [0, 4].map((at) => parseInt(entry.data.slice(at, at + 4), 16));
      Object.assign(
        range,
        command === 0x2a ? { x: first, width: last - first + 1 } : { y: first, height: last - first + 1 },
      );
    }
  }
  return windows;
}

/** The glass as 0xRRGGBB, row by row. */
export function colorsOf(machine) {
  const { rgba } = machine.glass();
  return Array.from(
    { length: rgba.length / 4 },
    (_, i) => (rgba[4 * i] << 16) | (rgba[4 * i + 1] << 8) | rgba[4 * i + 2],
  );
}

/** What an RGB565 panel shows for a colour: the nearest levels, widened by repeating their top bits. */
export function shown(color) {
  const channel = (shift, bits) => {
    const level = Math.round((((color >> shift) & 255) * (2 ** bits - 1)) / 255);
    return ((level << (8 - bits)) | (level >> (2 * bits - 8))) << shift;
  };
  return channel(16, 5) | channel(8, 6) | channel(0, 5);
}

/** Starts a machine with an empty allocator, and opens a visual on it. */
export function openPanel(mode, board = ili9341) {
  const trace = [];
  const machine = new Machine(board, { onTrace: (entry) => trace.push(entry) });
  const { runTimers } = installHost(machine);
  delete globalThis.ggiMemory;
  const vis = open(board, mode);
  return {
    vis,
    machine,
    trace,
    runTimers,
    /** The glass, once it is sure that the controller has no complaint. */
    glass() {
      assert.deepEqual(machine.problems, []);
      return colorsOf(machine);
    },
    /** The windows that `action` sends. */
    sent(action) {
      trace.length = 0;
      action();
      return windowsIn(trace);
    },
  };
}

/** Compares the glass with a picture of characters, each standing for a colour in `legend`. */
export function assertPicture(panel, picture, legend = { ".": 0, "#": 0xffffff }) {
  const names = new Map(Object.entries(legend).map(([name, color]) => [shown(color), name]));
  const { width } = panel.machine.glass();
  const text = panel
    .glass()
    .map((color, i) => (names.get(color) ?? "?") + (i % width === width - 1 ? "\n" : ""));
  assert.equal(text.join("").trim(), picture.replace(/ /g, "").trim());
}
