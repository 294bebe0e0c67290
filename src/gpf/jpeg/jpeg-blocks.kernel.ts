// A row of MCUs: where each of its blocks is kept, and the walk over those that a scan covers. Samples go to a plane
// for each component, one row of MCUs high. Where a picture has several scans, coefficients wait in a store.
import { asInt16, fill, span } from "../../kernel/intrinsics.js";
import { HUNGRY, READY } from "../../kernel/status.kernel.js";
import { AC_WORDS, DC_WORDS } from "./jpeg-huffman.kernel.js";
import { ZIGZAG, dequantise, drawBlock } from "./jpeg-idct.kernel.js";
import { JpegScan, acSlotOf, componentOf, dcSlotOf } from "./jpeg-scan.kernel.js";

/** @inline */
export function divideUp(value: number, divisor: number): number {
  return (value + divisor - 1) / divisor;
}

/** Puts stored coefficients in `block` for the transform, and gives their places ORed together. @noinline */
function unpackBlock(
  stored: Readonly<Int16Array>,
  allSteps: Readonly<Int32Array>,
  block: Int32Array,
): number {
  const steps = span(allSteps, 0, 64);
  block[0] = dequantise(stored[0], steps[0]);
  if (stored.length === 1) return 0;
  const values = span(stored, 0, 64);
  let used = 0;
  // @unroll 7
  for (let k = 1; k < 64; k++) {
    if (values[k] !== 0) {
      block[ZIGZAG[k]] = dequantise(values[k], steps[k]);
      used |= ZIGZAG[k];
    }
  }
  return used;
}

export abstract class JpegBlocks extends JpegScan {
  /** An MCU's size in blocks of the finest component, and the picture's in MCUs. */
  protected mostAcross = 1;
  protected mostDown = 1;
  protected mcuColumns = 0;
  protected mcuRows = 0;
  /** By component: the samples along a block's side, and its plane's place in `work` and bytes a row. */
  protected readonly sizes = new Uint8Array(4);
  protected readonly planeAt = new Int32Array(4);
  protected readonly strides = new Int32Array(4);
  /** The store's place in `work`, and the bytes of a row of MCUs in it. */
  protected storeAt = 0;
  protected storeRowBytes = 0;
  /** By component: the coefficients that come before its own in such a row. */
  private readonly valuesAt = new Int32Array(4);

  /** The next block: its line within the row of MCUs (if the scan has one member), its MCU, member and part. */
  private line = 0;
  private unit = 0;
  private member = 0;
  private part = 0;

  protected measure(): void {
    for (let c = 0; c < this.components; c++) {
      this.mostAcross = Math.max(this.mostAcross, this.across[c]);
      this.mostDown = Math.max(this.mostDown, this.down[c]);
    }
    this.mcuColumns = divideUp(this.fullWidth, 8 * this.mostAcross);
    this.mcuRows = divideUp(this.fullHeight, 8 * this.mostDown);
  }

  /** Places the planes from byte `start` of `work`, then the store. A block gives `size` pixels a side. */
  protected placeBlocks(start: number, size: number): void {
    let end = start;
    let values = 0;
    for (let c = 0; c < this.components; c++) {
      // A coarser component is reduced less, and so keeps its detail; but not where that would need a full store.
      let factor = 1;
      while (
        (size > 1 || this.isDirect) &&
        size * factor < 8 &&
        this.mostAcross % (2 * factor * this.across[c]) === 0 &&
        this.mostDown % (2 * factor * this.down[c]) === 0
      )
        factor *= 2;
      const columns = this.mcuColumns * this.across[c];
      this.sizes[c] = size * factor;
      this.strides[c] = (columns * size * factor + 3) & ~3;
      this.planeAt[c] = end;
      end += this.strides[c] * this.down[c] * size * factor;
      this.valuesAt[c] = values;
      values += columns * this.down[c] * this.valuesPerBlock(c);
    }
    this.storeAt = end;
    this.storeRowBytes = this.isDirect ? 0 : 2 * values;
  }

  /** A block that becomes one sample needs only its DC coefficient. @inline */
  private valuesPerBlock(component: number): number {
    return this.sizes[component] === 1 ? 1 : 64;
  }

  /** Whether the scan holds nothing that the picture needs at this size. */
  protected isScanNeedless(): boolean {
    return this.bandStart > 0 && this.valuesPerBlock(componentOf(this.members)) === 1;
  }

  protected storeRow(index: number): Int16Array {
    return asInt16(span(this.work, this.storeAt + index * this.storeRowBytes, this.storeRowBytes));
  }

  /** @inline */
  private storedBlock(store: Int16Array, c: number, x: number, y: number): Int16Array {
    const count = this.valuesPerBlock(c);
    return span(store, this.valuesAt[c] + (y * this.mcuColumns * this.across[c] + x) * count, count);
  }

  protected abandonRow(): void {
    this.line = 0;
    this.unit = 0;
    this.member = 0;
    this.part = 0;
    fill(this.block, 0);
  }

  /** Reads the scan's blocks of a row of MCUs, going on from where HUNGRY stopped it. */
  protected readRow(mcuRow: number, store: Int16Array): number {
    const isAlone = this.memberCount === 1;
    let units = this.mcuColumns;
    let lines = 1;
    if (isAlone) {
      // Such a scan leaves out the blocks that only fill up an MCU.
      const only = componentOf(this.members);
      const allLines = divideUp(this.fullHeight * this.down[only], 8 * this.mostDown);
      units = divideUp(this.fullWidth * this.across[only], 8 * this.mostAcross);
      lines = Math.min(this.down[only], allLines - mcuRow * this.down[only]);
    }
    for (; this.line < lines; this.line++) {
      for (; this.unit < units; this.unit++) {
        if (this.sinceRestart === this.restartInterval && this.restartInterval !== 0) {
          const restarted = this.restart();
          if (restarted !== READY) return restarted;
        }
        const status = this.readUnit(isAlone, store);
        if (status !== READY) return status;
        this.sinceRestart++;
      }
      this.unit = 0;
    }
    this.line = 0;
    return READY;
  }

  /** @inline */
  private readUnit(isAlone: boolean, store: Int16Array): number {
    for (; this.member < this.memberCount; this.member++) {
      const member = this.members >> (8 * this.member);
      const c = componentOf(member);
      const across = isAlone ? 1 : this.across[c];
      const parts = isAlone ? 1 : across * this.down[c];
      for (; this.part < parts; this.part++) {
        const isThere = this.haveBlock();
        if (!isThere) return HUNGRY;
        const x = this.unit * across + (this.part % across);
        const y = this.line + this.part / across;
        if (this.isDirect) this.readAndDraw(member, x, y);
        else this.readIntoStore(member, this.storedBlock(store, c, x, y));
        const status = this.checkBlock();
        if (status !== READY) return status;
      }
      this.part = 0;
    }
    this.member = 0;
    return READY;
  }

  /** @inline */
  private readDc(member: number): number {
    const slot = dcSlotOf(member);
    const difference = this.readDifference(this.lookup(slot, DC_WORDS), slot);
    this.predictions[componentOf(member)] += difference;
    return this.predictions[componentOf(member)];
  }

  /** @inline */
  private readAndDraw(member: number, x: number, y: number): void {
    const c = componentOf(member);
    const steps = this.stepsOf(c);
    const dc = this.readDc(member);
    this.block[0] = dequantise(dc, steps[0]);
    const slot = acSlotOf(member);
    const lookup = this.lookup(slot, AC_WORDS);
    const used = this.readAc(lookup, slot, steps, this.sizes[c] > 1);
    this.draw(c, x, y, used);
  }

  /** @noinline */
  private readIntoStore(member: number, values: Int16Array): void {
    if (this.bandStart === 0 && this.refines) {
      const isSet = this.takeBit();
      if (isSet) values[0] |= 1 << this.lowBit;
    } else if (this.bandStart === 0) {
      const dc = this.readDc(member);
      values[0] = dc << this.lowBit;
    }
    if (this.bandEnd === 0) return;
    const slot = acSlotOf(member);
    if (this.refines) this.refineBand(this.lookup(slot, AC_WORDS), slot, values);
    else this.readBand(this.lookup(slot, AC_WORDS), slot, values);
  }

  /** @inline */
  private draw(c: number, x: number, y: number, used: number): void {
    const size = this.sizes[c];
    const stride = this.strides[c];
    const at = this.planeAt[c] + (y * stride + x) * size;
    drawBlock(this.block, used, size, span(this.work, at, this.work.length - at), stride);
  }

  /** Fills the planes from a row of the store. */
  protected drawStored(store: Int16Array): void {
    for (let c = 0; c < this.components; c++) {
      const steps = this.stepsOf(c);
      const columns = this.mcuColumns * this.across[c];
      for (let y = 0; y < this.down[c]; y++) {
        for (let x = 0; x < columns; x++) {
          const used = unpackBlock(this.storedBlock(store, c, x, y), steps, this.block);
          this.draw(c, x, y, used);
        }
      }
    }
  }
}
