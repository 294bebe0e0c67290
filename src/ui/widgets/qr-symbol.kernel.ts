// The modules of a QR code, a bit each: how they are laid out and masked, and how they are painted.
import { type Bytes, fill, noBytes, span } from "../../kernel/intrinsics.js";
import { READY } from "../../kernel/status.kernel.js";
import { INK, PIXEL, Painter } from "../../raster/painter.kernel.js";
import type { Pen } from "../../raster/pen.kernel.js";
import type { Surface } from "../../raster/surface.kernel.js";
import { alignmentsOf, encodeQrWords, qrWordsOf } from "./qr-words.kernel.js";

const X = INK;
const Y = INK + 1;
const SCALE = INK + 2;
/** It differs for each text, so that the row does. */
const EDITION = INK + 3;

/** A value followed by its BCH check of `bits`. */
function withCheck(value: number, generator: number, bits: number): number {
  let rest = value;
  for (let i = 0; i < bits; i++) rest = (rest << 1) ^ ((rest >> (bits - 1)) * generator);
  return (value << bits) | rest;
}

function isMasked(mask: number, x: number, y: number): boolean {
  const product = x * y;
  if (mask === 0) return (x + y) % 2 === 0;
  if (mask === 1) return y % 2 === 0;
  if (mask === 2) return x % 3 === 0;
  if (mask === 3) return (x + y) % 3 === 0;
  if (mask === 4) return (x / 3 + y / 2) % 2 === 0;
  if (mask === 5) return (product % 2) + (product % 3) === 0;
  return (((mask === 6 ? product : x + y) % 2) + (product % 3)) % 2 === 0;
}

export class QrSymbol extends Painter {
  /** Row by row with no gaps, from each byte's lowest bit. */
  modules: Uint8Array = noBytes();
  side = 0;
  private edition = 0;

  /** 1 for a dark module. @inline */
  moduleAt(x: number, y: number): number {
    const at = y * this.side + x;
    return (this.modules[at >> 3] >> (at & 7)) & 1;
  }

  /** Sets a module of a pattern, and marks it as `taken`. */
  private fix(taken: Uint8Array, x: number, y: number, bit: number): void {
    if (x < 0 || y < 0 || x >= this.side || y >= this.side) return;
    const at = y * this.side + x;
    taken[at >> 3] |= 1 << (at & 7);
    this.modules[at >> 3] = (this.modules[at >> 3] & ~(1 << (at & 7))) | ((bit & 1) << (at & 7));
  }

  /** Flips a module, unless a pattern has it. Returns whether it is free. */
  private flip(taken: Bytes, x: number, y: number, bit: number): boolean {
    const at = y * this.side + x;
    if (((taken[at >> 3] >> (at & 7)) & 1) !== 0) return false;
    this.modules[at >> 3] ^= (bit & 1) << (at & 7);
    return true;
  }

  /** Square rings about a module. `rings` has a bit for each, from the middle outwards. */
  private fixRings(taken: Uint8Array, x: number, y: number, reach: number, rings: number): void {
    for (let dy = -reach; dy <= reach; dy++)
      for (let dx = -reach; dx <= reach; dx++)
        this.fix(taken, x + dx, y + dy, rings >> Math.max(Math.abs(dx), Math.abs(dy)));
  }

  private fixPatterns(taken: Uint8Array, version: number): void {
    const side = this.side;
    for (let i = 0; i < side; i++) {
      this.fix(taken, 6, i, ~i);
      this.fix(taken, i, 6, ~i);
    }
    this.fixRings(taken, 3, 3, 4, 0b01011);
    this.fixRings(taken, side - 4, 3, 4, 0b01011);
    this.fixRings(taken, 3, side - 4, 4, 0b01011);
    const last = alignmentsOf(version) - 1;
    // They are an even number apart, counted back from the last. Version 32 alone departs from the rule.
    const pitch = version === 32 ? 26 : 2 * ((side - 13 + 2 * last - 1) / Math.max(1, 2 * last));
    for (let i = 0; i <= last; i++) {
      for (let j = 0; j <= last; j++) {
        if ((i === 0 && (j === 0 || j === last)) || (i === last && j === 0)) continue;
        const x = i === 0 ? 6 : side - 7 - (last - i) * pitch;
        this.fixRings(taken, x, j === 0 ? 6 : side - 7 - (last - j) * pitch, 2, 0b101);
      }
    }
    const bits = withCheck(version, 0x1f25, 12);
    for (let i = 0; i < 18 && version >= 7; i++) {
      this.fix(taken, side - 11 + (i % 3), i / 3, bits >> i);
      this.fix(taken, i / 3, side - 11 + (i % 3), bits >> i);
    }
    this.fix(taken, 8, side - 8, 1);
  }

  private fixFormat(taken: Uint8Array, level: number, mask: number): void {
    const bits = withCheck(((level ^ 1) << 3) | mask, 0x537, 10) ^ 0x5412;
    for (let i = 0; i < 15; i++) {
      if (i < 8) {
        this.fix(taken, 8, i < 6 ? i : i + 1, bits >> i);
        this.fix(taken, this.side - 1 - i, 8, bits >> i);
      } else {
        this.fix(taken, i === 8 ? 7 : 14 - i, 8, bits >> i);
        this.fix(taken, 8, this.side - 15 + i, bits >> i);
      }
    }
  }

  /** Up and down in columns of two, from the bottom right. */
  private placeWords(taken: Bytes, words: Bytes): void {
    const side = this.side;
    let at = 0;
    for (let pair = 0; pair < side >> 1; pair++) {
      const right = side - 1 - 2 * pair;
      for (let i = 0; i < 2 * side && at < 8 * words.length; i++) {
        const x = (right <= 6 ? right - 1 : right) - (i & 1);
        const y = (pair & 1) === 0 ? side - 1 - (i >> 1) : i >> 1;
        const bit = words[at >> 3] >> (7 - (at & 7));
        if (this.flip(taken, x, y, bit)) at++;
      }
    }
  }

  /** Doing it again undoes it. */
  private applyMask(taken: Bytes, mask: number): void {
    for (let y = 0; y < this.side; y++)
      for (let x = 0; x < this.side; x++) if (isMasked(mask, x, y)) this.flip(taken, x, y, 1);
  }

  /** How hard it is to read: for long runs, what looks like a finder, blocks, and too much of one colour. */
  private penalty(): number {
    const side = this.side;
    let points = 0;
    let dark = 0;
    for (let line = 0; line < 2 * side; line++) {
      let recent = 0;
      let run = 0;
      for (let i = 0; i < side; i++) {
        const bit = line < side ? this.moduleAt(i, line) : this.moduleAt(line - side, i);
        run = bit === (recent & 1) ? run + 1 : 1;
        recent = ((recent << 1) | bit) & 0x7ff;
        if (run >= 5) points += run === 5 ? 3 : 1;
        if (i >= 10 && (recent === 0b10111010000 || recent === 0b00001011101)) points += 40;
        if (line >= side) continue;
        dark += bit;
        if (line > 0 && run > 1 && this.moduleAt(i, line - 1) + this.moduleAt(i - 1, line - 1) === 2 * bit)
          points += 3;
      }
    }
    return points + 10 * (Math.abs(20 * dark - 10 * side * side) / (side * side));
  }

  /** `modules` must suit the version. `room` is as long, and twice `qrWordsOf` more. */
  encode(text: Bytes, version: number, level: number, room: Uint8Array): void {
    const count = qrWordsOf(version);
    const words = span(room, 0, count);
    const taken = span(room, 2 * count, this.modules.length);
    this.side = 17 + 4 * version;
    this.edition++;
    encodeQrWords(words, span(room, count, count), text, version, level);
    fill(taken, 0);
    fill(this.modules, 0);
    this.fixPatterns(taken, version);
    this.fixFormat(taken, level, 0);
    this.placeWords(taken, words);
    let best = 0;
    let least = 0x7fffffff;
    for (let mask = 0; mask < 8; mask++) {
      this.applyMask(taken, mask);
      this.fixFormat(taken, level, mask);
      const points = this.penalty();
      this.applyMask(taken, mask);
      if (points < least) best = mask;
      least = Math.min(least, points);
    }
    this.applyMask(taken, best);
    this.fixFormat(taken, level, best);
  }

  /** Draws the dark modules in the foreground, each `scale` pixels wide. */
  draw(pen: Pen, x: number, y: number, scale: number): number {
    const words = new Int32Array(EDITION + 1);
    const left = pen.x + x;
    const top = pen.y + y;
    words[X] = left;
    words[Y] = top;
    words[SCALE] = scale;
    words[EDITION] = this.edition;
    return pen.drawInked(this, words, left, top, left + scale * this.side, top + scale * this.side, 0);
  }

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const scale = words[SCALE];
    // Its row may be painted once more after its memory has gone back.
    const side = this.modules.length === 0 ? 0 : this.side;
    for (let y = (top - words[Y]) / scale; y < side && words[Y] + y * scale < bottom; y++) {
      const t = Math.max(top, words[Y] + y * scale);
      const b = Math.min(bottom, words[Y] + (y + 1) * scale);
      for (let x = (left - words[X]) / scale; x < side && words[X] + x * scale < right; x++) {
        const l = words[X] + x * scale;
        if (this.moduleAt(x, y) !== 0)
          target.fillArea(Math.max(left, l), t, Math.min(right, l + scale), b, words[PIXEL]);
      }
    }
    return READY;
  }
}
