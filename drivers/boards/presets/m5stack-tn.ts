import { defineBoard } from "../define.js";
import base from "./m5stack.js";

/** The first M5Stack Basic, whose TN glass shows a negative under the name m5stack. */
export default defineBoard({
  ...base,
  name: "m5stack-tn",
  glass: { inverted: false },
});

export { inputs } from "./m5stack.js";
