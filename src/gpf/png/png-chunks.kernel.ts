// The chunks of a PNG or APNG file, as far as each frame's data.
import { colorOf } from "../../gcp/color.kernel.js";
import { INDEX, LUMA, LUMA_ALPHA, RGB, RGBA, evenWidths } from "../../gcp/layout.kernel.js";
import { asInt32, span } from "../../kernel/intrinsics.js";
import { END, HUNGRY, READY } from "../../kernel/status.kernel.js";
import { CLEAR_FRAME, Decoder, LOOKAHEAD, UNDO_FRAME } from "../decoder.kernel.js";
import { crc32 } from "./checksums.kernel.js";

// Values of `problem`. Those from BAD_STREAM on are the inflater's.
export const BAD_CRC = 0;
export const BAD_CHUNK = 1;
export const BAD_DEPTH = 2;
export const UNKNOWN_CHUNK = 3;
export const MISSING_CHUNK = 4;
export const BAD_FILTER = 5;
export const TOO_FEW_PIXELS = 6;
export const BAD_FRAME = 7;
export const BAD_STREAM = 8;

const IHDR = 0x49484452;
const PLTE = 0x504c5445;
export const IDAT = 0x49444154;
const IEND = 0x49454e44;
const TRNS = 0x74524e53;
const ACTL = 0x6163544c;
const FCTL = 0x6663544c;
export const FDAT = 0x66644154;

/** Set in the type of a chunk that a decoder may skip. */
const ANCILLARY = 0x20000000;

/** By colour type: the channels, how many they are, and a bit for each depth that is allowed. */
const MEANINGS = Int32Array.of(LUMA, 0, RGB, INDEX, LUMA_ALPHA, 0, RGBA);
const CHANNELS = Uint8Array.of(1, 0, 3, 1, 2, 0, 4);
const DEPTHS = Uint8Array.of(31, 0, 24, 15, 24, 0, 24);

export abstract class PngChunks extends Decoder {
  protected interlaced = false;
  private animated = false;
  /** Whether the next data chunk starts a frame. */
  private isFrameDue = false;
  private hasGivenFrame = false;

  readHeader(): number {
    // The signature is how this reader was chosen.
    if (this.position === 0) this.position = 8;
    for (;;) {
      if (!this.have(8)) return this.starved();
      const type = this.bigEndian(4, 4);
      if ((this.width === 0) !== (type === IHDR))
        return this.fail(type === IHDR ? BAD_CHUNK : MISSING_CHUNK, IHDR);
      if (type === IEND) return this.fail(MISSING_CHUNK, IDAT);
      if (type === IDAT) break;
      const status = this.readChunk(type, true);
      if (status !== READY) return status;
    }
    if (this.meanings === INDEX && this.paletteSize === 0) return this.fail(MISSING_CHUNK, PLTE);
    if (!this.animated) {
      this.frameOffset = this.position;
      this.expectStill();
    }
    this.gaps = !this.isFrameDue || !this.isFrameWhole();
    this.ordered = !this.interlaced && !this.gaps;
    return READY;
  }

  private isFrameWhole(): boolean {
    return this.frameWidth === this.width && this.frameHeight === this.height;
  }

  /** The header has the number of frames. This finds whether opaque ones ever leave part of the picture clear. */
  override survey(): number {
    while (this.animated && !this.translucent) {
      const status = this.findFrame();
      if (status !== READY) return status === HUNGRY ? status : READY;
      if (!this.hasGivenFrame) this.gaps = true;
      const isBare = this.gaps;
      if (isBare && !this.isFrameWhole()) this.translucent = true;
      this.gaps = this.disposal === CLEAR_FRAME || (this.disposal === UNDO_FRAME && isBare);
      this.claimFrame();
    }
    return READY;
  }

  override seekFrame(offset: number): void {
    this.position = offset;
    this.isFrameDue = false;
    if (!this.animated) this.expectStill();
  }

  private expectStill(): void {
    this.frameX = 0;
    this.frameY = 0;
    this.frameWidth = this.width;
    this.frameHeight = this.height;
    this.isFrameDue = true;
  }

  /** Goes from the start of a chunk to that of the next frame's first data chunk. */
  protected findFrame(): number {
    for (;;) {
      if (!this.have(12)) return this.starved();
      const type = this.bigEndian(4, 4);
      if (type === IEND) return this.hasGivenFrame && !this.isFrameDue ? END : this.fail(MISSING_CHUNK, FDAT);
      if (this.isFrameDue && (type === IDAT || type === FDAT)) return READY;
      const status = this.readChunk(type, false);
      if (status !== READY) return status;
    }
  }

  protected claimFrame(): void {
    this.isFrameDue = false;
    this.hasGivenFrame = true;
  }

  /** Reads or skips the chunk at `position`. */
  private readChunk(type: number, inHeader: boolean): number {
    const length = this.bigEndian(0, 4);
    if (length < 0 || length > 0x7fffffff - 12 - this.position) return this.fail(BAD_CHUNK, type);
    const describesImage =
      type === IHDR || type === TRNS || type === ACTL || (type === PLTE && this.meanings === INDEX);
    if ((inHeader && describesImage) || (type === FCTL && this.animated)) {
      if (length > LOOKAHEAD - 12) return this.fail(BAD_CHUNK, type);
      if (!this.have(length + 12)) return this.starved();
      if (!this.crcHolds(length)) return this.fail(BAD_CRC, type);
      const status = this.parseChunk(type, length);
      if (status !== READY) return status;
    } else if ((type & ANCILLARY) === 0 && type !== IDAT && type !== PLTE) {
      return this.fail(UNKNOWN_CHUNK, type);
    }
    this.position += length + 12;
    return READY;
  }

  private crcHolds(length: number): boolean {
    return crc32(0, span(this.ahead(length + 8), 4, length + 4)) === this.bigEndian(length + 8, 4);
  }

  private parseChunk(type: number, length: number): number {
    if (type === IHDR && length === 13) return this.parseImageHeader();
    if (type === FCTL && length === 26) return this.parseFrameControl();
    if (type === TRNS) {
      this.parseTransparency(length);
    } else if (type === PLTE && length > 0 && length <= 768 && length % 3 === 0) {
      this.paletteSize = Math.min(length / 3, 1 << this.bits);
      const colors = span(this.ahead(8 + length), 8, length);
      const entries = asInt32(this.paletteStore);
      const count = Math.min(this.paletteSize, entries.length);
      for (let i = 0; i < count; i++)
        entries[i] = colorOf(colors[3 * i], colors[3 * i + 1], colors[3 * i + 2], 255);
    } else if (type === ACTL && length === 8 && this.bigEndian(8, 4) > 0) {
      this.animated = true;
      this.frames = this.bigEndian(8, 4);
      this.plays = this.bigEndian(12, 4) & 0x7fffffff;
    } else {
      return this.fail(BAD_CHUNK, type);
    }
    return READY;
  }

  private parseImageHeader(): number {
    const depth = this.byte(16);
    const colorType = this.byte(17);
    if (colorType > 6 || (depth & (depth - 1)) !== 0 || (DEPTHS[colorType] & depth) === 0) {
      return this.fail(BAD_DEPTH, (colorType << 8) | depth);
    }
    if (this.byte(18) !== 0 || this.byte(19) !== 0 || this.byte(20) > 1) return this.fail(BAD_CHUNK, IHDR);
    this.interlaced = this.byte(20) === 1;
    this.define(MEANINGS[colorType], evenWidths(CHANNELS[colorType], depth), 0);
    return this.setSize(this.bigEndian(8, 4), this.bigEndian(12, 4));
  }

  /** One that does not suit the colour type is passed over, as other decoders do. */
  private parseTransparency(length: number): void {
    if (this.meanings === INDEX) {
      const entries = asInt32(this.paletteStore);
      for (let i = 0; i < Math.min(length, this.paletteSize); i++) {
        const color = i < entries.length ? entries[i] & 0xffffff : 0;
        this.setColor(i, color | (~this.byte(8 + i) << 24));
      }
    } else if (this.meanings === LUMA && length === 2) {
      this.setKey(0, this.bigEndian(8, 2) & ((1 << this.bits) - 1));
    } else if (this.meanings === RGB && length === 6) {
      if (this.bits === 48) this.setKey(this.bigEndian(8, 2), this.bigEndian(10, 4));
      else this.setKey(0, colorOf(this.byte(9), this.byte(11), this.byte(13), 255));
    }
  }

  private parseFrameControl(): number {
    const width = this.bigEndian(12, 4);
    const height = this.bigEndian(16, 4);
    const x = this.bigEndian(20, 4);
    const y = this.bigEndian(24, 4);
    const fits =
      (x | y) >= 0 && width > 0 && height > 0 && width <= this.width - x && height <= this.height - y;
    if (!fits || this.byte(32) > UNDO_FRAME || this.byte(33) > 1) return this.fail(BAD_FRAME, 0);
    const perSecond = this.bigEndian(30, 2) === 0 ? 100 : this.bigEndian(30, 2);
    this.frameX = x;
    this.frameY = y;
    this.frameWidth = width;
    this.frameHeight = height;
    this.delay = (this.bigEndian(28, 2) * 1000 + (perSecond >> 1)) / perSecond;
    this.disposal = this.byte(32);
    this.blends = this.byte(33) === 1;
    this.frameOffset = this.position;
    this.isFrameDue = true;
    return READY;
  }
}
