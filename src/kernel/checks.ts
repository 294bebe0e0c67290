// The checks and intrinsics that translated kernels call in Node. Each has its counterpart in
// firmware/kernel/, and fails when that does. A `site` is a kernel's file and line.
import { type KernelRecord, enter, runtime } from "./native.js";

export { enter };

// Looked up once: a global is slow to reach in the context that the simulator gives an app.
export const { abs, clz32, imul, max, min } = Math;

type Numbers = Uint8Array | Int8Array | Uint16Array | Int16Array | Int32Array;

interface NumbersClass<A extends Numbers> {
  new (buffer: ArrayBufferLike, offset: number, length: number): A;
  new (length: number): A;
  readonly BYTES_PER_ELEMENT: number;
}

const MOVABLE = "a bus was given memory that can move";

export function fail(reason: string, site: string): never {
  throw new RangeError(`${reason} at ${site}`);
}

export function index(at: number, length: number, site: string): number {
  if (at >>> 0 >= length) fail("index out of range", site);
  return at;
}

/** Checks the indices from `first` to `first + extent`, each moved by `stride` up to `distance` times. */
export function indices(
  length: number,
  first: number,
  extent: number,
  stride: number,
  distance: number,
  site: string,
): void {
  const travel = stride * distance;
  if (first + min(travel, 0) < 0 || first + extent + max(travel, 0) >= length) {
    fail("index out of range", site);
  }
}

/** How far the counter of `for (i = start; i < end; i += step)` gets from `start`. */
export function distance(start: number, end: number, step: number, site: string): number {
  const reach = end - 1 - start - ((end - 1 - start) % step);
  if (step < 1 || start + reach + step > 0x7fffffff) fail("index out of range", site);
  return reach;
}

export function span<A extends Numbers>(array: A, start: number, length: number, site: string): A {
  if (start < 0 || length < 0 || start + length > array.length) fail("index out of range", site);
  return length === array.length ? array : (array.subarray(start, start + length) as A);
}

export function view<A extends Numbers>(type: NumbersClass<A>, array: Numbers, site: string): A {
  const size = type.BYTES_PER_ELEMENT;
  if (array.length === 0) return new type(0);
  if (array.byteOffset % size !== 0) fail("unaligned view", site);
  return new type(array.buffer, array.byteOffset, (array.byteLength / size) | 0);
}

export function fill(array: Numbers, value: number): void {
  if (array.length > 0) array.fill(value);
}

export function copy(target: Numbers, source: Numbers, site: string): void {
  if (source.length > target.length) fail("index out of range", site);
  if (source.length > 0) target.set(source);
}

export function divide(a: number, b: number, site: string): number {
  if (b === 0) fail("division by zero", site);
  return (a / b) | 0;
}

export function remainder(a: number, b: number, site: string): number {
  if (b === 0) fail("division by zero", site);
  return (a % b) | 0;
}

export function mulDiv(a: number, b: number, divisor: number, site: string): number {
  if (divisor === 0) fail("division by zero", site);
  const product = a * b;
  if (abs(product) < 2 ** 52) return (product / divisor) | 0;
  return Number(BigInt.asIntN(32, (BigInt(a) * BigInt(b)) / BigInt(divisor)));
}

export function mulShift(a: number, b: number, shift: number): number {
  const product = a * b;
  if (Number.isSafeInteger(product)) return Math.floor(product / 2 ** (shift & 63)) | 0;
  return Number(BigInt.asIntN(32, (BigInt(a) * BigInt(b)) >> BigInt(shift & 63)));
}

export function need<T>(value: T | null, site: string): T {
  return value ?? fail("null reference", site);
}

export function live(record: KernelRecord | null): KernelRecord | null {
  return record === null || record.$released ? null : record;
}

function canMove(bytes: Uint8Array): boolean {
  return bytes.buffer.byteLength > 0 && !runtime.fixed.has(bytes.buffer);
}

export function fixed(bytes: Uint8Array, site: string): Uint8Array {
  if (canMove(bytes)) fail(MOVABLE, site);
  return bytes;
}

export function callPort(port: Record<string, unknown>, method: string, ...values: unknown[]): unknown {
  runtime.inPort = true;
  try {
    return Reflect.apply(port[method] as () => unknown, port, values);
  } finally {
    runtime.inPort = false;
  }
}

export function bytesArgument(value: unknown, writable: boolean, mustBeFixed: boolean): Uint8Array {
  if (!ArrayBuffer.isView(value) || (value as Uint8Array)[Symbol.toStringTag] !== "Uint8Array") {
    throw new TypeError("expected a Uint8Array");
  }
  const bytes = value as Uint8Array;
  if (writable && runtime.flash.has(bytes.buffer)) throw new TypeError("read-only buffer");
  if (bytes.length === 0) {
    if (runtime.released.has(bytes.buffer)) throw new TypeError("detached buffer");
    // As in C, an empty array is aligned and belongs to no buffer.
    return new Uint8Array(0);
  }
  if (mustBeFixed && canMove(bytes)) throw new TypeError(MOVABLE);
  // A Node Buffer's own methods differ from a typed array's.
  return bytes.constructor === Uint8Array
    ? bytes
    : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function recordArgument(
  value: unknown,
  type: abstract new () => KernelRecord,
  nullable: boolean,
): KernelRecord | null {
  if (nullable && (value === null || value === undefined)) return null;
  if (!(value instanceof type) || value.$released) throw new TypeError("expected a live kernel record");
  return value;
}

export function portArgument(value: unknown): object | null {
  if (value === null || value === undefined) return null;
  if (typeof value !== "object") throw new TypeError("expected an object");
  return value;
}
