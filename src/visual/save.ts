import type { EncodingOptions } from "../gpf/write/options.js";
import { type Sink, createImage } from "../gpf/write/output.js";
import type { Writer } from "../gpf/write/writer.js";
import type { Visual } from "./visual.js";

/**
 * Writes a visual's whole picture as it would be shown, flushed or not, as an image file in the visual's own format.
 * Without a frame, nothing may have been forgotten.
 */
export function saveVisual(visual: Visual, writer: Writer, sink: Sink, options: EncodingOptions = {}): void {
  const { screen } = visual;
  const { x, y, width, height } = visual.pen;
  const { quality, background, budget } = options;
  const picture = { width, height, format: screen.format, palette: visual.getPalette() };
  const output = createImage(writer, sink, { ...picture, quality, background, budget });
  try {
    screen.readRows(x, y, x + width, y + height, true, (row) => output.write(row));
  } finally {
    output.abort();
  }
}
