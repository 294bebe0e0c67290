// The quick way from a camera's YUV 4:2:2 to colours. levels.kernel.ts has the matrix.
import { type Bytes, span } from "../kernel/intrinsics.js";
import { CHROMA_U, LIMITED_RANGE, LUMA, type Layout } from "./layout.kernel.js";

/** In 2^-20, for full range and then limited: luma's gain, red from v, green from u and v, blue from u. */
const FACTORS = Int32Array.of(
  1048576,
  1470104,
  360853,
  748826,
  1858077,
  1220945,
  1673555,
  410793,
  852458,
  2115221,
);

/** @inline */
function levelOf(scaled: number): number {
  const level = scaled >> 20;
  return (level & ~255) === 0 ? level : ~(level >> 31) & 255;
}

export function unpackPairs(layout: Layout, row: Bytes, x: number, colors: Int32Array): void {
  const isLimited = (layout.flags & LIMITED_RANGE) !== 0;
  const factors = span(FACTORS, isLimited ? 5 : 0, 5);
  const gain = factors[0];
  const offset = (1 << 19) - (isLimited ? 16 * gain : 0);
  const lumaAt = (layout.meanings & 15) === LUMA ? 0 : 1;
  const uAt = ((layout.meanings >> (4 - 4 * lumaAt)) & 15) === CHROMA_U ? 1 - lumaAt : 3 - lumaAt;
  let red = 0;
  let green = 0;
  let blue = 0;
  for (let i = 0; i < colors.length; i++) {
    if (i === 0 || ((x + i) & 1) === 0) {
      const pair = span(row, 2 * ((x + i) & ~1), 4);
      const u = pair[uAt & 3] - 128;
      const v = pair[(uAt ^ 2) & 3] - 128;
      red = offset + factors[1] * v;
      green = offset - factors[2] * u - factors[3] * v;
      blue = offset + factors[4] * u;
    }
    const luma = gain * row[2 * (x + i) + lumaAt];
    colors[i] = (levelOf(luma + red) << 16) | (levelOf(luma + green) << 8) | levelOf(luma + blue);
  }
}
