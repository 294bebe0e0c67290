import { defineBoard } from "../define.js";
import { m5Power } from "../power.js";
import base from "./m5stack-core2.js";

/** The M5Stack Core2 v1.1, with an AXP2101. */
export default defineBoard({
  ...base,
  name: "m5stack-core2-v11",
  power: m5Power({ chip: "axp2101", supply: "aldo4", backlight: "bldo1", reset: "aldo2" }),
});

export { inputs } from "./m5stack-core2.js";
