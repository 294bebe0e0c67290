// Colour keys: a source's colour that means clear, and the pixel value that stands for clear in a format without alpha.
import type { Color } from "../../src/gcp/color.js";
import { HEAP, makeLayout } from "../../src/gcp/converter.js";
import { type PixelFormat, rowBytes } from "../../src/gcp/format.js";
import { readBits, writeBits } from "../../src/gcp/layout.kernel.js";
import { type ConversionOptions, convertPicture } from "../../src/gcp/rows.js";
import { Failure } from "../errors.js";

/** Makes the rgba8888 pixels of this colour clear. */
export function clearColor(pixels: Uint8Array, color: Color): void {
  for (let i = 0; i < pixels.length; i += 4)
    if (((pixels[i] << 16) | (pixels[i + 1] << 8) | pixels[i + 2]) === color) pixels[i + 3] = 0;
}

/**
 * Frames of rgba8888 in `format`, and the value of the pixels that were mostly clear. That is `color`'s value, or if an
 * opaque pixel has it, the next that none has.
 */
export function keyPixels(
  pixels: Uint8Array,
  { width, height }: { width: number; height: number },
  format: PixelFormat,
  color: Color,
  options: ConversionOptions,
): { rows: Uint8Array; key: number } {
  const bits = format.bitsPerPixel;
  if (bits > 24 || format.channels.filter(({ meaning }) => meaning === "y").length > 1)
    throw new Failure(`${format.name} cannot have a key. Use a format of up to 24 bits, or one with alpha.`);
  const layout = makeLayout(format, undefined, HEAP);
  const stride = rowBytes(format, width);
  const lines = pixels.length / (4 * width);
  const rows = new Uint8Array(stride * lines);
  for (let y = 0; y < lines; y += height) {
    const target = rows.subarray(y * stride);
    convertPicture(pixels.subarray(4 * width * y), width, height, "rgba8888", format, { ...options, target });
  }
  const visit = (isClear: boolean, act: (row: Uint8Array, x: number) => void): void => {
    for (let y = 0; y < lines; y++) {
      const row = rows.subarray(y * stride, (y + 1) * stride);
      for (let x = 0; x < width; x++) if (pixels[4 * (y * width + x) + 3] < 128 === isClear) act(row, x);
    }
  };
  const taken = new Set<number>();
  visit(false, (row, x) => taken.add(readBits(layout, row, x, 0, bits)));
  if (taken.size === 2 ** bits)
    throw new Failure(
      `The picture uses every value of ${format.name}, so none is left for a key. Use a format with more bits, or with alpha.`,
    );
  let key = readBits(
    layout,
    convertPicture(Uint8Array.of(color >> 16, color >> 8, color), 1, 1, "rgb888", format),
    0,
    0,
    bits,
  );
  while (taken.has(key)) key = (key + 1) % 2 ** bits;
  visit(true, (row, x) => writeBits(layout, row, x, 0, bits, key));
  return { rows, key };
}
