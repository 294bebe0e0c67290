// The options that say how an image's colours become the target's.
import type { Lease } from "../galloc/memory.js";
import { colorOption } from "../gcp/arguments.js";
import type { Color } from "../gcp/color.js";
import type { Converter } from "../gcp/convert.kernel.js";
import { type Dithering, makeDither } from "../gcp/dither.js";
import { diffusionBytes } from "../gcp/dither.kernel.js";
import { refuseArgument } from "./errors.js";

/** How an image's colours and alpha are fitted to their target. */
export interface ToneOptions {
  /** How to show colours that the target lacks. `"none"` by default. */
  readonly dither?: Dithering;
  /** Pixels that are not opaque are laid over this colour. */
  readonly background?: Color;
}

/** Checks the options, and returns a copy; or undefined if they ask for nothing. */
export function toneOf({ dither = "none", background }: ToneOptions): ToneOptions | undefined {
  if (dither !== "none" && dither !== "ordered" && dither !== "diffuse")
    refuseArgument(`There is no dither "${dither}". Use "none", "ordered" or "diffuse".`);
  if (background !== undefined) return { dither, background: colorOption("background", background) };
  return dither === "none" ? undefined : { dither };
}

export function toneBytes(tone: ToneOptions | undefined, width: number): number {
  return tone?.dither === "diffuse" ? diffusionBytes(width) : 0;
}

export function applyTone(converter: Converter, tone: ToneOptions, width: number, lease: Lease): void {
  converter.flatten = tone.background !== undefined;
  converter.background = tone.background ?? 0;
  converter.dither = makeDither(tone.dither ?? "none", width, lease);
}
