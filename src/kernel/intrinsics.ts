// What a kernel may use besides its own code. The translator replaces each of these, so they have no bodies.
// docs/kernels.md describes the subset.

export { KernelRecord } from "./native.js";

/** Bytes that a kernel only reads, and that may therefore be in flash. */
export type Bytes = Readonly<Uint8Array>;

type Numbers = Uint8Array | Int8Array | Uint16Array | Int16Array | Int32Array;

/** `length` elements of `array` from `start`, sharing its memory. Fails unless all of them exist. */
export declare function span<A extends Readonly<Numbers>>(array: A, start: number, length: number): A;

/** The same memory as little-endian elements of another size. Each fails at an unaligned address, unless empty. */
export declare function asBytes(array: Readonly<Numbers>): Uint8Array;
export declare function asUint16(array: Readonly<Numbers>): Uint16Array;
export declare function asInt16(array: Readonly<Numbers>): Int16Array;
export declare function asInt32(array: Readonly<Numbers>): Int32Array;

/** The address of the first element, modulo 4. */
export declare function alignment(array: Readonly<Numbers>): number;

/** Stores `value` in every element. */
export declare function fill(array: Numbers, value: number): void;

/** Copies all of `source` to the start of `target`. They may overlap. */
export declare function copy<A extends Numbers>(target: A, source: Readonly<A>): void;

/** `a < b`, both taken as unsigned. */
export declare function below(a: number, b: number): boolean;

/** `a * b / divisor`, truncated, with a 64-bit product. */
export declare function mulDiv(a: number, b: number, divisor: number): number;

/** `a * b >> shift`, with a 64-bit product. `shift` is taken modulo 64. */
export declare function mulShift(a: number, b: number, shift: number): number;

/** Fails if `value` is null. */
export declare function need<T>(value: T | null): T;

/** A constant table in flash. `entry` is run for each index at build time. */
export declare function table<A extends Numbers>(
  type: new (length: number) => A,
  length: number,
  entry: (index: number) => number,
): Readonly<A>;

/** The first value of a field that JavaScript will point at a buffer. */
export declare function noBytes(): Uint8Array;

/** A field of `length` references to records. */
export declare function slots<R>(length: number): (R | null)[];
