// A JPEG picture as rows. One scan is drawn as it is read. Several are read side by side, a row of MCUs at a time, with
// a cursor for each; or, where the file cannot be sought, one after another into a store of the whole picture.
// `work` is the quantiser steps, the lookups, the cursors, a row of pixels, the planes and the store.
import { LUMA, type Layout, RGB, RGB565_BE } from "../../gcp/layout.kernel.js";
import { type Bytes, asInt32, asUint16, fill, span } from "../../kernel/intrinsics.js";
import { END, FAILED, HUNGRY, READY } from "../../kernel/status.kernel.js";
import { TRUNCATED } from "../decoder.kernel.js";
import { JpegBlocks, divideUp } from "./jpeg-blocks.kernel.js";
import {
  applyBlack,
  convertInPlace,
  spreadChannel,
  yccTo565,
  yccTo565Twice,
  yccToRgb,
} from "./jpeg-color.kernel.js";
import { AC_WORDS, DC_WORDS } from "./jpeg-huffman.kernel.js";
import { CURSOR_WORDS, STEPS_BYTES } from "./jpeg-scan.kernel.js";
import { AC_SLOT, MISSING_SEGMENT, SOF0, SOS, TOO_MANY_SCANS } from "./jpeg-segments.kernel.js";

const MAX_SCANS = 1000;

/** The counts and the symbols of a Huffman table. */
const DC_ROOM = 16 + 32;
const AC_ROOM = 16 + 256;

/** What `workBytes` says when the true figure does not fit in a number. */
const TOO_MUCH = 0x7ff00000;

export class JpegDecoder extends JpegBlocks {
  /** Whether the first three components are YCbCr. */
  private isYcc = false;
  /** The pixels along a block's side: 8, unless the picture is reduced. */
  private blockSize = 8;
  private cursorsAt = 0;
  private pixelsAt = 0;
  /** Whether two rows that share their chroma are made at once. */
  private makesPairs = false;

  /** How many cursors there is room for. 0 if the scans are read one after another. */
  private cursorCount = 0;
  /** The scans that have been met, whether they are all, and how many coefficients still lack their last bit. */
  private scans = 0;
  private hasAllScans = false;
  private unfinished = 0;
  /** The scan being read, whether its tables and place are loaded, and its row of MCUs when it is read alone. */
  private scan = 0;
  private isInScan = false;
  private scanRow = 0;

  /** The next row of MCUs to put in the planes, and the next row of pixels to take from them. */
  private mcuRow = 0;
  private planeRow = 0;

  // These come last in the record, so that a load's short offset reaches every other field.
  private readonly quantisers = new Uint16Array(4 * 64);
  private readonly definitions = new Uint8Array(4 * (DC_ROOM + AC_ROOM));

  protected quantiser(id: number): Uint16Array {
    return span(this.quantisers, 64 * id, 64);
  }

  protected definition(slot: number): Uint8Array {
    if (slot < AC_SLOT) return span(this.definitions, slot * DC_ROOM, DC_ROOM);
    return span(this.definitions, 4 * DC_ROOM + (slot - AC_SLOT) * AC_ROOM, AC_ROOM);
  }

  readHeader(): number {
    if (this.firstScanAt === 0) {
      const found = this.findScan(true);
      if (found !== READY && found !== END) return found;
      if (found === END || this.components === 0)
        return this.fail(MISSING_SEGMENT, this.components === 0 ? SOF0 : SOS);
      const at = this.position;
      const status = this.readScanHeader();
      if (status !== READY) return status;
      this.firstScanAt = at;
      this.describe();
    }
    if (this.isDirect) return READY;
    if (this.seekable) {
      const counted = this.countScans();
      if (counted !== READY) return counted;
    }
    // The first scan's header has been read, and its data is next.
    this.position = this.dataAt;
    return READY;
  }

  private describe(): void {
    this.measure();
    this.isDirect = !this.progressive && this.memberCount === this.components;
    // Between scans a table may be defined anew, so only a single scan's chroma can share its steps.
    const shares = this.isDirect && this.components === 3 && this.quantiserOf[1] === this.quantiserOf[2];
    this.lastSteps = shares ? 1 : this.components - 1;
    this.unfinished = 64 * this.components;
    this.define(this.components === 1 ? LUMA : RGB, this.components === 1 ? 7 : 0x777, 0);
    const isNamedRgb = this.ids[0] === 0x52 && this.ids[1] === 0x47 && this.ids[2] === 0x42;
    if (this.components === 4) this.isYcc = this.transform > 0;
    else this.isYcc = this.isJfif || (this.transform < 0 ? !isNamedRgb : this.transform > 0);
  }

  /** Damage is left for the decoding to report, so that the header of a damaged file can still be read. */
  private countScans(): number {
    for (
      this.cursorCount = Math.max(this.cursorCount, 1);
      this.cursorCount <= MAX_SCANS;
      this.cursorCount++
    ) {
      const status = this.findScan(false);
      if (status !== READY) return status === HUNGRY ? HUNGRY : READY;
      this.position += 2 + this.bigEndian(2, 2);
    }
    return this.fail(TOO_MANY_SCANS, MAX_SCANS);
  }

  override reduce(shift: number): number {
    const taken = Math.max(0, Math.min(shift, 3));
    this.blockSize = 8 >> taken;
    this.width = divideUp(this.fullWidth, 1 << taken);
    this.height = divideUp(this.fullHeight, 1 << taken);
    return taken;
  }

  override prefer(target: Layout): void {
    this.placeWork();
    if (target.kind === RGB565_BE && this.isUsual())
      this.define(target.meanings, target.widths, target.flags);
  }

  workBytes(): number {
    this.placeWork();
    const rows = this.cursorCount > 0 ? 1 : this.mcuRows;
    if (this.storeRowBytes > (TOO_MUCH - this.storeAt) / rows) return TOO_MUCH;
    return this.storeAt + rows * this.storeRowBytes;
  }

  private placeWork(): void {
    // A progressive scan has DC tables or one AC table, which is larger than four of those.
    const lookupWords = this.progressive ? AC_WORDS : this.components * (DC_WORDS + AC_WORDS);
    this.cursorsAt = this.isDirect ? this.placeLookups() : this.components * STEPS_BYTES + 2 * lookupWords;
    this.pixelsAt = this.cursorsAt + 4 * CURSOR_WORDS * this.cursorCount;
    // One row of RGB888, or two of RGB565.
    const pixelBytes = this.components === 1 ? 0 : 4 * this.width;
    this.placeBlocks(this.pixelsAt + pixelBytes, this.blockSize);
  }

  protected override startPicture(): void {
    this.placeWork();
    this.makesPairs = this.kind === RGB565_BE && this.isQuartered(1) && this.isQuartered(2);
    this.runY = -1;
    this.runLength = this.width;
    this.mcuRow = 0;
    this.planeRow = this.mostDown * this.blockSize;
    // What has been gathered about the scans, or from them, serves again.
    if (!this.isDirect && !this.hasAllScans) return;
    this.scan = 0;
    this.isInScan = false;
    this.abandonRow();
  }

  next(): number {
    if (this.runY + 1 >= this.height) return END;
    if (this.planeRow === this.mostDown * this.blockSize) {
      const status = this.fillPlanes();
      if (status !== READY) return status;
      this.mcuRow++;
      this.planeRow = 0;
    }
    if (this.makesPairs) this.makePair();
    else if (this.components > 1) this.makePixels();
    this.planeRow++;
    this.runY++;
    return READY;
  }

  run(): Bytes {
    if (this.components === 1) return span(this.samples(0, this.planeRow - 1), 0, this.width);
    const size = this.rowBytes(this.width);
    return span(this.work, this.pixelsAt + (this.makesPairs ? (this.runY & 1) * size : 0), size);
  }

  private fillPlanes(): number {
    if (this.isDirect) {
      const entered = this.isInScan ? READY : this.enterScan();
      return entered === READY ? this.readRow(this.mcuRow, this.storeRow(0)) : entered;
    }
    while (!this.hasAllScans) {
      const gathered = this.gatherScan();
      if (gathered !== READY) return gathered;
    }
    const status = this.cursorCount > 0 ? this.readSideBySide() : READY;
    if (status === READY) this.drawStored(this.storeRow(this.cursorCount > 0 ? 0 : this.mcuRow));
    return status;
  }

  /** Prepares to read the scan whose header has been read. */
  private enterScan(): number {
    const begun = this.beginComponents();
    if (begun !== READY) return begun;
    const built = this.buildLookups();
    if (built !== READY) return built;
    this.rewindScan();
    this.scanRow = 0;
    this.isInScan = true;
    return READY;
  }

  /** Meets the next scan, and makes a cursor for it or reads all of it into the store. */
  private gatherScan(): number {
    if (!this.isInScan) {
      const found = this.scans === 0 ? READY : this.findNextScan();
      if (found !== READY) return found === END ? this.endScans() : found;
      if (this.scans === (this.cursorCount > 0 ? this.cursorCount : MAX_SCANS))
        return this.fail(TOO_MANY_SCANS, MAX_SCANS);
      const entered = this.enterScan();
      if (entered !== READY) return entered;
      if (this.cursorCount > 0) this.saveHeader(this.cursor(this.scans));
      if (this.lowBit === 0) this.unfinished -= this.memberCount * (this.bandEnd - this.bandStart + 1);
      this.scans++;
    }
    for (; this.scanRow < this.mcuRows && this.cursorCount === 0 && !this.isScanNeedless(); this.scanRow++) {
      const status = this.readRow(this.scanRow, this.storeRow(this.scanRow));
      if (status !== READY) return status;
    }
    this.isInScan = false;
    return READY;
  }

  /** END if there is none. A file may stop without its last marker, if no coefficient is left unfinished. */
  private findNextScan(): number {
    const status = this.findScan(true);
    if (status === FAILED && this.problem === TRUNCATED && this.unfinished <= 0) return END;
    return status === READY ? this.readScanHeader() : status;
  }

  private endScans(): number {
    if (this.begun !== (1 << this.components) - 1) return this.fail(MISSING_SEGMENT, SOS);
    this.hasAllScans = true;
    return READY;
  }

  private cursor(scan: number): Int32Array {
    return span(asInt32(this.work), (this.cursorsAt >> 2) + scan * CURSOR_WORDS, CURSOR_WORDS);
  }

  /** Reads the next row of MCUs from every scan. */
  private readSideBySide(): number {
    const store = this.storeRow(0);
    if (this.scan === 0 && !this.isInScan) fill(store, 0);
    for (; this.scan < this.scans; this.scan++) {
      const cursor = this.cursor(this.scan);
      if (!this.isInScan) {
        this.loadHeader(cursor);
        if (this.isScanNeedless()) continue;
        const loaded = this.loadTables(cursor);
        if (loaded !== READY) return loaded;
        if (this.mcuRow === 0) this.rewindScan();
        else this.loadPlace(cursor);
        this.isInScan = true;
      }
      const status = this.readRow(this.mcuRow, store);
      if (status !== READY) return status;
      this.savePlace(cursor);
      this.isInScan = false;
    }
    this.scan = 0;
    return READY;
  }

  /** The samples of a component for a row of pixels within the planes. */
  private samples(c: number, row: number): Bytes {
    const count = this.down[c] * this.sizes[c];
    const y = (row * count + (count >> 1)) / (this.mostDown * this.blockSize);
    return span(this.work, this.planeAt[c] + y * this.strides[c], this.strides[c]);
  }

  /** How many samples a component has across an MCU. @inline */
  private samplesAcross(c: number): number {
    return this.across[c] * this.sizes[c];
  }

  /** Whether it is YCbCr with chroma for every pixel of a row, or for every two. */
  private isUsual(): boolean {
    const per = this.mostAcross * this.blockSize;
    const chroma = this.samplesAcross(1);
    return (
      this.isYcc &&
      this.components === 3 &&
      this.samplesAcross(0) === per &&
      this.samplesAcross(2) === chroma &&
      (chroma === per || 2 * chroma === per)
    );
  }

  /** Whether a component has one sample for every square of four pixels. */
  private isQuartered(c: number): boolean {
    const size = this.blockSize;
    return (
      2 * this.samplesAcross(c) === this.mostAcross * size &&
      2 * this.down[c] * this.sizes[c] === this.mostDown * size
    );
  }

  private makePair(): void {
    const row = this.planeRow;
    if ((row & 1) !== 0) return;
    const pixels = asUint16(span(this.work, this.pixelsAt, 4 * this.width));
    yccTo565Twice(
      this.samples(0, row),
      this.samples(0, row + 1),
      this.samples(1, row),
      this.samples(2, row),
      pixels,
    );
  }

  private makePixels(): void {
    const row = this.planeRow;
    const per = this.mostAcross * this.blockSize;
    const pixels = span(this.work, this.pixelsAt, 3 * this.width);
    if (this.isUsual()) {
      const luma = span(this.samples(0, row), 0, this.width);
      const blues = this.samples(1, row);
      const reds = this.samples(2, row);
      const isHalved = this.samplesAcross(1) !== per;
      if (this.kind === RGB565_BE) yccTo565(luma, blues, reds, isHalved, asUint16(pixels));
      else yccToRgb(luma, blues, reds, isHalved, pixels);
      return;
    }
    for (let c = 0; c < 3; c++) spreadChannel(this.samples(c, row), this.samplesAcross(c), per, pixels, c);
    if (this.isYcc) convertInPlace(pixels, this.components === 4);
    if (this.components === 4) applyBlack(this.samples(3, row), this.samplesAcross(3), per, pixels);
  }
}
