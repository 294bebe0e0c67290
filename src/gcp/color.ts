/**
 * A colour as `0xRRGGBB`. The top byte is its transparency, so a plain literal such as `0xff8000` is opaque.
 */
export type Color = number;

function level(value: number): number {
  // Whole levels stay clear of floating point, which these chips do in software.
  if ((value & 255) === value) return value;
  return value > 0 ? (value < 255 ? Math.round(value) : 255) : 0;
}

/** An opaque colour. Each level runs from 0 to 255; others are rounded and clamped. */
export function rgb(red: number, green: number, blue: number): Color {
  return (level(red) << 16) | (level(green) << 8) | level(blue);
}

/** A colour that is blended with what is under it. An `alpha` of 255 is opaque and 0 is clear. */
export function rgba(red: number, green: number, blue: number, alpha: number): Color {
  return ((255 - level(alpha)) << 24) | rgb(red, green, blue);
}
