// The marker segments of a JPEG file: all that lies between its scans. Every step here goes forwards, and the tables
// are kept in the record, so a file that is still arriving is read only once.
import { below, copy } from "../../kernel/intrinsics.js";
import { END, READY } from "../../kernel/status.kernel.js";
import { Decoder } from "../decoder.kernel.js";

// Values of `problem`.
/** `detail` is the marker. */
export const BAD_SEGMENT = 0;
export const MISSING_SEGMENT = 1;
export const OTHER_PROCESS = 2;
/** `detail` is the number that the file gave. */
export const BAD_PRECISION = 3;
export const BAD_COMPONENTS = 4;
export const LATE_HEIGHT = 5;
export const TOO_MANY_SCANS = 6;
export const BAD_CODE = 7;
export const BAD_RESTART = 8;
export const SHORT_SCAN = 9;

export const SOF0 = 0xc0;
const SOF2 = 0xc2;
export const DHT = 0xc4;
const SOF15 = 0xcf;
export const RST0 = 0xd0;
const SOI = 0xd8;
export const EOI = 0xd9;
export const SOS = 0xda;
export const DQT = 0xdb;
export const DRI = 0xdd;
const DHP = 0xde;
const APP0 = 0xe0;
const APP1 = 0xe1;
const APP14 = 0xee;
const SOF55 = 0xf7;

const JFIF = 0x4a464946;
const EXIF = 0x45786966;
const ADOB = 0x41646f62;
const ORIENTATION_TAG = 0x112;

/** Huffman tables are numbered by slot: four for DC, then four for AC. */
export const AC_SLOT = 4;

export abstract class JpegSegments extends Decoder {
  protected progressive = false;
  /** The size before any reduction. */
  protected fullWidth = 0;
  protected fullHeight = 0;
  protected components = 0;
  /** By component: its name, its blocks across and down an MCU, and its quantisation table. */
  protected readonly ids = new Uint8Array(4);
  protected readonly across = new Uint8Array(4);
  protected readonly down = new Uint8Array(4);
  protected readonly quantiserOf = new Uint8Array(4);

  protected isJfif = false;
  /** Adobe's colour transform, or -1. */
  protected transform = -1;
  protected restartInterval = 0;
  /** A bit for each quantisation table that is defined. */
  protected quantisersDefined = 0;
  /** By slot: where in the file its definition came from, or 0. */
  protected readonly definedAt = new Int32Array(8);

  /** Where the first scan's marker is, once it has been found. */
  protected firstScanAt = 0;
  /** The segment that `position` is inside, or 0; and where it ends. */
  private segment = 0;
  private segmentEnd = 0;
  private hasExif = false;
  private isExifLittle = false;
  /** The entries left in EXIF's first directory, or -1 before their count. */
  private exifEntries = 0;

  /** The room for a Huffman table's definition. */
  protected abstract definition(slot: number): Uint8Array;

  /** A quantisation table's 64 steps, in zigzag order. */
  protected abstract quantiser(id: number): Uint16Array;

  /** Goes to the next marker, past coded data, fill bytes and junk. The window then holds it. */
  protected findMarker(): number {
    while (this.have(2)) {
      const data = this.ahead(this.available());
      const last = data.length - 1;
      let at = 0;
      while (below(at, data.length) && data[at] !== 0xff) at++;
      const isMarker = at < last && data[at + 1] !== 0 && data[at + 1] !== 0xff;
      this.position += at < last && !isMarker ? at + 1 : at;
      if (isMarker) return READY;
    }
    return this.starved();
  }

  /**
   * Goes to the next scan's marker; END at the end of the image. The segments on the way are read if `reads`, and
   * otherwise only stepped over.
   */
  protected findScan(reads: boolean): number {
    for (;;) {
      const status = this.segment === 0 ? this.findMarker() : this.readPart();
      if (status !== READY) return status;
      if (this.segment !== 0) {
        if (this.position === this.segmentEnd) this.segment = 0;
        continue;
      }
      const marker = this.byte(1);
      if (marker === EOI) return END;
      if (marker < SOF0 || (marker >= RST0 && marker <= SOI)) {
        this.position += 2;
        continue;
      }
      if (!this.have(4)) return this.starved();
      const length = this.bigEndian(2, 2) - 2;
      if (length < 0 || this.position > 0x7ffe0000) return this.fail(BAD_SEGMENT, marker);
      if (marker === SOS) return READY;
      this.position += 4;
      this.segmentEnd = this.position + length;
      if (reads) this.segment = marker;
      else this.position = this.segmentEnd;
    }
  }

  /** Reads the next table or entry of the current segment, or all of it. */
  private readPart(): number {
    const marker = this.segment;
    const left = this.segmentEnd - this.position;
    if (marker === DHT) return left === 0 ? READY : this.readHuffman(left);
    if (marker === DQT) return left === 0 ? READY : this.readQuantiser(left);
    if (marker === APP1 && this.exifEntries !== 0) return this.readExifEntry(left);

    // What matters in any other segment is in its first bytes.
    if (!this.have(Math.min(left, 18))) return this.starved();
    if (marker <= SOF2) {
      const status = this.readFrame(left);
      if (status !== READY) return status;
    } else if (marker <= SOF15 || marker === DHP || marker === SOF55) {
      return this.fail(OTHER_PROCESS, marker);
    } else if (marker === DRI) {
      if (left !== 2) return this.fail(BAD_SEGMENT, marker);
      this.restartInterval = this.bigEndian(0, 2);
    } else if (this.firstScanAt === 0 && left >= 12) {
      const name = this.bigEndian(0, 4);
      if (marker === APP0 && name === JFIF) this.isJfif = true;
      if (marker === APP14 && name === ADOB) this.transform = this.byte(11);
      if (marker === APP1 && name === EXIF && left >= 16 && !this.hasExif) return this.enterExif(left);
    }
    return this.skipRest();
  }

  private skipRest(): number {
    this.position = this.segmentEnd;
    this.exifEntries = 0;
    return READY;
  }

  private readFrame(length: number): number {
    if (this.components !== 0 || length < 6) return this.fail(BAD_SEGMENT, SOF0);
    const count = this.byte(5);
    if (this.byte(0) !== 8) return this.fail(BAD_PRECISION, this.byte(0));
    if (count !== 1 && count !== 3 && count !== 4) return this.fail(BAD_COMPONENTS, count);
    if (length !== 6 + 3 * count) return this.fail(BAD_SEGMENT, SOF0);
    this.fullHeight = this.bigEndian(1, 2);
    this.fullWidth = this.bigEndian(3, 2);
    if (this.fullHeight === 0 && this.fullWidth > 0) return this.fail(LATE_HEIGHT, 0);
    for (let c = 0; c < count; c++) {
      const h = this.byte(7 + 3 * c) >> 4;
      const v = this.byte(7 + 3 * c) & 15;
      const quantiser = this.byte(8 + 3 * c);
      if (h < 1 || h > 4 || v < 1 || v > 4 || quantiser > 3) return this.fail(BAD_SEGMENT, SOF0);
      this.ids[c] = this.byte(6 + 3 * c);
      // The factors of a lone component mean nothing.
      this.across[c] = count === 1 ? 1 : h;
      this.down[c] = count === 1 ? 1 : v;
      this.quantiserOf[c] = quantiser;
    }
    this.components = count;
    this.progressive = this.segment === SOF2;
    return this.setSize(this.fullWidth, this.fullHeight);
  }

  private readQuantiser(left: number): number {
    if (!this.have(1)) return this.starved();
    const id = this.byte(0) & 15;
    const size = 1 + (this.byte(0) >> 4);
    if (id > 3 || size > 2 || left < 1 + 64 * size) return this.fail(BAD_SEGMENT, DQT);
    if (!this.have(1 + 64 * size)) return this.starved();
    const steps = this.quantiser(id);
    for (let k = 0; k < 64; k++) steps[k] = this.bigEndian(1 + k * size, size);
    this.quantisersDefined |= 1 << id;
    this.position += 1 + 64 * size;
    return READY;
  }

  /** Reads the Huffman table at `position`, which must end within `left` bytes. */
  protected readHuffman(left: number): number {
    if (left < 17) return this.fail(BAD_SEGMENT, DHT);
    if (!this.have(17)) return this.starved();
    const name = this.byte(0);
    if ((name & ~0x13) !== 0) return this.fail(BAD_SEGMENT, DHT);
    const slot = (name >> 4) * AC_SLOT + (name & 3);
    const definition = this.definition(slot);
    let size = 16;
    for (let i = 1; i <= 16; i++) size += this.byte(i);
    if (size > definition.length || size >= left) return this.fail(BAD_SEGMENT, DHT);
    if (!this.have(1 + size)) return this.starved();
    this.definedAt[slot] = this.position;
    this.position++;
    copy(definition, this.ahead(size));
    this.position += size;
    return READY;
  }

  private exifNumber(offset: number, size: number): number {
    return this.isExifLittle ? this.littleEndian(offset, size) : this.bigEndian(offset, size);
  }

  /** Goes to the first directory. EXIF that makes no sense is passed over: the picture is still good. */
  private enterExif(left: number): number {
    this.hasExif = true;
    this.isExifLittle = this.byte(6) === 0x49;
    const offset = this.exifNumber(10, 4);
    if (this.exifNumber(8, 2) !== 42 || offset < 8 || offset > left - 8) return this.skipRest();
    this.position += 6 + offset;
    this.exifEntries = -1;
    return READY;
  }

  private readExifEntry(left: number): number {
    if (left < 12) return this.skipRest();
    if (!this.have(12)) return this.starved();
    if (this.exifEntries < 0) {
      this.exifEntries = this.exifNumber(0, 2);
      this.position += 2;
    } else if (this.exifNumber(0, 2) === ORIENTATION_TAG) {
      // It should be a SHORT, but some programs write a LONG (type 4).
      const value = this.exifNumber(8, this.exifNumber(2, 2) === 4 ? 4 : 2);
      if (value >= 1 && value <= 8) this.orientation = value;
      this.exifEntries = 0;
    } else {
      this.exifEntries--;
      this.position += 12;
    }
    return this.exifEntries === 0 || this.position === this.segmentEnd ? this.skipRest() : READY;
  }
}
