import { encode } from "../../src/gpf/write/support.js";

export const [RED, GREEN, BLUE, CLEAR] = [0xff0000, 0x00ff00, 0x0000ff, 0xff000000];

/** A PNG of rows of colours. */
export function pngOf(...rows) {
  const bytes = rows.flat().flatMap((color) => [color >> 16, color >> 8, color, ~color >> 24]);
  return encode(
    "png",
    { width: rows[0].length, height: rows.length, format: "rgba8888" },
    Uint8Array.from(bytes),
  );
}

/** Three frames of 2×1, 50 ms each, played twice. */
export const ANIMATION = encode(
  "gif",
  { width: 2, height: 1, format: "palette8", palette: [RED, GREEN, BLUE], frames: 3, delay: 50, plays: 2 },
  Uint8Array.of(0, 1, 1, 2, 2, 0),
);
