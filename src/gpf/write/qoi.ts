import { bigEndian, join } from "./headers.js";
import { QoiEncoder } from "./qoi-encoder.kernel.js";
import type { Picture, Writer } from "./writer.js";

export const qoiWriter: Writer = /*#__PURE__*/ Object.freeze({
  type: "qoi",
  animates: false,
  Encoder: QoiEncoder,
  stored: ({ hasAlpha }: Picture) => (hasAlpha ? "rgba8888" : "rgb888"),
  opening: ({ width, height, hasAlpha }: Picture) =>
    join("qoif", bigEndian(4, [width, height]), hasAlpha ? 4 : 3, 0),
  closing: () => bigEndian(4, [0, 1]),
});
