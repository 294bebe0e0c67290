// "ggi-xs/wmh": moving, sizing, titling and iconifying windows.
export type { MapState, ZOrder } from "../wmh/window.js";
export { type ResizeLimits, type Wmh, type WmhCall, attach } from "../wmh/wmh.js";
