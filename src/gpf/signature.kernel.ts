// Comparing a file's first bytes costs bytecode 3,000 instructions a byte.
import type { Bytes } from "../kernel/intrinsics.js";

/** Whether `start` holds `signature` from its byte `offset`. */
export function hasSignature(start: Bytes, offset: number, signature: Bytes): boolean {
  if (signature.length > start.length - offset) return false;
  for (let i = 0; i < signature.length; i++) if (start[offset + i] !== signature[i]) return false;
  return true;
}
