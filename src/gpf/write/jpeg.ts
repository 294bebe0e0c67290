import { join } from "./headers.js";
import { JpegEncoder } from "./jpeg-encoder.kernel.js";
import type { Picture, Writer } from "./writer.js";

export const jpegWriter: Writer = /*#__PURE__*/ Object.freeze({
  type: "jpeg",
  animates: false,
  Encoder: JpegEncoder,
  stored: ({ isGray }: Picture) => (isGray ? "gray8" : "rgb888"),
  // 8 rows of three planes take as much as 16 rows of luma with their halved chroma.
  workBytes: ({ width, isGray }: Picture) => (isGray ? 8 * width : 24 * (width + (width & 1))),
  // JFIF 1.01, with square pixels and no thumbnail. The encoder writes the tables.
  opening: () => join("\xff\xd8\xff\xe0", 0, 16, "JFIF\0", 1, 1, 0, 0, 1, 0, 1, 0, 0),
  closing: () => join("\xff\xd9"),
});
