// "ggi-xs/ecma419": visuals on the Moddable SDK's screens, and our panels as ECMA-419 displays.
export { Display, type DisplayOptions, type DisplaySettings } from "./display.js";
export { type Ecma419Display, type PixelsOut, screenBoard, type ScreenOptions } from "./screen.js";
