// A frame of a screenshot, as text that can travel in the log: a kind, some bytes and a CRC-32, all in base 64.
import { crc32 } from "../gpf/png/checksums.kernel.js";
import { type Bytes, copy, span, table } from "../kernel/intrinsics.js";

// The two bytes with which the computer asks.
export const ASK = 0x05;
export const SCREENSHOT = 0x53;

// The kinds of frame. What came since BEGIN is a PNG file at END, and the text of an error at FAILED.
export const BEGIN = 1;
export const DATA = 2;
export const END = 3;
export const FAILED = 4;

/** The most that a frame carries. With the kind and the checksum it makes TEXT_BYTES of text. */
export const PAYLOAD_BYTES = 91;
export const TEXT_BYTES = 128;

function digit(value: number): number {
  if (value < 26) return 65 + value;
  if (value < 52) return 71 + value;
  if (value < 62) return value - 4;
  return value === 62 ? 43 : 47;
}

const DIGITS = table(Uint8Array, 64, digit);

/** The characters of a frame that carries `length` bytes. There is no padding. */
export function textLength(length: number): number {
  return (4 * (length + 5) + 2) / 3;
}

/** Writes a frame into `text`, and returns its checksum, which goes on from `previous`. */
export function packFrame(previous: number, kind: number, payload: Bytes, text: Uint8Array): number {
  const frame = new Uint8Array(96);
  const end = 1 + payload.length;
  frame[0] = kind;
  copy(span(frame, 1, payload.length), payload);
  const crc = crc32(previous, span(frame, 0, end));
  for (let i = 0; i < 4; i++) frame[end + i] = crc >>> (8 * i);
  for (let group = 0; 3 * group < end + 4; group++) {
    const three = span(frame, 3 * group, 3);
    const bits = (three[0] << 16) | (three[1] << 8) | three[2];
    for (let i = 0; i < 4; i++) text[4 * group + i] = DIGITS[(bits >> (18 - 6 * i)) & 63];
  }
  return crc;
}
