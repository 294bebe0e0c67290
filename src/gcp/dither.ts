import { GgiError } from "../error.js";
import type { ByteSource } from "./converter.js";
import { DiffusingDither, type Dither, OrderedDither, diffusionBytes } from "./dither.kernel.js";

/**
 * How to show colours that the target lacks. `"ordered"` is a fixed pattern, the same whenever an area is drawn;
 * `"diffuse"` is finer, for a picture that is converted whole.
 */
export type Dithering = "none" | "ordered" | "diffuse";

/** A Converter's `dither`, for rows of up to `width` pixels. Diffusion takes `diffusionBytes(width)` of `memory`. */
export function makeDither(kind: Dithering, width: number, memory: ByteSource): Dither | null {
  if (kind === "none") return null;
  if (kind === "ordered") return new OrderedDither();
  if (kind !== "diffuse")
    throw new GgiError("argument", `There is no dither "${kind}". Use "none", "ordered" or "diffuse".`);
  const dither = new DiffusingDither();
  dither.errors = memory.bytes(diffusionBytes(width));
  return dither;
}
