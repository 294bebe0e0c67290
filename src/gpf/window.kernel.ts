// A decoder's window on bytes that are pushed to it.
import { type Bytes, copy, span } from "../kernel/intrinsics.js";
import type { Decoder } from "./decoder.kernel.js";

/**
 * Adds bytes of `chunk`, from `offset`, to `window`, which is the decoder's input. Those that the decoder has passed
 * or means to skip make way. Returns the offset of the first byte that there was no room for.
 */
export function extendWindow(decoder: Decoder, window: Uint8Array, chunk: Bytes, offset: number): number {
  let from = offset;
  if (chunk.length - from > window.length - decoder.inputLength) {
    const passed = Math.max(decoder.position - decoder.inputStart, 0);
    const dropped = Math.min(passed, decoder.inputLength);
    const skipped = Math.min(passed - dropped, chunk.length - from);
    decoder.inputLength -= dropped;
    copy(window, span(window, dropped, decoder.inputLength));
    decoder.inputStart += dropped + skipped;
    from += skipped;
  }
  const count = Math.min(chunk.length - from, window.length - decoder.inputLength);
  copy(span(window, decoder.inputLength, count), span(chunk, from, count));
  decoder.inputLength += count;
  return from + count;
}
