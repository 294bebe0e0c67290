// One scan: its header, its tables, its restart markers, and its state as a cursor that can be put by and taken up.
import { asInt32, asUint16, copy, fill, span } from "../../kernel/intrinsics.js";
import { READY } from "../../kernel/status.kernel.js";
import { LOOKAHEAD } from "../decoder.kernel.js";
import { JpegEntropy } from "./jpeg-entropy.kernel.js";
import {
  AC_BITS,
  AC_WORDS,
  DC_BITS,
  DC_WORDS,
  buildLookup,
  defineTypical,
  foldValues,
} from "./jpeg-huffman.kernel.js";
import { STEP_SCALES } from "./jpeg-idct.kernel.js";
import {
  AC_SLOT,
  BAD_RESTART,
  BAD_SEGMENT,
  DHT,
  DQT,
  MISSING_SEGMENT,
  RST0,
  SOS,
} from "./jpeg-segments.kernel.js";

// A cursor's words: first what the scan's header and the segments before it said, then how far it has been read.
const MEMBERS = 0;
const BAND = 1;
const INTERVAL = 2;
const DATA_AT = 3;
const DEFINED_AT = 4;
const POSITION = 12;
const HELD = 13;
const HELD_COUNT = 14;
const PADDING = 15;
const EMPTY_BLOCKS = 16;
const SINCE_RESTART = 17;
const RESTARTS = 18;
const PREDICTIONS = 19;
export const CURSOR_WORDS = 23;

/** `work` starts with each component's scaled quantiser steps, and the lookups follow. */
export const STEPS_BYTES = 4 * 64;

/** The parts of a scan's member. @inline */
export function componentOf(member: number): number {
  return member & 3;
}

/** @inline */
export function dcSlotOf(member: number): number {
  return (member >> 2) & 3;
}

/** @inline */
export function acSlotOf(member: number): number {
  return AC_SLOT + ((member >> 4) & 3);
}

export abstract class JpegScan extends JpegEntropy {
  /** The last component with steps of its own. One after it shares them. */
  protected lastSteps = 0;
  /** Whether one scan holds the whole picture, so that blocks go straight to the planes. */
  protected isDirect = false;
  /** The scan's components and their tables, a byte each from the lowest. */
  protected members = 0;
  protected memberCount = 0;
  /** Whether the scan adds a bit to coefficients that an earlier one began. */
  protected refines = false;
  protected dataAt = 0;
  /** By slot: where its lookup is among the 16-bit words of `work`, or 0 if the scan has no use for it. */
  protected readonly lookupAt = new Uint16Array(8);
  /** By component: the last DC coefficient. */
  protected readonly predictions = new Int32Array(4);
  /** MCUs since the last restart marker, and the markers so far. */
  protected sinceRestart = 0;
  private restarts = 0;
  /** A bit for each component that has had a scan. */
  protected begun = 0;

  /** Reads the header at `position`, and goes past it. */
  protected readScanHeader(): number {
    if (!this.have(5)) return this.starved();
    const count = this.byte(4);
    if (count < 1 || count > this.components || this.bigEndian(2, 2) !== 6 + 2 * count)
      return this.fail(BAD_SEGMENT, SOS);
    if (!this.have(8 + 2 * count)) return this.starved();
    this.members = 0;
    this.memberCount = count;
    let taken = 0;
    for (let i = 0; i < count; i++) {
      // Some encoders give every component the same name.
      let c = 0;
      while (c < this.components && (this.ids[c] !== this.byte(5 + 2 * i) || ((taken >> c) & 1) !== 0)) c++;
      const tables = this.byte(6 + 2 * i);
      if (c === this.components || (tables & ~0x33) !== 0) return this.fail(BAD_SEGMENT, SOS);
      taken |= 1 << c;
      this.members |= (c | ((tables >> 4) << 2) | ((tables & 3) << 4)) << (8 * i);
    }
    const band = this.progressive ? this.bigEndian(5 + 2 * count, 3) : 63 << 8;
    this.setBand(band);
    if (this.progressive) {
      const isBandSound =
        this.bandStart === 0
          ? this.bandEnd === 0
          : count === 1 && this.bandStart <= this.bandEnd && this.bandEnd < 64;
      if (!isBandSound || this.lowBit > 13 || (this.refines && ((band >> 4) & 15) !== this.lowBit + 1))
        return this.fail(BAD_SEGMENT, SOS);
    }
    this.position += 8 + 2 * count;
    this.dataAt = this.position;
    return READY;
  }

  private setBand(band: number): void {
    this.bandStart = (band >> 16) & 255;
    this.bandEnd = (band >> 8) & 255;
    this.refines = (band & 0xf0) !== 0;
    this.lowBit = band & 15;
  }

  /** A component keeps the quantisation table that was in force at its first scan, which must begin its DC. */
  protected beginComponents(): number {
    for (let i = 0; i < this.memberCount; i++) {
      const c = componentOf(this.members >> (8 * i));
      if (((this.begun >> c) & 1) !== 0) continue;
      if (this.bandStart !== 0 || this.refines) return this.fail(BAD_SEGMENT, SOS);
      const id = this.quantiserOf[c];
      if (((this.quantisersDefined >> id) & 1) === 0) return this.fail(MISSING_SEGMENT, DQT);
      const steps = this.stepsOf(c);
      const quantiser = this.quantiser(id);
      for (let k = 0; k < 64; k++) steps[k] = quantiser[k] * STEP_SCALES[k];
      this.begun |= 1 << c;
    }
    return READY;
  }

  /** @inline */
  protected stepsOf(component: number): Int32Array {
    return span(asInt32(this.work), 64 * Math.min(component, this.lastSteps), 64);
  }

  /** @inline */
  protected lookup(slot: number, words: number): Uint16Array {
    return span(asUint16(this.work), this.lookupAt[slot], words);
  }

  /** Finds a place for each lookup that the scan uses, and gives the byte of `work` where they end. */
  protected placeLookups(): number {
    let end = ((this.lastSteps + 1) * STEPS_BYTES) >> 1;
    fill(this.lookupAt, 0);
    for (let i = 0; i < this.memberCount; i++) {
      const member = this.members >> (8 * i);
      if (this.bandStart === 0 && !this.refines && this.lookupAt[dcSlotOf(member)] === 0) {
        this.lookupAt[dcSlotOf(member)] = end;
        end += DC_WORDS;
      }
      if (this.bandEnd > 0 && this.lookupAt[acSlotOf(member)] === 0) {
        this.lookupAt[acSlotOf(member)] = end;
        end += AC_WORDS;
      }
    }
    return 2 * end;
  }

  protected buildLookups(): number {
    this.placeLookups();
    for (let slot = 0; slot < 8; slot++) {
      if (this.lookupAt[slot] === 0) continue;
      const isAc = slot >= AC_SLOT;
      const definition = this.definition(slot);
      if (this.definedAt[slot] === 0) {
        if ((slot & 3) > 1) return this.fail(MISSING_SEGMENT, DHT);
        defineTypical(definition, isAc, (slot & 3) === 1);
      }
      const lookup = this.lookup(slot, isAc ? AC_WORDS : DC_WORDS);
      const isSound = buildLookup(lookup, isAc ? AC_BITS : DC_BITS, definition);
      if (!isSound) return this.fail(BAD_SEGMENT, DHT);
      if (isAc && this.isDirect) foldValues(lookup);
    }
    return READY;
  }

  /** Goes to the scan's first block. */
  protected rewindScan(): void {
    this.position = this.dataAt;
    this.restarts = 0;
    this.startInterval();
  }

  private startInterval(): void {
    this.held = 0;
    this.heldCount = 0;
    this.padding = 0;
    this.emptyBlocks = 0;
    this.sinceRestart = 0;
    this.isMiscoded = false;
    fill(this.predictions, 0);
  }

  /** Goes past the restart marker that is due. */
  protected restart(): number {
    const status = this.findMarker();
    if (status !== READY) return status;
    if (this.byte(1) !== RST0 + (this.restarts & 7)) return this.fail(BAD_RESTART, 0);
    this.position += 2;
    this.restarts++;
    this.startInterval();
    return READY;
  }

  protected saveHeader(cursor: Int32Array): void {
    cursor[MEMBERS] = this.members;
    cursor[BAND] =
      (this.memberCount << 24) |
      (this.bandStart << 16) |
      (this.bandEnd << 8) |
      (this.refines ? 16 : 0) |
      this.lowBit;
    cursor[INTERVAL] = this.restartInterval;
    cursor[DATA_AT] = this.dataAt;
    copy(span(cursor, DEFINED_AT, 8), this.definedAt);
  }

  protected loadHeader(cursor: Readonly<Int32Array>): void {
    this.members = cursor[MEMBERS];
    this.memberCount = cursor[BAND] >> 24;
    this.setBand(cursor[BAND]);
    this.restartInterval = cursor[INTERVAL];
    this.dataAt = cursor[DATA_AT];
  }

  /** Reads again those of the scan's Huffman tables that another scan's have replaced, and builds the lookups. */
  protected loadTables(cursor: Readonly<Int32Array>): number {
    this.placeLookups();
    for (let slot = 0; slot < 8; slot++) {
      const at = cursor[DEFINED_AT + slot];
      if (this.lookupAt[slot] === 0 || this.definedAt[slot] === at) continue;
      this.definedAt[slot] = 0;
      if (at === 0) continue;
      this.position = at;
      const status = this.readHuffman(LOOKAHEAD);
      if (status !== READY) return status;
    }
    return this.buildLookups();
  }

  protected savePlace(cursor: Int32Array): void {
    cursor[POSITION] = this.position;
    cursor[HELD] = this.held;
    cursor[HELD_COUNT] = this.heldCount;
    cursor[PADDING] = this.padding;
    cursor[EMPTY_BLOCKS] = this.emptyBlocks;
    cursor[SINCE_RESTART] = this.sinceRestart;
    cursor[RESTARTS] = this.restarts;
    copy(span(cursor, PREDICTIONS, 4), this.predictions);
  }

  protected loadPlace(cursor: Readonly<Int32Array>): void {
    this.position = cursor[POSITION];
    this.held = cursor[HELD];
    this.heldCount = cursor[HELD_COUNT];
    this.padding = cursor[PADDING];
    this.emptyBlocks = cursor[EMPTY_BLOCKS];
    this.sinceRestart = cursor[SINCE_RESTART];
    this.restarts = cursor[RESTARTS];
    copy(this.predictions, span(cursor, PREDICTIONS, 4));
  }
}
