import { type Bytes, copy, span } from "../kernel/intrinsics.js";

/** Fills `to` with the first bytes of `from`. On XS, a typed array's own `set` takes 90 instructions a byte. */
export function copyBytes(to: Uint8Array, from: Bytes): void {
  copy(to, span(from, 0, to.length));
}
