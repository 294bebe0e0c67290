// An overlay's own pixels, and the bob through which they are painted.
import { type Bob, makeBob } from "../blt/bob.js";
import type { Tank } from "../galloc/properties.js";
import type { Color } from "../gcp/color.js";
import { type PixelFormat, applyFormat } from "../gcp/format.js";
import { pixelFormat } from "../gcp/named.js";
import { setPaletteEntry } from "../gcp/palette.kernel.js";
import { Pixels, pictureSize } from "../resources/pixels.js";
import { requireNumber } from "../visual/canvas.js";
import type { Visual } from "../visual/visual.js";
import type { Overlay } from "./overlay.js";
import { refuseOverlay } from "./ovl.js";

/** How an overlay's own pixels are coloured. */
export interface Coloring {
  /** The value of the pixel that is clear: an index, or the channels with the first highest, as 0xf81f in RGB565. */
  readonly key?: number | undefined;
  /** The first colours of an indexed format, which may have alpha. The others are those that a visual starts with. */
  readonly palette?: readonly Color[] | undefined;
}

export function isYuv({ channels }: PixelFormat): boolean {
  return channels.some(({ meaning }) => meaning === "u");
}

/** The format in which a picture's rows are read. */
function rowFormat(format: PixelFormat): PixelFormat {
  return format.planes === 1 ? format : pixelFormat(format.range === "full" ? "yuyv" : "yuyv-limited");
}

export class Store {
  readonly tank: Tank;
  readonly bob: Bob;
  /** A camera's window takes none until the app asks for its buffer. */
  pixels: Pixels | undefined;
  /** By picture, those that `toVisual` has made. */
  declare visuals?: Visual[];
  #isBorrowing = false;

  /** If it throws, the caller releases `pixels`. */
  constructor(tank: Tank, pixels: Pixels | undefined, { key, palette }: Coloring) {
    const { format, paletteSize } = (this.tank = tank);
    this.pixels = pixels;
    if (
      palette !== undefined &&
      !(Array.isArray(palette) && palette.length <= paletteSize && paletteSize > 0)
    )
      refuseOverlay(
        `A ${format.name} overlay has ${paletteSize > 0 ? `up to ${paletteSize} colours in its` : "no"} palette.`,
      );
    if (key !== undefined && isYuv(format))
      refuseOverlay(`A ${format.name} overlay has no key. Use an RGB or a palette format.`);
    this.bob = makeBob({ key }, (sheet) => {
      const { layout } = sheet;
      applyFormat(layout, rowFormat(format));
      if (pixels && paletteSize > 0) {
        layout.palette = sheet.palette = pixels.palette;
        layout.paletteSize = paletteSize;
        palette?.forEach((color, index) => {
          setPaletteEntry(pixels.palette, index, requireNumber("colour", color));
          if (color >>> 24 !== 0) layout.translucent = true;
        });
      }
      sheet.frames = tank.count;
      sheet.frameBytes = pictureSize(tank);
      sheet.attach(pixels?.bytes ?? new Uint8Array(0), tank.stride);
      return tank;
    });
    pixels?.watch(() => {
      if (!this.#isBorrowing && this.bob.sheet.pixels) this.#point(pixels.bytes);
    });
  }

  #point(bytes: Readonly<Uint8Array>): void {
    const { sheet } = this.bob;
    sheet.painter.pixels = sheet.pixels = bytes;
  }

  /** Has the overlay show the app's bytes. */
  borrow(overlay: Overlay, bytes: Readonly<Uint8Array>): void {
    const { width, height, format } = this.tank;
    const size = this.bob.sheet.frameBytes;
    if (bytes.length < size)
      refuseOverlay(
        `${width}×${height} ${format.name} pixels take ${size} bytes, but these are ${bytes.length}.`,
      );
    overlay.touch();
    this.#isBorrowing = true;
    this.#point(bytes);
    overlay.load(this.bob, 0);
    overlay.changed();
  }

  /** Undoes `borrow`, if there are pixels to go back to. */
  useOwn(overlay: Overlay): void {
    if (!this.#isBorrowing || !(this.pixels || this.tank.count > 1)) return;
    this.writable(overlay);
    overlay.changed();
  }

  /** All its pictures. They are copied now if they were in flash, and the bob has them from now on. */
  writable(overlay: Overlay): Uint8Array {
    const bytes = (this.pixels ??= new Pixels(overlay.type, this.tank, undefined, false)).writable();
    if (bytes === this.bob.sheet.pixels) return bytes;
    this.#isBorrowing = false;
    this.#point(bytes);
    overlay.touch();
    return bytes;
  }

  release(): void {
    this.visuals?.forEach((visual) => visual.close());
    this.bob.close();
    this.pixels?.release();
  }
}
