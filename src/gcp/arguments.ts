// Checks of what apps give to gcp.
import { GgiError } from "../error.js";
import { isIndexed } from "./converter.js";
import type { Color } from "./color.js";
import { type PixelFormat, refuseFormat, rowBytes } from "./format.js";

export function requireWhole(what: string, value: number, least: number, most: number): void {
  if (!(Number.isInteger(value) && value >= least && value <= most))
    throw new GgiError("argument", `${what} is a whole number from ${least} to ${most}, not ${value}.`);
}

export function requireBytes(bytes: Readonly<Uint8Array>, needed: number, what: string): void {
  if (!(bytes instanceof Uint8Array)) throw new GgiError("argument", `Give ${what} as a Uint8Array.`);
  if (bytes.length < needed)
    throw new GgiError("argument", `${what} take ${needed} bytes, but there are ${bytes.length}.`);
}

export function requireRow(row: Readonly<Uint8Array>, format: PixelFormat, width: number): void {
  requireWhole("A row's width", width, 0, 0xffffff);
  const needed = rowBytes(format, width);
  if (!(row instanceof Uint8Array && row.length >= needed))
    requireBytes(row, needed, `${width} pixels of ${format.name}`);
}

export function requireColors(format: PixelFormat, sourcePalette: readonly Color[] | undefined): void {
  if (isIndexed(format) && !sourcePalette)
    refuseFormat(`${format.name} pixels have no colours of their own. Give \`sourcePalette\`.`);
}

/** The value of an option that is a colour. */
export function colorOption(name: string, color: Color): Color {
  if (!Number.isInteger(color))
    throw new GgiError(
      "argument",
      `\`${name}\` is a colour such as 0xffffff or rgb(255, 255, 255), not ${color}.`,
    );
  return color | 0;
}
