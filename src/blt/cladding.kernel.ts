// Buffers that lie beside a frame, a value for each of its pixels, and decide how much of what is drawn gets there.
import { asUint16, fill, noBytes, span } from "../kernel/intrinsics.js";
import { Mixer } from "./mixer.kernel.js";

// Bits of `zTest`: the new depth passes if it is less than the buffer's, the same, or more.
const LESS = 1;
const EQUAL = 2;
const GREATER = 4;

// Values of `stencilUse`.
const IGNORE = 0;
const INSIDE = 1;
export const OUTSIDE = 2;
export const MARK = 3;
export const ERASE = 4;

export class CladdingFilter extends Mixer {
  width = 0;
  /** Each may be empty. A pixel has a byte of alpha, two of depth, and a bit of stencil in rows that start on a byte. */
  alpha: Uint8Array = noBytes();
  depths: Uint8Array = noBytes();
  stencil: Uint8Array = noBytes();
  z = 0;
  zTest = 3;
  zWrite = true;
  stencilUse = IGNORE;

  fillAlpha(value: number): void {
    fill(this.alpha, value);
  }

  fillDepths(value: number): void {
    fill(asUint16(this.depths), value);
  }

  fillStencil(isSet: boolean): void {
    fill(this.stencil, isSet ? 255 : 0);
  }

  protected override needsCover(): boolean {
    return this.stencilUse >= MARK || (this.zWrite && this.depths.length > 0);
  }

  protected override test(x: number, y: number, count: number): void {
    const amounts = span(this.amounts, 0, count);
    const start = y * this.width + x;
    if (this.stencilUse !== IGNORE) this.useStencil(x, y, amounts);
    if (this.alpha.length > 0) {
      const alpha = span(this.alpha, start, count);
      for (let i = 0; i < count; i++) amounts[i] = (amounts[i] * alpha[i] + 127) / 255;
    }
    if (this.depths.length === 0) return;
    const depths = span(asUint16(this.depths), start, count);
    for (let i = 0; i < count; i++) {
      const order = this.z < depths[i] ? LESS : this.z === depths[i] ? EQUAL : GREATER;
      if ((order & this.zTest) === 0) amounts[i] = 0;
      if (this.zWrite && amounts[i] === 255 && this.covered[i] !== 0) depths[i] = this.z;
    }
  }

  private useStencil(x: number, y: number, amounts: Uint8Array): void {
    const stride = (this.width + 7) >> 3;
    const row = span(this.stencil, y * stride, stride);
    const use = this.stencilUse;
    for (let i = 0; i < amounts.length; i++) {
      const at = (x + i) >> 3;
      const bit = 0x80 >> ((x + i) & 7);
      if (use >= MARK && this.covered[i] !== 0) row[at] = use === MARK ? row[at] | bit : row[at] & ~bit;
      if (use !== ((row[at] & bit) === 0 ? OUTSIDE : INSIDE)) amounts[i] = 0;
    }
  }
}
