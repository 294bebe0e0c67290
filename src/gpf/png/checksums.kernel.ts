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

const MODULUS = 65521;
/** So few bytes that the sums stay below 2^31. */
const BATCH = 2048;
/** Words that are summed side by side. With more, a 16-bit lane could overflow. */
const GROUP = 16;

function adlerOfBytes(previous: number, bytes: Bytes): number {
  let low = previous & 0xffff;
  let high = previous >>> 16;
  for (let i = 0; i < bytes.length; i++) {
    low += bytes[i];
    high += low;
  }
  return ((high % MODULUS) << 16) | (low % MODULUS);
}

/** @inline */
function isFlat(group: Readonly<Int32Array>): boolean {
  const words = span(group, 0, GROUP);
  // @unroll 16
  for (let i = 1; i < GROUP; i++) if (words[i] !== words[0]) return false;
  return true;
}

/** Sums whole groups. Bytes 0 and 2 of each word share one sum, and bytes 1 and 3 another. */
function adlerOfGroups(previous: number, words: Readonly<Int32Array>): number {
  let low = previous & 0xffff;
  let high = previous >>> 16;
  for (let start = 0; start < words.length; start += GROUP) {
    const group = span(words, start, GROUP);
    let even = 0;
    let odd = 0;
    let evens = 0;
    let odds = 0;
    if (isFlat(group)) {
      even = (group[0] & 0xff00ff) * GROUP;
      odd = ((group[0] >> 8) & 0xff00ff) * GROUP;
      evens = (group[0] & 0xff00ff) * ((GROUP * (GROUP + 1)) / 2);
      odds = ((group[0] >> 8) & 0xff00ff) * ((GROUP * (GROUP + 1)) / 2);
    } else {
      // @unroll 16
      for (let i = 0; i < GROUP; i++) {
        even += group[i] & 0xff00ff;
        odd += (group[i] >> 8) & 0xff00ff;
        evens += even;
        odds += odd;
      }
    }
    // Each byte counts once for itself and once for each byte after it.
    const running = (evens & 0xffff) + (evens >>> 16) + (odds & 0xffff) + (odds >>> 16);
    high += 4 * (GROUP * low + running) - (odd & 0xffff) - 2 * (even >>> 16) - 3 * (odd >>> 16);
    low += ((even + odd) & 0xffff) + ((even + odd) >>> 16);
  }
  return ((high % MODULUS) << 16) | (low % MODULUS);
}

/** The Adler-32 of some bytes whose own is `previous` (1 for none), followed by `bytes`. */
export function adler32(previous: number, bytes: Bytes): number {
  let done = Math.min(-alignment(bytes) & 3, bytes.length);
  let adler = adlerOfBytes(previous, span(bytes, 0, done));
  while (bytes.length - done >= 4 * GROUP) {
    const size = Math.min(BATCH, (bytes.length - done) & -(4 * GROUP));
    adler = adlerOfGroups(adler, asInt32(span(bytes, done, size)));
    done += size;
  }
  return adlerOfBytes(adler, span(bytes, done, bytes.length - done));
}
