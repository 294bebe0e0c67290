// Commodetto's numbers for pixel formats, which ECMA-419 shares.
import { GgiError } from "../../src/error.js";
import { type PixelFormat, packedFormat } from "../../src/gcp/format.js";
import { LITTLE_ENDIAN, LUMA, RGB } from "../../src/gcp/layout.kernel.js";

const GRAY_16 = 4;
const GRAY_256 = 5;
const RGB_332 = 6;
export const RGB_565_LE = 7;
const RGB_565_BE = 8;
const RGB_24 = 9;

export function numberedFormat(number: unknown): PixelFormat {
  if (number === GRAY_16) return packedFormat(LUMA, 3, 0);
  if (number === GRAY_256) return packedFormat(LUMA, 7, 0);
  if (number === RGB_332) return packedFormat(RGB, 0x122, 0);
  if (number === RGB_565_LE) return packedFormat(RGB, 0x454, LITTLE_ENDIAN);
  if (number === RGB_565_BE) return packedFormat(RGB, 0x454, 0);
  if (number === RGB_24) return packedFormat(RGB, 0x777, 0);
  throw new GgiError(
    "pixel-format",
    `The pixel format ${String(number)} cannot be used. Choose Gray16 (4), Gray256 (5), RGB332 (6), RGB565LE (7), RGB565BE (8) or RGB24 (9).`,
  );
}
