import type { Machine } from "./machine.js";
import { encodePng } from "./png.js";
import { Surface } from "./surface.js";

let toldOfCanvas = false;

/** The glass as a PNG file's bytes. The pixels are the same with node-canvas and without. */
export async function screenshot(machine: Machine): Promise<Uint8Array> {
  const picture = machine.glass();
  const surface = Surface.open(picture);
  if (surface) return surface.png();
  if (!toldOfCanvas) {
    toldOfCanvas = true;
    process.stderr.write(
      'node-canvas is missing, so the built-in PNG writer is used. To get it, run "npm run setup" in the ggi-xs folder.\n',
    );
  }
  return encodePng(picture);
}
