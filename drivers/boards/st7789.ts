import { st7789 } from "../panels/st7789.js";
import { defineBoard } from "./define.js";
import { GENERIC } from "./generic.js";

export default defineBoard({ ...GENERIC, name: "st7789", panel: st7789 });
