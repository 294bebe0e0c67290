// The blocks of a GIF file, as far as each frame's data.
import { CLEAR, colorOf } from "../../gcp/color.kernel.js";
import { INDEX } from "../../gcp/layout.kernel.js";
import { type Bytes, copy, span } from "../../kernel/intrinsics.js";
import { END, HUNGRY, READY } from "../../kernel/status.kernel.js";
import { CLEAR_FRAME, Decoder, KEEP_FRAME, UNDO_FRAME } from "../decoder.kernel.js";
import { MAX_CODE_BITS } from "./lzw.kernel.js";

// Values of `problem`.
export const NO_PICTURE = 0;
export const UNKNOWN_BLOCK = 1;
export const BAD_CODE_SIZE = 2;
export const BAD_CODE = 3;
export const TOO_FEW_PIXELS = 4;

const EXTENSION = 0x21;
const IMAGE = 0x2c;
const TRAILER = 0x3b;

// What a chain of sub-blocks holds: an extension's label, or one of the last three.
const PLAIN_TEXT = 0x01;
const GRAPHIC_CONTROL = 0xf9;
const APPLICATION = 0xff;
const LOOPING = 256;
const IGNORED = 257;
const NO_CHAIN = -1;

/** How NETSCAPE2.0 and ANIMEXTS1.0 start. */
const NETS = 0x4e455453;
const ANIM = 0x414e494d;

const SCREEN_BYTES = 13;
const DESCRIPTOR_BYTES = 10;

/** By disposal method. Some writers put 4 for 3. */
const DISPOSALS = Uint8Array.of(KEEP_FRAME, KEEP_FRAME, CLEAR_FRAME, UNDO_FRAME, UNDO_FRAME, 0, 0, 0);

/** The entries of the colour table that a descriptor's flags announce. */
function tableSize(flags: number): number {
  return (flags & 0x80) === 0 ? 0 : 2 << (flags & 7);
}

export abstract class GifBlocks extends Decoder {
  /** The frame as it is stored, which may overhang the picture. */
  protected storedWidth = 0;
  protected storedHeight = 0;
  protected interlaced = false;
  protected rootBits = 0;
  /** Whether a frame's descriptor has been read, and `nextFrame` has yet to give it. */
  protected isFrameDue = false;

  private chain = NO_CHAIN;
  /** Where the blocks that lead to the next frame start, or -1 within a frame's data. */
  private leadOffset = 0;
  private hasFrame = false;
  /** During `survey`, while no frame has shown a clear pixel: whether the next frame's ground has none either. */
  private isCovered = false;
  /** The first four bytes of the next frame's graphic control extension, lowest first. */
  private control = 0;
  private hasControl = false;
  private globalSize = 0;
  private readonly globalColors = new Uint8Array(768);

  readHeader(): number {
    if (this.position === 0) {
      if (!this.have(SCREEN_BYTES)) return this.starved();
      this.globalSize = tableSize(this.byte(10));
      const size = SCREEN_BYTES + 3 * this.globalSize;
      if (!this.have(size)) return this.starved();
      copy(this.globalColors, span(this.ahead(size), SCREEN_BYTES, size - SCREEN_BYTES));
      this.width = this.littleEndian(6, 2);
      this.height = this.littleEndian(8, 2);
      this.frames = 0;
      this.paletteCapacity = 256;
      this.define(INDEX, 7, 0);
      this.position = size;
      this.leadOffset = size;
    }
    const status = this.findFrame();
    if (status !== READY) return status;
    this.ordered = !this.interlaced && this.coversPicture();
    return this.setSize(this.width, this.height);
  }

  override survey(): number {
    for (;;) {
      if (this.isFrameDue) {
        this.frames++;
        if (!this.isCovered && (this.blends || !this.coversPicture())) this.translucent = true;
        if (this.disposal !== UNDO_FRAME) this.isCovered = this.disposal === KEEP_FRAME;
        this.leaveFrame();
      }
      const status = this.findDescriptor();
      if (status === HUNGRY) return status;
      if (status !== READY) {
        // A damaged frame counts, so that those before it can be read and it gives its error in turn.
        if (status !== END && this.hasControl) this.frames++;
        return READY;
      }
      const placed = this.readPlace();
      if (placed === HUNGRY) return placed;
      if (placed !== READY) {
        this.frames++;
        return READY;
      }
    }
  }

  override seekFrame(offset: number): void {
    this.position = offset;
    this.leadOffset = offset;
    this.chain = NO_CHAIN;
    this.isFrameDue = false;
    this.forgetControl();
  }

  /** Has the next search skip what is left of a frame's data. `position` is at a sub-block. */
  protected leaveFrame(): void {
    this.isFrameDue = false;
    this.chain = IGNORED;
    this.leadOffset = -1;
    this.forgetControl();
  }

  /** Goes to the next frame's data, and sets its fields and its palette. */
  protected findFrame(): number {
    const found = this.findDescriptor();
    if (found !== READY) return found;
    const start = this.position;
    const placed = this.readPlace();
    if (placed !== READY) return placed;
    const localBytes = this.position - start - DESCRIPTOR_BYTES - 1;
    if (localBytes > 0)
      this.loadPalette(span(this.input, start - this.inputStart + DESCRIPTOR_BYTES, localBytes));
    else this.loadPalette(span(this.globalColors, 0, 3 * this.globalSize));
    return READY;
  }

  /** Skips sub-blocks to the end of their chain, reading those that matter. */
  protected finishChain(): number {
    while (this.chain !== NO_CHAIN) {
      if (!this.have(1)) return this.starved();
      const size = this.byte(0);
      if (size === 0) {
        this.chain = NO_CHAIN;
      } else if (this.chain !== IGNORED) {
        if (!this.have(1 + size)) return this.starved();
        this.readExtension(size);
      }
      this.position += 1 + size;
    }
    if (this.leadOffset < 0) this.leadOffset = this.position;
    return READY;
  }

  private forgetControl(): void {
    this.control = 0;
    this.hasControl = false;
  }

  private coversPicture(): boolean {
    return this.frameWidth === this.width && this.frameHeight === this.height;
  }

  /** As in browsers, the file may end after any frame with no trailer, or with something else in its place. */
  private findDescriptor(): number {
    for (;;) {
      const status = this.finishChain();
      if (status !== READY) return status;
      const mayEnd = this.hasFrame && !this.hasControl;
      if (!this.have(1)) return mayEnd && this.position === this.fileLength ? END : this.starved();
      const kind = this.byte(0);
      if (kind === IMAGE) return READY;
      if (kind === TRAILER) return this.hasFrame ? END : this.fail(NO_PICTURE, 0);
      if (kind === EXTENSION) {
        if (!this.have(2)) return this.starved();
        this.chain = this.byte(1);
        this.position += 2;
      } else if (kind === 0) {
        this.position++;
      } else {
        return mayEnd ? END : this.fail(UNKNOWN_BLOCK, kind);
      }
    }
  }

  /** Reads the sub-block of `size` bytes at `position`. */
  private readExtension(size: number): void {
    const chain = this.chain;
    this.chain = IGNORED;
    if (chain === GRAPHIC_CONTROL && size >= 4) {
      this.control = this.littleEndian(1, 4);
      this.hasControl = true;
    } else if (chain === PLAIN_TEXT) {
      this.forgetControl();
    } else if (chain === APPLICATION && size === 11) {
      if (this.bigEndian(1, 4) === NETS || this.bigEndian(1, 4) === ANIM) this.chain = LOOPING;
    } else if (chain === LOOPING) {
      this.chain = LOOPING;
      if (size < 3 || this.byte(1) !== 1) return;
      const repeats = this.littleEndian(2, 2);
      this.plays = repeats === 0 ? 0 : repeats + 1;
    }
  }

  /** Reads the image descriptor at `position`, and steps over its colour table. */
  private readPlace(): number {
    if (!this.have(DESCRIPTOR_BYTES)) return this.starved();
    const flags = this.byte(9);
    const size = DESCRIPTOR_BYTES + 3 * tableSize(flags) + 1;
    if (!this.have(size)) return this.starved();
    this.rootBits = this.byte(size - 1);
    if (this.rootBits < 1 || this.rootBits >= MAX_CODE_BITS) return this.fail(BAD_CODE_SIZE, this.rootBits);
    const x = this.littleEndian(1, 2);
    const y = this.littleEndian(3, 2);
    this.storedWidth = this.littleEndian(5, 2);
    this.storedHeight = this.littleEndian(7, 2);
    this.interlaced = (flags & 0x40) !== 0;
    if (this.width === 0 || this.height === 0) {
      this.width = x + this.storedWidth;
      this.height = y + this.storedHeight;
    }
    const isVisible = x < this.width && y < this.height && this.storedWidth > 0 && this.storedHeight > 0;
    this.frameX = isVisible ? x : 0;
    this.frameY = isVisible ? y : 0;
    this.frameWidth = isVisible ? Math.min(this.storedWidth, this.width - x) : 0;
    this.frameHeight = isVisible ? Math.min(this.storedHeight, this.height - y) : 0;
    this.delay = 10 * ((this.control >> 8) & 0xffff);
    this.disposal = DISPOSALS[(this.control >> 2) & 7];
    this.blends = (this.control & 1) !== 0;
    this.frameOffset = this.leadOffset;
    this.hasFrame = true;
    this.isFrameDue = true;
    this.position += size;
    return READY;
  }

  /** A frame with no table at all gets black, white and then greys. A clear index may lie past the table's end. */
  private loadPalette(colors: Bytes): void {
    const stored = colors.length / 3;
    const clearIndex = this.blends ? this.control >>> 24 : -1;
    this.paletteSize = stored === 0 ? 256 : Math.max(stored, clearIndex + 1);
    this.translucent = this.blends || !this.coversPicture();
    this.tinted = this.blends;
    if (this.paletteStore.length === 0) return;
    for (let i = 0; i < this.paletteSize; i++) {
      let color = 0;
      if (i < stored) color = colorOf(colors[3 * i], colors[3 * i + 1], colors[3 * i + 2], 255);
      else if (stored === 0) color = i === 1 ? 0xffffff : i * 0x010101;
      this.setColor(i, i === clearIndex ? color | CLEAR : color);
    }
  }
}
