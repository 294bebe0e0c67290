// What every image reader implements. A decoder neither allocates nor reads: it is shown a window of the file, and
// any of its steps may return HUNGRY and be called again when the window holds what it wants.
import type { Converter } from "../gcp/convert.kernel.js";
import { ALPHA, Layout } from "../gcp/layout.kernel.js";
import { type Bytes, asInt32, noBytes, span } from "../kernel/intrinsics.js";
import { END, FAILED, HUNGRY, READY } from "../kernel/status.kernel.js";

/** The most bytes that a decoder may ask `have` for. */
export const LOOKAHEAD = 1024;
/** The most pixels on either side of an image. */
export const MAX_SIDE = 65535;

// Problems that any format can have. A reader's own are numbered from 0.
export const TRUNCATED = -1;
/** `detail` is the side that is 0 or over MAX_SIDE. */
export const BAD_SIZE = -2;
/** `detail` is the number of a frame that was wanted and is not there. */
export const MISSING_FRAME = -3;

/** A decoder's `allowance` once a step has been refused: that HUNGRY is not for input. */
export const PAUSED = -2;

// What becomes of a frame's area before the next frame is drawn.
export const KEEP_FRAME = 0;
export const CLEAR_FRAME = 1;
export const UNDO_FRAME = 2;

/**
 * The order of calls is `readHeader`; then, once `work` is there, `nextFrame` and `next` until END for each frame.
 * `nextFrame` may be called before a frame's END, to skip the rest of it. The layout that a decoder inherits is
 * that of the pixels it gives.
 */
export abstract class Decoder extends Layout {
  /** The window: `inputLength` bytes of the file, from its byte `inputStart`. */
  input: Bytes = noBytes();
  inputStart = 0;
  inputLength = 0;
  /** -1 while it is not known, as for a file that is still arriving. */
  fileLength = -1;
  /** Whether the window can be moved back, or to the end of the file. */
  seekable = true;
  /** The next byte to read. A decoder skips and seeks by setting it. */
  position = 0;
  /** After HUNGRY: how many bytes from `position` the window must hold. */
  wanted = 0;

  /** After FAILED: what is wrong, and a number for the message. `position` says where. */
  problem = 0;
  detail = 0;

  /** The picture as it is stored, before `orientation`. */
  width = 0;
  height = 0;
  /** How to turn it upright, from 1 to 8 as in EXIF. */
  orientation = 1;
  /** 0 while it is not known. */
  frames = 1;
  /** How many times an animation is played; 0 is for ever. */
  plays = 1;
  /** Whether the first frame comes as whole rows of the whole picture, from the top down. */
  ordered = true;
  /** Whether `next` gives the row after `runY`, whatever that has been set to. */
  skips = false;

  /** The same memory as `palette`, for the decoder to fill. It is empty when only the header is wanted. */
  paletteStore: Uint8Array = noBytes();
  /** The entries that `paletteStore` needs for any frame, where that is more than `paletteSize`. */
  paletteCapacity = 0;
  /** `workBytes()` zeroed bytes, aligned for words. */
  work: Uint8Array = noBytes();

  /** The current frame: its place in the picture, its time in ms, and how it meets the frames around it. */
  frameX = 0;
  frameY = 0;
  frameWidth = 0;
  frameHeight = 0;
  delay = 0;
  disposal = KEEP_FRAME;
  /** Whether it is laid over the picture so far, rather than replacing its area. */
  blends = false;
  /** What `seekFrame` takes to come back to it. */
  frameOffset = 0;

  /** The run that `next` made ready: `runLength` pixels of picture row `runY`, `runStep` apart from `runX`. */
  runX = 0;
  runY = 0;
  runLength = 0;
  runStep = 1;

  /** Whether the first frame may be smaller than the picture, though the layout is not `translucent` for that. */
  gaps = false;
  /** Whether `setColor` has been given a colour that is not opaque. */
  tinted = false;
  /** How many more steps the present slice of work may take, or -1 for any number. */
  allowance = -1;
  /** For a file that is arriving, whose palette may come after the header: what must be told when it has. */
  listener: Converter | null = null;

  /** Whether `nextFrame` has given a still picture's one frame. */
  private started = false;

  /** Reads as far as the first frame. READY means that the size, the layout and the palette are set. */
  abstract readHeader(): number;

  abstract workBytes(): number;

  /** READY: a run is there. END: the frame is complete and its checksums hold. */
  abstract next(): number;

  /** The run's pixels, valid until the next step or the next move of the window. */
  abstract run(): Bytes;

  /**
   * Offers to decode at 1/2, 1/4 or 1/8 of the size (`shift` is 1 to 3), after `readHeader` and before `workBytes`.
   * It returns the shift that it took, and has divided `width` and `height` accordingly, rounding up.
   * @virtual
   */
  reduce(shift: number): number {
    return Math.min(shift, 0);
  }

  /**
   * Says, before the first row, that rows will only be converted to `target`. A decoder that can make those very
   * pixels more quickly may take `target`'s layout for its own. It needs no more `work` for that.
   * @virtual
   */
  prefer(_target: Layout): void {}

  /**
   * Counts the frames of a seekable file, after `readHeader`, where the header does not say, and makes `translucent`
   * say whether any of them shows a pixel that is not opaque. It needs no `work`, and the decoder is not used afterwards.
   * @virtual
   */
  survey(): number {
    return READY;
  }

  /**
   * READY: the frame's fields, layout and palette are set. END: there are no more, and the file ends as it should.
   * This version serves a still picture, and calls `startPicture`.
   * @virtual
   */
  nextFrame(): number {
    if (this.started) return END;
    this.started = true;
    this.frameWidth = this.width;
    this.frameHeight = this.height;
    this.startPicture();
    return READY;
  }

  /** Makes the frame with this `frameOffset` the one that `nextFrame` gives. @virtual */
  seekFrame(offset: number): void {
    this.frameOffset = offset;
    this.started = false;
  }

  /** Goes to the first pixel of a still picture. It is called again each time that the picture is replayed. @virtual */
  protected startPicture(): void {
    this.runY = -1;
  }

  /** Shows the decoder a whole file that is in memory. */
  holdWhole(): void {
    this.inputStart = 0;
    this.inputLength = this.input.length;
    this.fileLength = this.input.length;
  }

  /** Takes a step from the allowance. If there is none, the caller returns HUNGRY. @inline */
  spend(): boolean {
    if (this.allowance === -1) return true;
    this.allowance = this.allowance > 0 ? this.allowance - 1 : PAUSED;
    return this.allowance !== PAUSED;
  }

  announcePalette(): void {
    const listener = this.listener;
    if (listener !== null) listener.prepare();
  }

  /** FAILED, for a frame that was wanted when `nextFrame` gave END. */
  lacksFrame(frame: number): number {
    return this.fail(MISSING_FRAME, frame);
  }

  /** Whether pixels that no run covers can be made clear without leaving this layout. */
  canShowGaps(): boolean {
    if (this.hasAlphaChannel()) return true;
    return !this.gaps && (!this.translucent || this.tinted || this.keyed);
  }

  hasAlphaChannel(): boolean {
    for (let rest = this.meanings; rest !== 0; rest >>>= 4) if ((rest & 15) === ALPHA) return true;
    return false;
  }

  /** How many bytes the window holds from `position` on. @inline */
  protected available(): number {
    const at = this.position - this.inputStart;
    return at >= 0 && at < this.inputLength ? this.inputLength - at : 0;
  }

  /** Whether the window holds `count` bytes from `position`. If not, return `starved()`. */
  protected have(count: number): boolean {
    this.wanted = count;
    return this.available() >= count;
  }

  /** HUNGRY, or FAILED if the file has ended. */
  protected starved(): number {
    const isPastEnd =
      this.position < 0 || (this.fileLength >= 0 && this.wanted > this.fileLength - this.position);
    return isPastEnd ? this.fail(TRUNCATED, 0) : HUNGRY;
  }

  /** `count` bytes of the window, from `position`. @inline */
  protected ahead(count: number): Bytes {
    return span(this.input, count === 0 ? 0 : this.position - this.inputStart, count);
  }

  /** The byte that is `offset` past `position`. @inline */
  protected byte(offset: number): number {
    return this.input[this.position - this.inputStart + offset];
  }

  protected bigEndian(offset: number, size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) value = (value << 8) | this.byte(offset + i);
    return value;
  }

  protected littleEndian(offset: number, size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) value |= this.byte(offset + i) << (8 * i);
    return value;
  }

  protected fail(problem: number, detail: number): number {
    this.problem = problem;
    this.detail = detail;
    return FAILED;
  }

  /** READY, or FAILED if the size is outside the limits. */
  protected setSize(width: number, height: number): number {
    if (width < 1 || width > MAX_SIDE) return this.fail(BAD_SIZE, width);
    if (height < 1 || height > MAX_SIDE) return this.fail(BAD_SIZE, height);
    this.width = width;
    this.height = height;
    return READY;
  }

  /** Sets a palette entry, if there is a palette to keep it in. */
  protected setColor(index: number, color: number): void {
    const entries = asInt32(this.paletteStore);
    if (index < entries.length) entries[index] = color;
    if (color >>> 24 === 0) return;
    this.translucent = true;
    this.tinted = true;
  }
}
