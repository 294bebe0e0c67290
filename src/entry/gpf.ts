export { type ImageFile, fileSource } from "../gpf/file-source.js";
export { type Image, openImage } from "../gpf/image.js";
export type { ReadOptions, Reading, RowCallback, Run } from "../gpf/read.js";
export type { Reader } from "../gpf/reader.js";
export type { ImageSource } from "../gpf/source.js";
export { ImageStream } from "../gpf/stream.js";
export type { Area, Size, ViewOptions } from "../gpf/view.js";
export { showImage } from "../visual/show-image.js";
