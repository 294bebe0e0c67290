// A font at one size, between the reader of its file and the writer of the compiled form.

export interface Glyph {
  /** In pixels, with a fraction. */
  readonly advance: number;
  /** From the pen on the baseline to the corner of `coverage`. Down is positive. */
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** From 0 to 1, in rows. */
  readonly coverage: ArrayLike<number>;
}

export interface Typeface {
  readonly size: number;
  readonly baseline: number;
  readonly lineHeight: number;
  /** The bits a pixel that suit it. */
  readonly bits: number;
  readonly characters: ReadonlySet<number>;
  glyph(code: number): Glyph;
  /** For each of `codes`, what to add to its advance before each of them, in pixels; or undefined for nothing. */
  kerning(codes: readonly number[]): (Float32Array | undefined)[];
}
