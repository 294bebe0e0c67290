import { boards } from "../../dist/drivers/boards/index.js";
import { defineBoard } from "../../dist/drivers/index.js";
import { Machine } from "../../dist/host-sim/machine.js";
import { open, panelOf } from "../../dist/src/index.js";
import { installHost } from "../support/host.js";
import { openPanel } from "../support/panel.js";

export const ROTATIONS = [0, 90, 180, 270];
export const [BLACK, WHITE] = [0, 0xffffff];

/** A preset, with changes to its definition. Those to its glass are added to what it has. */
export function board(name, { glass, ...changes } = {}) {
  const preset = boards.find((each) => each.name === name);
  return defineBoard({ ...preset, ...changes, glass: { ...preset.glass, ...glass } });
}

/** As `openPanel`, with the handle, and a way to fill a box. */
export function start(chosen, mode) {
  const rig = openPanel(mode, typeof chosen === "string" ? board(chosen) : chosen);
  const { vis, trace } = rig;
  return {
    ...rig,
    panel: panelOf(vis),
    box(color, x = 0, y = 0, width = vis.width, height = vis.height) {
      vis.foreground = color;
      vis.drawBox(x, y, width, height);
    },
    /** The trace of `action`. */
    traced(action) {
      trace.length = 0;
      action();
      return [...trace];
    },
  };
}

/** A machine that `harm` has been done to, and a function that opens its board. */
export function broken(name, harm) {
  const machine = new Machine(board(name));
  harm(machine.faults);
  installHost(machine);
  delete globalThis.ggiMemory;
  return { machine, openIt: () => open(machine.board) };
}

export const commandsIn = (trace) => trace.flatMap((entry) => entry.cmd ?? []);
export const dataIn = (trace) => trace.map((entry) => entry.data ?? "").join("");

/** The places of the pixels that are nearer to white than to black, as "x,y". */
export function litIn(machine) {
  const { width, rgba } = machine.glass();
  const places = [];
  for (let i = 0; i < rgba.length / 4; i++)
    if (rgba[4 * i + 1] > 127) places.push(`${i % width},${Math.floor(i / width)}`);
  return places;
}

/** The places of a box, in the order of `litIn`. */
export function placesOf(x, y, width, height) {
  return Array.from({ length: width * height }, (_, i) => `${x + (i % width)},${y + Math.floor(i / width)}`);
}
