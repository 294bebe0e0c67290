export { type Image, openImage } from "../gpf/image.js";
export type { Reader } from "../gpf/reader.js";
export { showImage } from "../visual/show-image.js";
