// What every image writer implements. An encoder neither allocates nor calls the sink: it works in small steps, and
// stops whenever its output is full.
import type { Converter } from "../../gcp/convert.kernel.js";
import { Layout, loadPixel, readBits, storePixel } from "../../gcp/layout.kernel.js";
import { type Bytes, copy, need, noBytes, span } from "../../kernel/intrinsics.js";

/** The most bytes that a step and a `seal` after it may add to the output. */
export const STEP_BYTES = 448;

/** For each frame: `startFrame`; then for each row, `take` and `run` until it gives 0. Its layout is that of `row`. */
export abstract class Encoder extends Layout {
  width = 0;
  height = 0;
  /** How much memory it was given, from 0. See `Writer.workBytes`. */
  effort = 0;
  quality = 0;
  source: Layout | null = null;
  /** Null if the source's indices are stored as they are. */
  converter: Converter | null = null;

  row: Uint8Array = noBytes();
  work: Uint8Array = noBytes();
  output: Uint8Array = noBytes();

  protected frame = 0;
  protected y = -1;
  /** How far the steps have come in this row, in whatever they count. */
  protected x = 0;
  /** The bytes of `output` that are in use, and how many at its start are left for `seal` to fill. */
  protected length = 0;
  protected margin = 0;
  /** Bits that do not make a byte yet. */
  protected loose = 0;
  protected looseCount = 0;
  private isRowDone = true;

  /** Gets ready for a frame's first row. @virtual */
  protected begin(): void {
    this.margin = 0;
  }

  /** Encodes a little of `row`. Returns true once it is all taken, and after the last row, all written. */
  protected abstract step(): boolean;

  /** Makes the output ready for the sink. @virtual */
  protected seal(): number {
    return this.length;
  }

  startFrame(frame: number): void {
    this.frame = frame;
    this.y = -1;
    this.loose = 0;
    this.looseCount = 0;
    this.begin();
    this.length = this.margin;
  }

  /** Takes the next row from `pixels`, at byte `start`. Returns an index that the palette lacks, or -1. */
  take(pixels: Bytes, start: number): number {
    const source = need(this.source);
    const line = span(pixels, start, source.rowBytes(this.width));
    const converter = this.converter;
    this.y++;
    this.x = 0;
    this.isRowDone = false;
    if (converter === null) return this.keepIndices(source, line);
    converter.convert(line, 0, this.row, 0, this.width);
    return -1;
  }

  /** Returns how many bytes of `output` the sink must have before the next call, or 0 when the row is done. */
  run(): number {
    const limit = this.output.length - STEP_BYTES;
    while (!this.isRowDone && this.length < limit) this.isRowDone = this.step();
    if (this.isRowDone && (!this.isLastRow() || this.length === this.margin)) return 0;
    const length = this.seal();
    this.length = this.margin;
    return length;
  }

  /** @inline */
  protected isLastRow(): boolean {
    return this.y === this.height - 1;
  }

  /** @inline */
  protected put(byte: number): void {
    this.output[this.length] = byte;
    this.length++;
  }

  protected putBigEndian(value: number, size: number): void {
    for (let shift = 8 * size - 8; shift >= 0; shift -= 8) this.put(value >> shift);
  }

  protected putAll(bytes: Bytes): void {
    copy(span(this.output, this.length, bytes.length), bytes);
    this.length += bytes.length;
  }

  private keepIndices(source: Layout, line: Bytes): number {
    const width = this.width;
    if (this.matches(source)) {
      copy(this.row, line);
      this.row[line.length - 1] &= 255 << (-(width * this.bits) & 7);
    } else {
      for (let x = 0; x < width; x++) {
        const index = readBits(source, line, x, 0, source.bits);
        storePixel(this, this.row, x, index);
      }
    }
    if (source.paletteSize === 1 << source.bits) return -1;
    for (let x = 0; x < width; x++) {
      const index = loadPixel(this, this.row, x);
      if (index >= source.paletteSize) return index;
    }
    return -1;
  }
}
