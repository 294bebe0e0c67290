// Arithmetic on colours, which are 0xTTRRGGBB with TT the transparency.
import { table } from "../kernel/intrinsics.js";

export const CLEAR = 0xff000000;

/** @inline */
export function colorOf(red: number, green: number, blue: number, alpha: number): number {
  return ((255 - alpha) << 24) | (red << 16) | (green << 8) | blue;
}

/** The grey level of a colour, by the weights of ITU-R BT.601. @inline */
export function lumaOf(color: number): number {
  return (((color >> 16) & 255) * 19595 + ((color >> 8) & 255) * 38470 + (color & 255) * 7471 + 32768) >> 16;
}

/** The nearest level of `to` bits to a level of `from` bits. Both are at most 16. */
export function rescale(level: number, from: number, to: number): number {
  if (from === to) return level;
  const top = (1 << from) - 1;
  return (level * ((1 << to) - 1) + (top >> 1)) / top;
}

/** `top` laid over `bottom`. */
export function over(top: number, bottom: number): number {
  const through = top >>> 24;
  if (bottom >>> 24 === 0) {
    // Red and blue share a word. Adding the high byte of each sum divides it by 255, exactly.
    const outer = (top & 0xff00ff) * (255 - through) + (bottom & 0xff00ff) * through + 0x800080;
    const green = (top & 0xff00) * (255 - through) + (bottom & 0xff00) * through + 0x8000;
    return (
      (((outer + ((outer >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff) |
      (((green + ((green >>> 8) & 0xff00)) >>> 8) & 0xff00)
    );
  }
  const upper = (255 - through) * 255;
  const lower = (255 - (bottom >>> 24)) * through;
  const total = upper + lower;
  if (total === 0) return CLEAR;
  let color = (255 - (total + 127) / 255) << 24;
  for (let shift = 0; shift < 24; shift += 8) {
    color |=
      ((((top >> shift) & 255) * upper + ((bottom >> shift) & 255) * lower + (total >> 1)) / total) << shift;
  }
  return color;
}

function share565(index: number): number {
  const level = index & 255;
  const pixel =
    index < 256 ? rescale(level, 8, 5) << 11 : index < 512 ? rescale(level, 8, 6) << 5 : rescale(level, 8, 5);
  return (pixel << 8) | (pixel >> 8);
}

/** The bits that a red, a green (from 256) and a blue level (from 512) set in big-endian RGB565, as it is stored. */
export const TO_565_BE = table(Uint16Array, 768, share565);

/** A colour as big-endian RGB565, as it is stored. @inline */
export function storedAs565(color: number): number {
  return (
    TO_565_BE[(color >> 16) & 255] | TO_565_BE[256 + ((color >> 8) & 255)] | TO_565_BE[512 + (color & 255)]
  );
}

function widen(index: number): number {
  return index < 64 ? rescale(index, 6, 8) : rescale(index - 64, 5, 8);
}

const WIDER = table(Uint8Array, 96, widen);

/** @inline */
export function colorOf565(pixel: number): number {
  return (
    (WIDER[64 + ((pixel >> 11) & 31)] << 16) | (WIDER[(pixel >> 5) & 63] << 8) | WIDER[64 + (pixel & 31)]
  );
}
