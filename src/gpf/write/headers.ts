// The parts that headers are made of. A header is built in a buffer, since a list of its bytes would be 16 times as large.
import type { Color } from "../../gcp/color.js";

/** Text, one byte, or bytes. */
export type Part = string | number | Readonly<Uint8Array>;

export function join(...parts: Part[]): Uint8Array {
  const sizeOf = (part: Part): number => (typeof part === "number" ? 1 : part.length);
  const bytes = new Uint8Array(parts.reduce((sum: number, part) => sum + sizeOf(part), 0));
  let at = 0;
  for (const part of parts) {
    if (typeof part === "number") bytes[at] = part;
    else if (typeof part !== "string") bytes.set(part, at);
    else for (let i = 0; i < part.length; i++) bytes[at + i] = part.charCodeAt(i);
    at += sizeOf(part);
  }
  return bytes;
}

function spell(size: number, values: readonly number[], shift: number, step: number): Uint8Array {
  const bytes = new Uint8Array(size * values.length);
  let at = 0;
  for (const value of values) for (let i = 0; i < size; i++) bytes[at++] = value >> (shift + step * i);
  return bytes;
}

/** Each value as `size` bytes, the lowest first. */
export function littleEndian(size: number, values: readonly number[]): Uint8Array {
  return spell(size, values, 0, 8);
}

export function bigEndian(size: number, values: readonly number[]): Uint8Array {
  return spell(size, values, 8 * size - 8, -8);
}

/** The least of 1, 2, 4 and 8 bits that holds `bits`. */
export function packedBits(bits: number): number {
  return bits <= 2 ? bits : bits <= 4 ? 4 : 8;
}

/** `count` even steps from black to white. */
export function grays(count: number): Color[] {
  return Array.from({ length: count }, (_, i) => (((510 * i + count - 1) / (2 * count - 2)) | 0) * 0x010101);
}
