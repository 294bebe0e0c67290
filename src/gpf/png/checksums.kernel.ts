// The two checksums of PNG: CRC-32 for its chunks, Adler-32 for its zlib streams.
import { type Bytes, alignment, asInt32, span, table } from "../../kernel/intrinsics.js";

function shifted(byte: number, bits: number): number {
  let crc = byte;
  for (let bit = 0; bit < bits; bit++) crc = (crc >>> 1) ^ (-(crc & 1) & 0xedb88320);
  return crc;
}

function crcEntry(index: number): number {
  return shifted(index & 255, 8 + 8 * (index >> 8));
}

/** Four tables: the effect of a byte that is followed by 0, 1, 2 or 3 more. */
const CRC = table(Int32Array, 1024, crcEntry);

function crcOfBytes(start: number, bytes: Bytes): number {
  let crc = start;
  for (let i = 0; i < bytes.length; i++) crc = CRC[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return crc;
}

/** The CRC-32 of some bytes whose own is `previous` (0 for none), followed by `bytes`. */
export function crc32(previous: number, bytes: Bytes): number {
  const head = -alignment(bytes) & 3;
  if (bytes.length < head + 4) return ~crcOfBytes(~previous, bytes);
  let crc = crcOfBytes(~previous, span(bytes, 0, head));
  const words = asInt32(span(bytes, head, bytes.length - head));
  const last = span(CRC, 0, 256);
  const third = span(CRC, 256, 256);
  const second = span(CRC, 512, 256);
  const first = span(CRC, 768, 256);
  // @unroll 4
  for (let i = 0; i < words.length; i++) {
    const word = crc ^ words[i];
    crc = first[word & 255] ^ second[(word >> 8) & 255] ^ third[(word >> 16) & 255] ^ last[word >>> 24];
  }
  const done = head + 4 * words.length;
  return ~crcOfBytes(crc, span(bytes, done, bytes.length - done));
}

/** The most bytes whose sums stay below 2^31. */
const ADLER_BATCH = 3840;

/** The Adler-32 of some bytes whose own is `previous` (1 for none), followed by `bytes`. */
export function adler32(previous: number, bytes: Bytes): number {
  let low = previous & 0xffff;
  let high = previous >>> 16;
  for (let start = 0; start < bytes.length; start += ADLER_BATCH) {
    const batch = span(bytes, start, Math.min(ADLER_BATCH, bytes.length - start));
    // @unroll 8
    for (let i = 0; i < batch.length; i++) {
      low += batch[i];
      high += low;
    }
    low %= 65521;
    high %= 65521;
  }
  return (high << 16) | low;
}
