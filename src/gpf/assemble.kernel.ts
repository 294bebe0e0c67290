// An area of one frame, put together from runs that come in any order and from the frames before it.
//
// Without a canvas, each strip replays the file from the last frame that owes nothing to earlier ones. With one, a
// later frame goes on from where the last stopped. A frame that is to be undone never touches the canvas: it is laid
// over a copy, a strip at a time.
import { INDEXED, type Layout, storePixel } from "../gcp/layout.kernel.js";
import { paletteOf } from "../gcp/palette.kernel.js";
import { type Bytes, copy, fill, need, noBytes, span } from "../kernel/intrinsics.js";
import { END, HUNGRY, READY } from "../kernel/status.kernel.js";
import { CLEAR_FRAME, type Decoder, KEEP_FRAME, UNDO_FRAME } from "./decoder.kernel.js";
import { spreadColors, spreadPixels } from "./spread.kernel.js";
import { StripRows } from "./strip.kernel.js";

/** Looking for the frame to start from. */
const SEARCHING = 0;
const BETWEEN_FRAMES = 1;
const DRAWING = 2;

export class AssembledRows extends StripRows {
  /** Room for all the rows, or none. With it, `strip` is only for frames that are undone. */
  canvas: Uint8Array = noBytes();

  private decoder: Decoder | null = null;
  private frame = 0;
  private stage = BETWEEN_FRAMES;
  /** The decoder's frame, whether it has given its END, and the lowest row that it has given, within the area. */
  private index = -1;
  private isDrained = false;
  private lowest = 0;
  /** How many of the frame's pixels the strip has yet to get. */
  private missing = 0;
  /** The first frame's `frameOffset`, once it has been seen. */
  private firstOffset = -1;
  /** The latest frame seen that no later one needs to look behind. */
  private keyIndex = 0;
  private keyOffset = 0;
  /** Where a replay of `frame` starts; -1 until it is known. */
  private startIndex = 0;
  private startOffset = 0;
  /** Whether the decoder's frame, once disposed of, leaves the whole picture clear. */
  private leavesClear = false;
  /** Whether the canvas holds the frames up to `index`, and whether that one is in the strip instead. */
  private isCanvasSound = false;
  private isOverlaid = false;
  private isConcluded = false;

  open(decoder: Decoder, layout: Layout, x: number, y: number, width: number, height: number): void {
    this.decoder = decoder;
    this.layout = layout;
    this.areaX = x;
    this.areaY = y;
    this.width = width;
    this.height = height;
  }

  /** Makes the rows those of another frame. */
  select(frame: number): void {
    this.y = -1;
    if (frame === this.frame) return;
    if (this.isFilling || frame <= this.index) this.isCanvasSound = false;
    this.frame = frame;
    this.startIndex = frame === 0 ? 0 : -1;
    this.startOffset = this.firstOffset;
    this.count = 0;
    this.isFilling = false;
    this.isConcluded = false;
  }

  rewind(): void {
    this.y = -1;
  }

  row(): Bytes {
    return this.rowOf(this.surface(), this.y);
  }

  private isOnCanvas(): boolean {
    return this.canvas.length > 0 && !this.isOverlaid;
  }

  private surface(): Uint8Array {
    return this.isOnCanvas() ? this.canvas : this.strip;
  }

  protected startStrip(y: number): void {
    const decoder = need(this.decoder);
    const isAlone = this.isOverlaid || this.startIndex === this.frame;
    const isInFrame = this.count > 0 && this.index === this.frame && isAlone && !this.isConcluded;
    const goesOn = isInFrame && this.lowest < y;
    if (this.count === 0) this.isOverlaid = false;
    this.holdFrom(y);
    if (goesOn) {
      this.startDrawing();
    } else if (this.isOverlaid) {
      this.goTo(this.frame, decoder.frameOffset);
    } else if (this.isCanvasSound) {
      // The frame that was shown last has not been disposed of yet.
      if (decoder.disposal === CLEAR_FRAME) this.clearFrame();
      this.stage = BETWEEN_FRAMES;
    } else if (this.startIndex >= 0 || !decoder.seekable) {
      this.replay();
    } else {
      if (this.keyIndex > this.frame) this.keyIndex = 0;
      this.goTo(this.keyIndex, this.keyIndex === 0 ? this.firstOffset : this.keyOffset);
      this.stage = SEARCHING;
    }
  }

  /** Chooses the rows, and gives a strip its ground. */
  private holdFrom(y: number): void {
    const stride = this.stride();
    this.top = this.isOnCanvas() ? 0 : y;
    this.count = Math.min(this.surface().length / stride, this.height - this.top);
    if (this.isOverlaid) copy(this.strip, span(this.canvas, y * stride, this.count * stride));
    else if (!this.isCanvasSound) fill(span(this.surface(), 0, this.count * stride), 0);
  }

  private goTo(index: number, offset: number): void {
    if (this.firstOffset >= 0) need(this.decoder).seekFrame(offset);
    this.index = index - 1;
    this.leavesClear = false;
    this.isConcluded = false;
    this.stage = BETWEEN_FRAMES;
  }

  private replay(): void {
    this.startIndex = Math.max(this.startIndex, 0);
    this.goTo(this.startIndex, this.startOffset);
  }

  protected fillStrip(): number {
    const decoder = need(this.decoder);
    for (;;) {
      if (!decoder.spend()) return HUNGRY;
      if (this.stage !== DRAWING) {
        const status = this.stepFrame();
        if (status !== READY) return status;
      } else if (this.isDrained || (this.missing <= 0 && !this.checksFrame())) {
        if (this.index === this.frame) break;
        this.stage = BETWEEN_FRAMES;
      } else {
        const status = decoder.next();
        if (status === READY) this.capture();
        else if (status === END) this.isDrained = true;
        else return status;
      }
    }
    this.isCanvasSound = this.canvas.length > 0;
    return READY;
  }

  /** Earlier frames are read to their checksums once, with the last strip. `finish` does that for the last frame. */
  private checksFrame(): boolean {
    return this.index < this.frame && this.top + this.count === this.height;
  }

  private stepFrame(): number {
    const decoder = need(this.decoder);
    const status = decoder.nextFrame();
    if (status === END) return decoder.lacksFrame(this.index + 1);
    if (status !== READY) return status;
    this.index++;
    this.isDrained = false;
    this.lowest = -1;
    this.noteKey();
    if (this.stage === SEARCHING) {
      if (this.index === this.frame) this.replay();
    } else if (this.index === this.frame) {
      const isLast = this.index + 1 === decoder.frames;
      if (this.isOnCanvas() && decoder.disposal === UNDO_FRAME && !isLast) {
        this.isOverlaid = true;
        this.holdFrom(this.y + 1);
      }
      this.startDrawing();
    } else if (decoder.disposal === KEEP_FRAME) {
      this.startDrawing();
    } else if (decoder.disposal === CLEAR_FRAME) {
      this.clearFrame();
    }
    return READY;
  }

  private noteKey(): void {
    const decoder = need(this.decoder);
    const isWhole = decoder.frameWidth === decoder.width && decoder.frameHeight === decoder.height;
    const covers = isWhole && !(decoder.blends && decoder.translucent);
    if (this.index === 0) this.firstOffset = decoder.frameOffset;
    if (this.index === 0 && this.startIndex === 0) this.startOffset = decoder.frameOffset;
    if (this.index === 0 || this.leavesClear || (covers && decoder.disposal !== UNDO_FRAME)) {
      this.keyIndex = this.index;
      this.keyOffset = decoder.frameOffset;
    }
    this.leavesClear = isWhole && decoder.disposal === CLEAR_FRAME;
    if (this.stage !== SEARCHING || this.index < this.frame) return;
    // A frame that is undone hides those before it only while it is shown, and the canvas will need them after it.
    const isAlone = covers && this.canvas.length === 0;
    this.startIndex = isAlone ? this.index : this.keyIndex;
    this.startOffset = isAlone ? decoder.frameOffset : this.keyOffset;
  }

  // What the decoder's frame shares with the strip, within the area.
  private left(): number {
    return Math.max(need(this.decoder).frameX - this.areaX, 0);
  }

  private columns(): number {
    const decoder = need(this.decoder);
    return Math.max(Math.min(decoder.frameX + decoder.frameWidth - this.areaX, this.width) - this.left(), 0);
  }

  private firstRow(): number {
    return Math.max(need(this.decoder).frameY - this.areaY, this.top);
  }

  private endRow(): number {
    const decoder = need(this.decoder);
    return Math.min(decoder.frameY + decoder.frameHeight - this.areaY, this.top + this.count);
  }

  private startDrawing(): void {
    this.stage = DRAWING;
    this.missing = this.columns() * Math.max(this.endRow() - this.firstRow(), 0);
    const layout = need(this.layout);
    if (layout.kind === INDEXED && layout.translucent) this.fillWithClearIndex(layout);
  }

  /** Only a lone frame keeps its palette, so the whole strip is that frame's ground. */
  private fillWithClearIndex(layout: Layout): void {
    const surface = this.surface();
    const palette = paletteOf(layout);
    let index = 0;
    while (index < palette.length - 1 && palette[index] >>> 24 !== 255) index++;
    for (let x = 0; x < 8 / layout.bits; x++) storePixel(layout, surface, x, index);
    const byte = surface[0];
    fill(surface, byte);
  }

  /** The pixels of an animation's canvas are whole bytes, and 0 is clear. */
  private clearFrame(): void {
    const size = need(this.layout).bits >> 3;
    for (let y = this.firstRow(); y < this.endRow() && this.columns() > 0; y++) {
      const row = this.rowOf(this.surface(), y);
      fill(span(row, this.left() * size, this.columns() * size), 0);
    }
  }

  private capture(): void {
    const decoder = need(this.decoder);
    const y = decoder.runY - this.areaY;
    this.lowest = Math.max(this.lowest, y);
    if (y < this.top || y >= this.top + this.count) return;
    const step = decoder.runStep;
    const x = decoder.runX - this.areaX;
    const first = x < 0 ? (step - 1 - x) / step : 0;
    const count = Math.min(decoder.runLength, (this.width - x + step - 1) / step) - first;
    if (count <= 0) return;
    this.missing -= count;
    const layout = need(this.layout);
    const run = decoder.run();
    const row = this.rowOf(this.surface(), y);
    const blends = decoder.blends && decoder.translucent && this.index > 0;
    const isRaw = !blends && layout.matches(decoder) && layout.keyed === decoder.keyed;
    if (isRaw) spreadPixels(layout, run, first, row, x + first * step, step, count);
    else spreadColors(decoder, run, first, layout, row, x + first * step, step, count, blends);
  }

  protected finish(): number {
    const decoder = need(this.decoder);
    if (this.isConcluded || this.areaY + this.height < decoder.height) return END;
    while (!this.isDrained) {
      if (!decoder.spend()) return HUNGRY;
      const status = decoder.next();
      if (status === END) this.isDrained = true;
      else if (status !== READY) return status;
    }
    if (this.index + 1 !== decoder.frames) return END;
    const status = decoder.nextFrame();
    if (status !== READY && status !== END) return status;
    this.isConcluded = true;
    return END;
  }
}
