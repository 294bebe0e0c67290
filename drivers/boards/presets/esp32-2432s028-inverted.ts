import { defineBoard } from "../define.js";
import base from "./esp32-2432s028.js";

/** A later ESP32-2432S028R, whose glass shows a negative under the first one's name. */
export default defineBoard({
  ...base,
  name: "esp32-2432s028-inverted",
  glass: { pitch: 180, inverted: true },
});

export { inputs } from "./esp32-2432s028.js";
