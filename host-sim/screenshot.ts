import { createImage } from "../src/gpf/write/output.js";
import { pngWriter } from "../src/gpf/write/png.js";
import { GET_CANVAS } from "../tools/remedies.js";
import type { Picture } from "./glass.js";
import type { Machine } from "./machine.js";
import { Surface } from "./surface.js";

let toldOfCanvas = false;

/** A picture as an 8-bit RGB PNG, without node-canvas. The glass is opaque, so its alpha counts as padding. */
export function encodePng({ width, height, rgba }: Picture): Uint8Array {
  const parts: Buffer[] = [];
  const keep = (bytes: Readonly<Uint8Array>): void => void parts.push(Buffer.from(bytes));
  createImage(pngWriter, keep, { width, height, format: "rgbx8888" }).write(rgba);
  return Buffer.concat(parts);
}

/** The glass as a PNG file's bytes. The pixels are the same with node-canvas and without. */
export async function screenshot(machine: Machine): Promise<Uint8Array> {
  const picture = machine.glass();
  const surface = Surface.open(picture);
  if (surface) return surface.png();
  if (!toldOfCanvas) {
    toldOfCanvas = true;
    process.stderr.write(`node-canvas is missing, so the built-in PNG writer is used. ${GET_CANVAS}\n`);
  }
  return encodePng(picture);
}
