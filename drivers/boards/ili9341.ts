import { ili9341 } from "../panels/ili9341.js";
import { defineBoard } from "./define.js";
import { GENERIC } from "./generic.js";

export default defineBoard({ ...GENERIC, name: "ili9341", panel: ili9341, glass: { mount: 90 } });
