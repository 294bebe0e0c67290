// The discrete cosine transform of JPEG, in integers.

// cos(kπ/16), times 4096.
const COS1 = 4017;
const COS2 = 3784;
const COS3 = 3406;
const COS4 = 2896;
const COS5 = 2276;
const COS6 = 1567;
const COS7 = 799;

/** Transforms eight values that are `step` apart. The results are 8192 times the true ones, shifted down. @inline */
function transformLine(block: Int16Array, at: number, step: number, shift: number): void {
  const sum0 = block[at] + block[at + 7 * step];
  const sum1 = block[at + step] + block[at + 6 * step];
  const sum2 = block[at + 2 * step] + block[at + 5 * step];
  const sum3 = block[at + 3 * step] + block[at + 4 * step];
  const gap0 = block[at] - block[at + 7 * step];
  const gap1 = block[at + step] - block[at + 6 * step];
  const gap2 = block[at + 2 * step] - block[at + 5 * step];
  const gap3 = block[at + 3 * step] - block[at + 4 * step];
  const half = 1 << (shift - 1);
  block[at] = (COS4 * (sum0 + sum1 + sum2 + sum3) + half) >> shift;
  block[at + 4 * step] = (COS4 * (sum0 - sum1 - sum2 + sum3) + half) >> shift;
  block[at + 2 * step] = (COS2 * (sum0 - sum3) + COS6 * (sum1 - sum2) + half) >> shift;
  block[at + 6 * step] = (COS6 * (sum0 - sum3) - COS2 * (sum1 - sum2) + half) >> shift;
  block[at + step] = (COS1 * gap0 + COS3 * gap1 + COS5 * gap2 + COS7 * gap3 + half) >> shift;
  block[at + 3 * step] = (COS3 * gap0 - COS7 * gap1 - COS1 * gap2 - COS5 * gap3 + half) >> shift;
  block[at + 5 * step] = (COS5 * gap0 - COS1 * gap1 + COS7 * gap2 + COS3 * gap3 + half) >> shift;
  block[at + 7 * step] = (COS7 * gap0 - COS5 * gap1 + COS3 * gap2 - COS1 * gap3 + half) >> shift;
}

/** Replaces 8×8 samples from -128 to 127 with their coefficients, times 16. */
export function forwardDct(block: Int16Array): void {
  for (let row = 0; row < 8; row++) transformLine(block, 8 * row, 1, 9);
  for (let column = 0; column < 8; column++) transformLine(block, column, 8, 13);
}
