// A PIX image as pixels in place, for whatever draws it without a decoder.
import type { Layout } from "../../gcp/layout.kernel.js";
import { releaseRecord } from "../../kernel/native.js";
import { decodingError } from "../errors.js";
import { identify } from "../identify.js";
import { readHeader } from "../source.js";
import { TRUNCATED } from "../decoder.kernel.js";
import { DELAY_BYTES, HEADER_BYTES, PixDecoder } from "./pix.kernel.js";
import { pix } from "./reader.js";

/** Row `y` of frame `f` is at `start + f * frameBytes + y * stride`. A frame's delay is the word before its rows. */
export interface PixHeader {
  readonly width: number;
  readonly height: number;
  readonly frames: number;
  readonly plays: number;
  readonly start: number;
  readonly stride: number;
  readonly frameBytes: number;
}

/** Checks that `bytes` are a whole PIX image, and gives `layout` its format, key and palette, which stays in them. */
export function readPixHeader(bytes: Readonly<Uint8Array>, layout: Layout): PixHeader {
  const decoder = new PixDecoder();
  try {
    readHeader(bytes, identify(bytes, [pix]), decoder);
    const { width, height, frames, plays, stride, frameBytes, paletteSize } = decoder;
    if (bytes.length < decoder.frameStart(frames)) {
      decoder.problem = TRUNCATED;
      throw decodingError(pix, decoder);
    }
    layout.define(decoder.meanings, decoder.widths, decoder.flags);
    if (decoder.keyed) layout.setKey(0, decoder.keyLow);
    layout.translucent = decoder.translucent;
    layout.paletteSize = paletteSize;
    if (paletteSize > 0) {
      const palette = bytes.subarray(HEADER_BYTES, decoder.frameStart(0));
      // Its entries are read as words.
      layout.palette = (palette.byteOffset & 3) === 0 ? palette : palette.slice();
    }
    return { width, height, frames, plays, start: decoder.frameStart(0) + DELAY_BYTES, stride, frameBytes };
  } finally {
    releaseRecord(decoder);
  }
}
