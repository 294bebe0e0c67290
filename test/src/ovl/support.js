import assert from "node:assert/strict";
import { createBob } from "../../../dist/src/entry/blt.js";
import { attach } from "../../../dist/src/entry/ovl.js";
import { installHost } from "../../support/host.js";
import { assertPicture, openPanel, smallBoard } from "../../support/panel.js";

export const LEGEND = { ".": 0, "#": 0xffffff, r: 0xff0000, g: 0x00ff00, b: 0x0000ff };

/** A bob from rows of LEGEND's characters, in which "_" is clear. */
export function bobOf(picture) {
  const rows = picture.split(" ");
  const pixels = Uint8Array.from(rows.join(""), (name) => Object.keys(LEGEND).indexOf(name));
  const key = picture.includes("_") ? 255 : undefined;
  const palette = Object.values(LEGEND);
  return createBob({ width: rows[0].length, height: rows.length, format: "palette8", pixels, palette, key });
}

/** A lit panel. With `isAttached`, it has an `ovl`. */
export function start(width, height, mode = { frames: 0 }, isAttached = true) {
  const panel = openPanel(mode, smallBoard(width, height));
  const { runTimers } = installHost(panel.machine);
  panel.vis.flush();
  return {
    ...panel,
    runTimers,
    ovl: isAttached ? attach(panel.vis) : undefined,
    /** Compares the glass as it is, with no flush. */
    has: (picture) => assertPicture(panel, picture.replaceAll(" ", "\n"), LEGEND),
    shows(picture) {
      panel.vis.flush();
      this.has(picture);
    },
  };
}

export function refuses(action, message, code = "argument") {
  assert.throws(action, { name: "GgiError", code, message });
}
