export { type ErrorCode, GgiError } from "./error.js";
export { type Color, rgb, rgba } from "./gcp/color.js";
export type { PixelFormat } from "./gcp/format.js";
export type { Box, Size } from "./geometry.js";
export {
  type Timer,
  clearInterval,
  clearTimeout,
  log,
  mark,
  now,
  setInterval,
  setTimeout,
  sleep,
} from "./platform/index.js";
export type { Board, Rotation, Technology } from "./visual/board.js";
export type { Canvas } from "./visual/canvas.js";
export type { GammaMap } from "./visual/colors.js";
export { type TextConsole, openConsole } from "./visual/console.js";
export { parseMode, printMode } from "./visual/mode-string.js";
export type { GraphType, Mode, ModeRequest, Scheme } from "./visual/mode.js";
export type { ModeCheck } from "./visual/negotiate.js";
export { checkMode, open, openMemory } from "./visual/open.js";
export { type Panel, type RotationOptions, panelOf } from "./visual/panel.js";
export type { DirectBuffer, Visual } from "./visual/visual.js";
