import { type Reader, signature } from "../reader.js";
import { hasSignature } from "../signature.kernel.js";
import {
  BAD_COMPONENTS,
  BAD_PRECISION,
  BAD_RESTART,
  BAD_SEGMENT,
  DHT,
  DQT,
  DRI,
  LATE_HEIGHT,
  MISSING_SEGMENT,
  OTHER_PROCESS,
  SHORT_SCAN,
  SOF0,
  SOS,
  TOO_MANY_SCANS,
} from "./jpeg-segments.kernel.js";
import { JpegDecoder } from "./jpeg.kernel.js";

const SIGNATURE = /*#__PURE__*/ signature("\xff\xd8\xff");

function segmentName(marker: number): string {
  switch (marker) {
    case SOF0:
      return "frame header";
    case DHT:
      return "Huffman table";
    case DQT:
      return "quantisation table";
    case DRI:
      return "restart interval";
    case SOS:
      return "scan";
    default:
      return `segment with marker FF${marker.toString(16).toUpperCase()}`;
  }
}

/** The coding process that a marker belongs to, by table B.1 of ITU-T T.81. */
function processName(marker: number): string {
  if (marker === 0xf7) return "JPEG-LS";
  if (marker === 0xde) return "hierarchical";
  if ((marker & 3) === 3) return "lossless";
  return marker >= 0xc8 ? "arithmetic" : "hierarchical";
}

function explain(problem: number, detail: number): string {
  switch (problem) {
    case BAD_SEGMENT:
      return `a ${segmentName(detail)} is malformed`;
    case MISSING_SEGMENT:
      return `a ${segmentName(detail)} is missing`;
    case OTHER_PROCESS:
      return `it uses ${processName(detail)} coding, and only baseline, extended and progressive Huffman coding is read`;
    case BAD_PRECISION:
      return `it has ${detail}-bit samples, and only 8-bit ones are read`;
    case BAD_COMPONENTS:
      return `it has ${detail} components, and only 1, 3 or 4 are read`;
    case LATE_HEIGHT:
      return "its height is 0 or left to a DNL marker";
    case TOO_MANY_SCANS:
      return `it has more than ${detail} scans`;
    case BAD_RESTART:
      return "a restart marker is missing or out of order";
    case SHORT_SCAN:
      return "a scan's data stops too soon";
    default:
      return "its compressed data is malformed";
  }
}

export const jpeg: Reader = /*#__PURE__*/ Object.freeze({
  type: "jpeg",
  Decoder: JpegDecoder,
  matches: (start: Readonly<Uint8Array>) => hasSignature(start, 0, SIGNATURE),
  explain,
});
