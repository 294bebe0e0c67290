// Finds the JPEG pictures in a run of bytes, whatever lies between them.
import type { Bytes } from "../kernel/intrinsics.js";

const START = 0xd8;
const END = 0xd9;
const SCAN = 0xda;

/** Where the next picture may start, from `from` on; or -1. */
export function nextPicture(bytes: Bytes, from: number): number {
  for (let at = from; at < bytes.length - 2; at++) {
    if (bytes[at] === 0xff && bytes[at + 1] === START && bytes[at + 2] === 0xff) return at;
  }
  return -1;
}

/**
 * Where the picture at `start` ends, or -1 if it is not whole. Segments are stepped over, since one may hold a
 * thumbnail.
 */
export function pictureEnd(bytes: Bytes, start: number): number {
  const last = bytes.length - 1;
  let hasScan = false;
  let at = start + 2;
  while (at < last) {
    if (hasScan) while (at < last - 1 && bytes[at] !== 0xff) at++;
    const marker = bytes[at + 1];
    if (bytes[at] !== 0xff || marker === START) return -1;
    if (marker === END) return hasScan ? at + 2 : -1;
    if (marker === SCAN) hasScan = true;
    if (marker === 0xff) at++;
    else if (marker <= 1 || (marker & 0xf8) === 0xd0) at += 2;
    else at += at + 3 > last ? 4 : 2 + ((bytes[at + 2] << 8) | bytes[at + 3]);
  }
  return -1;
}
