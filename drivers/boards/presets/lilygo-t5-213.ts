import { definePanel } from "../../panels/model.js";
import { defineBoard } from "../define.js";
import base from "./lilygo-t5-213-b74.js";

function waveform(): string {
  const bytes = new Array<string>(153).fill("00").fill("22", 144, 150);
  const voltages = { 1: "40", 12: "80", 13: "80", 24: "40", 25: "40", 37: "80" };
  const durations = { 60: "0A", 66: "02", 67: "01", 74: "01" };
  return Object.assign(bytes, voltages, durations).join(" ");
}

/** LilyGO's T5 V2.3.1 with 2.13 inch DEPG0213BN glass, which must be given the waveform of a partial refresh. */
export default defineBoard({
  ...base,
  name: "lilygo-t5-213",
  panel: definePanel(base.panel, { partialSetup: [`32 ${waveform()}`] }),
});

export { inputs } from "./lilygo-t5-213-b74.js";
