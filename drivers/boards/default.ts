// "ggi-xs/board". The ggi command puts the board that --board names in this one's place.
export { default, inputs } from "./presets/ili9341.js";
