// The ways to make a bob.
import type { Color } from "../gcp/color.js";
import { applyFormat, rowBytes } from "../gcp/format.js";
import { INDEX, channelsOf } from "../gcp/layout.kernel.js";
import { type FormatLike, pixelFormat } from "../gcp/named.js";
import { setPaletteEntry } from "../gcp/palette.kernel.js";
import type { Image } from "../gpf/image.js";
import { readPixHeader } from "../gpf/pix/header.js";
import type { ViewOptions } from "../gpf/view.js";
import { requireNumber } from "../visual/canvas.js";
import type { Visual } from "../visual/visual.js";
import { type Bob, type BobOptions, type Sheet, makeBob, refuseBob, requireSides } from "./bob.js";

/** A bob that is drawn straight from a PIX image: `import ship from "./ship.png?palette=16&pix"`. */
export function openBob(pix: Readonly<Uint8Array>, options: BobOptions = {}): Bob {
  if (!ArrayBuffer.isView(pix) || pix[0] !== 0x89 || pix[2] !== 0x49) {
    refuseBob(
      'openBob takes an image that was converted at build time: import ship from "./ship.png?pix". ' +
        "For any other, use bobFromImage.",
    );
  }
  return makeBob(options, (sheet) => {
    const header = readPixHeader(pix, sheet.layout);
    sheet.frames = header.frames;
    sheet.start = header.start;
    sheet.frameBytes = header.frameBytes;
    sheet.attach(pix, header.stride);
    return header;
  });
}

export interface BobDescription extends BobOptions {
  readonly width: number;
  readonly height: number;
  /** Any format that has rows. One with alpha alone, such as `"a4"`, is a shape to draw in the foreground. */
  readonly format: FormatLike;
  /** Its rows, in RAM or in flash; they are not copied. Without them it takes its own, all zeros. */
  readonly pixels?: Readonly<Uint8Array>;
  /** The bytes from one row to the next, if there is a gap between them. */
  readonly stride?: number;
  /** The colours of an indexed format. Without them, its pixels are entries of the visual's palette. */
  readonly palette?: readonly Color[];
}

function givePalette(sheet: Sheet, colors: readonly Color[]): void {
  const { layout } = sheet;
  if ((channelsOf(layout.meanings) & (1 << INDEX)) === 0)
    refuseBob('Only a bob of an indexed format, such as "palette4", has a palette.');
  if (!(colors.length >= 1 && colors.length <= 256))
    refuseBob(`A bob's palette has 1 to 256 colours, not ${colors.length}.`);
  const palette = (layout.palette = sheet.palette = sheet.bytes(4 * colors.length));
  layout.paletteSize = colors.length;
  for (let i = 0; i < colors.length; i++) {
    setPaletteEntry(palette, i, requireNumber("colour", colors[i]));
    if (colors[i] >>> 24 !== 0) layout.translucent = true;
  }
}

/** A bob of pixels that the app has, or of new ones. */
export function createBob(description: BobDescription): Bob {
  if (typeof description !== "object" || description === null)
    refuseBob('A bob needs a description: createBob({ width: 16, height: 16, format: "rgb565be" }).');
  const { width, height, palette, pixels } = description;
  const format = pixelFormat(description.format);
  requireSides(width, height);
  const least = rowBytes(format, width);
  const { stride = least } = description;
  if (stride !== (stride & 0x1ffff) || stride < least)
    refuseBob(
      `A row of ${width} ${format.name} pixels takes ${least} bytes, so the stride cannot be ${stride}.`,
    );
  const size = stride * (height - 1) + least;
  if (pixels !== undefined && !(pixels instanceof Uint8Array && pixels.length >= size))
    refuseBob(
      `${width}×${height} ${format.name} pixels need a Uint8Array of ${size} bytes, but this has ${pixels?.length}.`,
    );
  return makeBob(description, (sheet) => {
    applyFormat(sheet.layout, format);
    if (palette) givePalette(sheet, palette);
    sheet.attach(pixels ?? sheet.bytes(stride * height), stride);
    return description;
  });
}

export interface ImageBobOptions extends BobOptions, ViewOptions {
  /** `"rgb565be"` unless given, or `"rgba5658be"` for an image with alpha. */
  readonly format?: FormatLike;
  /** The colours of an indexed format; by default the image's own. */
  readonly palette?: readonly Color[];
}

/** Decodes the selected frame of an image into a bob in RAM. It may be cropped and scaled on the way. */
export function bobFromImage(image: Image, options: ImageBobOptions = {}): Bob {
  if (typeof image?.sizeFor !== "function")
    refuseBob("bobFromImage takes an image, such as openImage gives.");
  const format = pixelFormat(options.format ?? (image.hasAlpha ? "rgba5658be" : "rgb565be"));
  const palette = options.palette ?? (format.meanings === INDEX ? image.getPalette() : undefined);
  if (palette?.length === 0)
    refuseBob(`This image has no palette, so a ${format.name} bob of it needs a \`palette\`.`);
  const bob = createBob({ key: options.key, mask: options.mask, ...image.sizeFor(options), format, palette });
  const { pixels, stride } = bob;
  try {
    image.read(format, (row, y) => pixels.set(row, y * stride), options);
  } catch (error) {
    bob.close();
    throw error;
  }
  return bob;
}

/** A bob that is the read frame of a visual, with its palette. It shows whatever is drawn there later. */
export function bobFromVisual(visual: Visual, options: BobOptions = {}): Bob {
  const frame = visual?.screen?.frames?.[visual.readFrame];
  if (!frame || visual.mode.graphType.scheme === "text")
    refuseBob(
      'A bob is made of a visual with a frame of pixels, such as openMemory("32x32 F1 [C16]") gives.',
    );
  const { screen, pen } = visual;
  const whole = makeBob(options, (sheet) => {
    const { layout } = sheet;
    applyFormat(layout, screen.format);
    if (screen.palette) {
      layout.palette = screen.palette;
      layout.paletteSize = frame.paletteSize;
      sheet.painter.sharesPalette = true;
    }
    sheet.attach(frame.bytes, frame.stride);
    return screen.scene;
  });
  return whole.part(pen.x, pen.y, pen.width, pen.height);
}
