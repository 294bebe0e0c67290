// Moves pixels between rows, to places that may be any distance apart.
import { blendRow } from "../gcp/convert.kernel.js";
import { type Layout, readBits, writeBits } from "../gcp/layout.kernel.js";
import { packRow } from "../gcp/pack.kernel.js";
import { unpackRow } from "../gcp/unpack.kernel.js";
import { type Bytes, copy, span } from "../kernel/intrinsics.js";

const BATCH = 32;

/** Copies `count` pixels of `source` from pixel `from`, to pixels `to`, `to + step`, … of `target`. */
export function spreadPixels(
  layout: Layout,
  source: Bytes,
  from: number,
  target: Uint8Array,
  to: number,
  step: number,
  count: number,
): void {
  const bits = layout.bits;
  const size = bits >> 3;
  if ((bits & 7) !== 0) {
    for (let i = 0; i < count; i++) {
      for (let offset = 0; offset < bits; offset += 16) {
        const width = Math.min(16, bits - offset);
        const value = readBits(layout, source, from + i, offset, width);
        writeBits(layout, target, to + i * step, offset, width, value);
      }
    }
  } else if (step === 1) {
    copy(span(target, to * size, count * size), span(source, from * size, count * size));
  } else {
    for (let part = 0; part < size; part++) {
      let read = from * size + part;
      let write = to * size + part;
      for (let i = 0; i < count; i++, read += size, write += step * size) target[write] = source[read];
    }
  }
}

/** Stores `colors` at pixels `to`, `to + step`, … of `target`, or lays them over those. */
function spreadBatch(
  colors: Readonly<Int32Array>,
  layout: Layout,
  target: Uint8Array,
  to: number,
  step: number,
  blends: boolean,
): void {
  const together = step === 1 ? colors.length : 1;
  for (let i = 0; i < colors.length; i += together) {
    if (blends) blendRow(layout, span(colors, i, together), target, to + i * step);
    else packRow(layout, span(colors, i, together), target, to + i * step);
  }
}

/** As `spreadPixels`, but by way of colours, so that the layouts may differ and pixels may blend. */
export function spreadColors(
  sourceLayout: Layout,
  source: Bytes,
  from: number,
  targetLayout: Layout,
  target: Uint8Array,
  to: number,
  step: number,
  count: number,
  blends: boolean,
): void {
  const batch = new Int32Array(BATCH);
  for (let done = 0; done < count; done += BATCH) {
    const colors = span(batch, 0, Math.min(BATCH, count - done));
    unpackRow(sourceLayout, source, from + done, colors);
    spreadBatch(colors, targetLayout, target, to + done * step, step, blends);
  }
}
