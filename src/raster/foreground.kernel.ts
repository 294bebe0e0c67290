// What lies in front of a scene and all its layers, and stays where it is on the glass: the overlays of src/ovl.
import { KernelRecord } from "../kernel/intrinsics.js";
import type { Surface } from "./surface.kernel.js";

/** Areas are in the band's dots. */
export abstract class Foreground extends KernelRecord {
  /** Paints over all that the band holds. */
  abstract paint(band: Surface): void;

  /** Whether it paints nothing in an area. */
  abstract isBare(left: number, top: number, right: number, bottom: number): boolean;

  /** Whether it sets every dot of an area, so that nothing need be composed under it. */
  abstract hides(left: number, top: number, right: number, bottom: number): boolean;

  /** The view has moved by so many pixels, and the panel has moved what it showed along with it. */
  abstract scrolled(dx: number, dy: number): void;
}
