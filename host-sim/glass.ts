import type { BoardDescription } from "../drivers/boards/description.js";
import type { Controller } from "./panels/controller.js";

/** Opaque pixels, four bytes each, row after row. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
}

/** Throws unless the board's glass lies within its controller's RAM and is turned by right angles. */
export function checkGlass(
  { name, glass, rotation }: BoardDescription,
  controller: Pick<Controller, "name" | "width" | "height">,
): void {
  const { x, y, width, height, mount = 0 } = glass;
  const within = (start: number, size: number, limit: number): boolean =>
    Number.isInteger(start) && Number.isInteger(size) && start >= 0 && size > 0 && start + size <= limit;
  if (!within(x, width, controller.width) || !within(y, height, controller.height)) {
    throw new RangeError(
      `The glass of board "${name}", ${width}x${height} at ${x},${y}, is not within the ${controller.name}'s ` +
        `${controller.width}x${controller.height} RAM. Give it in the RAM's orientation, and turn it with "mount".`,
    );
  }
  for (const turn of [mount, rotation]) {
    if (![0, 90, 180, 270].includes(turn)) {
      throw new RangeError(`Board "${name}" is turned by ${turn} degrees. Use 0, 90, 180 or 270.`);
    }
  }
}

/** The glass as the app's user sees it, who holds the board so that the picture ought to be upright. `light` is from 0 to 1. */
export function viewGlass(
  { glass, rotation }: BoardDescription,
  controller: Controller,
  light: number,
): Picture {
  const { width, height } = glass;
  const quarters = (((glass.mount ?? 0) + rotation) / 90) % 4;
  // Where the glass's top left pixel lands in the view, and the steps of one pixel right and one down.
  const [origin, right, down] = [
    [0, 1, width],
    [(width - 1) * height, -height, 1],
    [width * height - 1, -1, -width],
    [height - 1, height, -1],
  ][quarters];
  const negative = controller.inverted !== (glass.inverted ?? false) ? 0xffffff : 0;
  const redShift = controller.bgr !== (glass.bgr ?? false) ? 0 : 16;

  // The eye's sense of brightness, which sRGB follows, goes with about this root of the light.
  const levels = Uint8Array.from({ length: 256 }, (_, level) => Math.round(level * light ** (1 / 2.2)));
  const rgba = new Uint8Array(width * height * 4);
  const line = new Uint32Array(controller.width);
  for (let y = 0; y < height; y++) {
    const shown = light > 0 && controller.scan(glass.y + y, line);
    for (let x = 0; x < width; x++) {
      const pixel = shown ? line[glass.x + (glass.mirrored ? width - 1 - x : x)] ^ negative : 0;
      const at = 4 * (origin + x * right + y * down);
      rgba[at] = levels[(pixel >> redShift) & 255];
      rgba[at + 1] = levels[(pixel >> 8) & 255];
      rgba[at + 2] = levels[(pixel >> (16 - redShift)) & 255];
      rgba[at + 3] = 255;
    }
  }
  return quarters % 2 ? { width: height, height: width, rgba } : { width, height, rgba };
}
