import { defineBoard } from "../define.js";
import base from "./m5stack.js";

/** The M5Stack Fire. */
export default defineBoard({
  ...base,
  name: "m5stack-fire",
  target: "esp32/m5stack_fire",
  pools: { psram: 4 << 20, flash: 16 << 20 },
});

export { inputs } from "./m5stack.js";
