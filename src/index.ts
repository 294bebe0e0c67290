export { type ErrorCode, GgiError } from "./error.js";
export { type Color, rgb, rgba } from "./gcp/color.js";
export type { PixelFormat } from "./gcp/format.js";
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
export type { Board } from "./visual/board.js";
export type { ModeRequest } from "./visual/mode.js";
export { type Visual, open } from "./visual/visual.js";
