// One exchange with an XPT2046: pressure, six readings each of X and Y, and pressure again. Each command after the
// first goes out with the second byte of the result before it.
import { type Bytes, span } from "../../src/kernel/intrinsics.js";

export const EXCHANGE_BYTES = 33;
export const UNTOUCHED = -1;
export const UNSTEADY = -2;
export const ABSENT = -3;

const READ_X = 0xd1;
const READ_Y = 0x91;
const READ_Z1 = 0xb1;
const READ_Z2 = 0xc1;
/** With this bit clear the chip powers down afterwards, which arms its interrupt line. */
const STAY_ON = 0x01;
const LEAST_PRESSURE = 400;
/** The three middle readings of five lie within this, or the touch is still settling. */
const WIDEST_SPREAD = 48;

export function askTouch(exchange: Uint8Array): void {
  const bytes = span(exchange, 0, EXCHANGE_BYTES);
  for (let i = 0; i < EXCHANGE_BYTES; i++) bytes[i] = 0;
  for (let i = 0; i < 6; i++) {
    bytes[4 + 2 * i] = READ_X;
    bytes[16 + 2 * i] = READ_Y;
  }
  bytes[0] = READ_Z1;
  bytes[2] = READ_Z2;
  bytes[28] = READ_Z1;
  bytes[30] = READ_Z2 - STAY_ON;
}

function reading(bytes: Bytes, index: number): number {
  return (((bytes[2 * index + 1] << 8) | bytes[2 * index + 2]) >> 3) & 0xfff;
}

function isPressed(bytes: Bytes, index: number): boolean {
  const z1 = reading(bytes, index);
  return z1 > 0 && z1 + 4095 - reading(bytes, index + 1) >= LEAST_PRESSURE;
}

/** The mean of the middle three of five readings, or UNSTEADY. */
function steady(bytes: Bytes, first: number): number {
  const sorted = new Int32Array(5);
  for (let i = 0; i < 5; i++) {
    const value = reading(bytes, first + i);
    let at = i;
    while (at > 0 && sorted[at - 1] > value) {
      sorted[at] = sorted[at - 1];
      at--;
    }
    sorted[at] = value;
  }
  return sorted[3] - sorted[1] > WIDEST_SPREAD ? UNSTEADY : (sorted[1] + sorted[2] + sorted[3] + 1) / 3;
}

/** X << 12 | Y from the chip's answer, or why there is none. The first reading of each axis has not settled. */
export function filterTouch(answer: Bytes): number {
  // A result starts with a zero bit, so these ones come from a wire that nothing drives.
  if (answer[1] === 0xff && answer[3] === 0xff) return ABSENT;
  const before = isPressed(answer, 0);
  const after = isPressed(answer, 14);
  if (!before && !after) return UNTOUCHED;
  if (!before || !after) return UNSTEADY;
  const x = steady(answer, 3);
  const y = steady(answer, 9);
  return x < 0 || y < 0 ? UNSTEADY : (x << 12) | y;
}
