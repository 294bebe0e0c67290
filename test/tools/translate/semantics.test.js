import { onEachEngine } from "../../support/engines.js";
import { testScenes } from "../../support/kernels/app.js";
import { kernelFiles, translateAll } from "../../support/kernels/build.js";
import { compilesCleanly } from "../../support/kernels/compilers.js";

const BASE = `
export const SQUARES = table(Uint8Array, 20, square);
function square(i: number): number { return i * i; }
export abstract class Shape extends KernelRecord {
  side = 3;
  abstract area(): number;
  /** @virtual */
  corners(): number { return 4; }
  /** @inline */
  twice(): number { return 2 * this.area(); }
}`;

const SOURCE = `
import { SQUARES, Shape } from "./base.kernel.js";
export function at(bytes: Bytes, i: number): number { return bytes[i]; }
export function divide(a: number, b: number): number { return a / b; }
export function partial(n: number): number { if (n > 0) return 1; }
export function remainder(a: number, b: number): number { return a % b; }
export function add(a: number, b: number): number { return a + b; }
export function multiply(a: number, b: number): number { return a * b; }
export function left(a: number, b: number): number { return a << b; }
export function right(a: number, b: number): number { return a >> b; }
export function unsigned(a: number, b: number): number { return a >>> b; }
export function absolute(a: number): number { return Math.abs(a); }
export function zeros(a: number): number { return Math.clz32(a); }
export function scale(a: number, b: number, c: number): number { return mulDiv(a, b, c); }
export function fixed(a: number, b: number, c: number): number { return mulShift(a, b, c); }
export function isBelow(a: number, b: number): boolean { return below(a, b); }
export function squareOf(i: number): number { return SQUARES[i]; }
export function narrowed(value: number): number {
  const signed = new Int8Array(1), halves = new Uint16Array(1);
  signed[0] += value; halves[0] += value;
  return signed[0] * 100000 + halves[0];
}
export function word(bytes: Bytes, start: number): number { const words = asInt32(span(bytes, start, 4)); return words[0]; }
export function noWords(bytes: Bytes): number { return asInt32(span(bytes, 1, 0)).length; }
export function part(bytes: Bytes, start: number, length: number): number { return span(bytes, start, length).length; }
export function offset(bytes: Bytes): number { return alignment(bytes); }
export function mark(bytes: Uint8Array, start: number, end: number, step: number): void {
  for (let i = start; i < end; i += step) bytes[i - start] = 1;
}
export function markUntil(bytes: Uint8Array, end: number): void {
  for (let i = 0; i < end; i++) { if (i === 2) break; bytes[i] = 1; }
}
export function jumps(): number {
  let sum = 0;
  outer: for (let i = 0; i < 9; i++) {
    for (let j = 0; j < 9; j++) {
      switch (j) { case 1: continue; case 2: break; case 3: continue outer; }
      if (i === 2) break outer;
      sum = sum * 10 + j + 1;
    }
  }
  return sum;
}
export class Square extends Shape { area(): number { return this.side * this.side; } }
export class Notched extends Square {
  override area(): number { return super.area() - 1; }
  override corners(): number { return super.corners() + 2; }
}
/** Names that C, the generated code or the runtime also use. It ends a trigraph??/ */
export class Awkward extends KernelRecord {
  released = true; default = 1; if = 2; base = 3; shape = 4; int = 5; NULL = 6; least = -0x80000000;
  size(the: number, self: number, U: number, unix: number): number {
    const A = new Uint8Array(1), A_storage = 7, a$ = 8, a_36_ = 9, é = 10;
    return this.default + this.if + this.base + this.shape + this.int + this.NULL + the + self + U + unix + A[0] + A_storage + a$ + a_36_ + é;
  }
}
export function suspicious(n: number, unused: number, bytes: Bytes): number {
  unused = 1; n = n;
  if (n === n && (n & 4) !== 3 && bytes[0] < 300 && (n !== 1 || n !== 2)) n++;
  // @unroll 4
  for (;;) if (n > 0) break;
  // @unroll 4
  while (n < 9 && bytes[0] > 0) n++;
  for (let i = 0; i < 4; i++) { n++; i++; }
  return n;
}`;

const [MIN, MAX] = [-0x80000000, 0x7fffffff];
const OUTSIDE = /^RangeError: index out of range at sample\.kernel\.ts:\d+$/;

const CASES = [
  [
    "wraps sums and products at 32 bits",
    (k) => [
      k.add(0x7fffffff, 1),
      k.multiply(0x10001, 0x10001),
      k.multiply(0x7fffffff, 0x7fffffff),
      k.absolute(-0x80000000),
    ],
    [MIN, 0x20001, 1, MIN],
  ],
  [
    "divides towards zero",
    (k) => [
      k.divide(-7, 2),
      k.remainder(-7, 2),
      k.remainder(7, -2),
      k.divide(-0x80000000, -1),
      k.remainder(-0x80000000, -1),
    ],
    [-3, -1, 1, MIN, 0],
  ],
  [
    "takes shift counts modulo 32",
    (k) => [
      k.left(1, 33),
      k.left(-1, -1),
      k.right(-8, 34),
      k.unsigned(-1, 32),
      k.unsigned(-1, 1),
      k.zeros(0),
      k.zeros(255),
    ],
    [2, MIN, -2, -1, MAX, 32, 24],
  ],
  [
    "keeps 64-bit products",
    (k) => [
      k.scale(0x7fffffff, 0x7ffffffe, 0x7fffffff),
      k.scale(-7, 3, 2),
      k.fixed(-0x80000000, -0x80000000, 32),
      k.fixed(-1, 1, 63),
      k.fixed(3, 5, 65),
    ],
    [MAX - 1, -10, 0x40000000, -1, 7],
  ],
  [
    "compares as unsigned in below",
    (k) => [k.isBelow(-1, 5), k.isBelow(5, -1), k.isBelow(5, 5)],
    [false, true, false],
  ],
  [
    "converts arguments as `| 0` does",
    (k) => [k.add(2.9, -0.9), k.add(2 ** 32 + 1, "2"), k.add(NaN), k.add(0xffffffff, null)],
    [2, 3, 0, -1],
  ],
  [
    "narrows what it stores, in arrays that start as zeros",
    (k) => [k.narrowed(0x10081), k.narrowed(-1)],
    [-127 * 100000 + 0x81, -100000 + 0xffff],
  ],
  [
    "makes tables at build time",
    (k) => [k.squareOf(15), k.squareOf(17), k.attempt(() => k.squareOf(20))],
    [225, 289 - 256, OUTSIDE],
  ],
  [
    "names the file and line of a failed check",
    (k) =>
      [() => k.at(k.flash, 8), () => k.at(k.flash, -1), () => k.divide(1, 0), () => k.partial(0)].map(
        k.attempt,
      ),
    [
      "index out of range at sample.kernel.ts:3",
      "index out of range at sample.kernel.ts:3",
      "division by zero at sample.kernel.ts:4",
      "no result at sample.kernel.ts:5",
    ].map((text) => `RangeError: ${text}`),
  ],
  [
    "reads words lowest byte first, and only aligned",
    (k) => [k.word(k.flash, 4), k.attempt(() => k.word(k.flash, 1))],
    [0x08070605, /unaligned view/],
  ],
  [
    "takes an empty array as aligned",
    (k) => [k.offset(k.flash.subarray(3)), k.offset(k.flash.subarray(3, 3)), k.noWords(k.flash)],
    [3, 0, 0],
  ],
  [
    "checks a span without wrapping",
    (k) =>
      [
        [8, 0],
        [9, 0],
        [1, -1],
        [-1, 2],
        [2, 0x7fffffff],
      ].map(([start, length]) => k.attempt(() => k.part(k.flash, start, length))),
    [0, OUTSIDE, OUTSIDE, OUTSIDE, OUTSIDE],
  ],
  [
    "checks a counted loop before its first turn, and exactly",
    (k) =>
      [
        [0, 5, 3],
        [0, 5, 1],
        [9, 9, 0],
        [0, 1, 0],
        [0x7ffffffb, 0x7fffffff, 2],
        [0x7ffffffb, 0x7fffffff, 3],
        [-0x80000000, 0x7fffffff, 1],
      ].map((loop) => {
        const bytes = new Uint8Array(4);
        return (k.attempt(() => k.mark(bytes, ...loop)) ? "fails " : "") + bytes.join("");
      }),
    ["1001", "fails 0000", "0000", "fails 0000", "1010", "fails 0000", "fails 0000"],
  ],
  [
    "does not check the turns that a break leaves out",
    (k) => {
      const bytes = new Uint8Array(3);
      k.markUntil(bytes, 100);
      return bytes.join("");
    },
    "110",
  ],
  ["breaks and continues through switches and labels", (k) => k.jumps(), 1313],
  [
    "calls overrides, across files",
    (k) => [new k.Square(), new k.Notched()].flatMap((shape) => [shape.twice(), shape.corners()]),
    [18, 4, 16, 6],
  ],
  [
    "keeps a kernel's names apart from those of C and the runtime",
    (k) => {
      const record = new k.Awkward();
      return [record.size(100, 200, 300, 400), record.released, record.least];
    },
    [21 + 1000 + 34, true, MIN],
  ],
  [
    "counts a record's bytes on a 32-bit chip",
    (k) => [k.Square.byteLength, k.Awkward.byteLength],
    [16 + 4, 16 + 8 * 4],
  ],
  ["runs what compilers would warn of", (k) => k.suspicious(0, 0, k.flash), 11],
];

describe("the kernel subset", () => {
  let translation;
  before(
    () => (translation = translateAll(kernelFiles({ "base.kernel.ts": BASE, "sample.kernel.ts": SOURCE }))),
  );

  onEachEngine("a kernel", (engine) => testScenes(() => translation, "sample.kernel.js", CASES, { engine }));
  compilesCleanly(() => translation);
});
