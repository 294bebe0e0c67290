export { type Font, openFont } from "../text/font.js";
export type { TextLayout } from "../text/layout.js";
export { type TextSize, drawText, measureText, textWidth } from "../text/text.js";
