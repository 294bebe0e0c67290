// Converting rows and whole pictures, for apps.
import { colorOption, requireBytes, requireColors, requireRow, requireWhole } from "./arguments.js";
import type { Color } from "./color.js";
import { Converter } from "./convert.kernel.js";
import { HEAP, isIndexed, makeLayout, requireConvertible } from "./converter.js";
import { type Dithering, makeDither } from "./dither.js";
import { DiffusingDither, diffusionBytes } from "./dither.kernel.js";
import { type PixelFormat, rowBytes } from "./format.js";
import { type FormatLike, pixelFormat } from "./named.js";
import { Planes } from "./planes.kernel.js";

/** The palettes, background and dithering of a conversion. */
export interface ConversionOptions {
  /** The colours of an indexed source. */
  readonly sourcePalette?: readonly Color[];
  /** The colours of an indexed target. Each pixel takes the nearest. Without it, indices keep their values. */
  readonly palette?: readonly Color[];
  /** Pixels that are not opaque are laid over this colour. Without it, a target that has no alpha drops it. */
  readonly background?: Color;
  /** `"none"` by default. */
  readonly dither?: Dithering;
}

function makeConverter(
  from: PixelFormat,
  to: PixelFormat,
  options: ConversionOptions,
  width: number,
): Converter {
  const source = makeLayout(from, options.sourcePalette, HEAP);
  const target = makeLayout(to, options.palette, HEAP);
  requireConvertible(source, target, to);
  if (options.palette || !isIndexed(to)) requireColors(from, options.sourcePalette);
  const converter = new Converter();
  converter.from = source;
  converter.to = target;
  converter.flatten = options.background !== undefined;
  converter.background = colorOption("background", options.background ?? 0);
  converter.dither = makeDither(options.dither ?? "none", width, HEAP);
  converter.table = HEAP.bytes(converter.tableBytes());
  converter.prepare();
  return converter;
}

/** Converts rows of pixels from one format to another. */
export class RowConverter {
  /** The format of the rows that it takes. */
  readonly from: PixelFormat;
  /** The format of the rows that it gives. */
  readonly to: PixelFormat;
  readonly #converter: Converter;
  readonly #diffusion: DiffusingDither | undefined;
  #x = 0;

  constructor(from: FormatLike, to: FormatLike, options: ConversionOptions = {}) {
    this.from = pixelFormat(from);
    this.to = pixelFormat(to);
    this.#converter = makeConverter(this.from, this.to, options, 0);
    const { dither } = this.#converter;
    this.#diffusion = dither instanceof DiffusingDither ? dither : undefined;
  }

  /** For dithering: where in the picture the next row begins. It starts at 0, 0, and each row moves it down one. */
  moveTo(x: number, y: number): void {
    requireWhole("x", x, 0, 0xffff);
    requireWhole("y", y, 0, 0xffffff);
    this.#x = x;
    this.#converter.moveTo(x, y);
  }

  /** Converts the first `width` pixels of `source` into `target`, which is made if it is not given, and returns it. */
  convert(source: Readonly<Uint8Array>, width: number, target?: Uint8Array): Uint8Array {
    requireRow(source, this.from, width);
    const row = target ?? new Uint8Array(rowBytes(this.to, width));
    requireRow(row, this.to, width);
    const diffusion = this.#diffusion;
    if (diffusion && diffusion.errors.length < diffusionBytes(this.#x + width)) {
      const errors = HEAP.bytes(diffusionBytes(this.#x + width));
      errors.set(diffusion.errors);
      diffusion.errors = errors;
    }
    this.#converter.convert(source, 0, row, 0, width);
    return row;
  }
}

/** One side of a picture's conversion. */
class Side {
  /** The format that its rows pass through the converter in. */
  readonly rows: PixelFormat;
  readonly planes: Planes | undefined = undefined;
  readonly stride: number;
  readonly size: number;

  constructor(format: PixelFormat, width: number, height: number) {
    this.rows = format.planes === 1 ? format : pixelFormat(format.range === "full" ? "yuyv" : "yuyv-limited");
    this.stride = rowBytes(this.rows, width);
    this.size = this.stride * height;
    if (format.planes === 1) return;
    this.planes = new Planes();
    this.size = this.planes.define(width, height, format.planes, format.channels[1].meaning === "v");
  }
}

export interface PictureConversionOptions extends ConversionOptions {
  /** Where the result goes. It is made if it is not given. */
  readonly target?: Uint8Array;
}

/** Converts a whole picture whose rows, or planes, follow each other with no gap. Either format may be YUV 4:2:0. */
export function convertPicture(
  source: Readonly<Uint8Array>,
  width: number,
  height: number,
  from: FormatLike,
  to: FormatLike,
  options: PictureConversionOptions = {},
): Uint8Array {
  requireWhole("A picture's width", width, 1, 0x7fff);
  requireWhole("A picture's height", height, 1, 0x7fff);
  const [fromFormat, toFormat] = [pixelFormat(from), pixelFormat(to)];
  const input = new Side(fromFormat, width, height);
  const output = new Side(toFormat, width, height);
  requireBytes(source, input.size, `${width}×${height} pixels of ${fromFormat.name}`);
  const converter = makeConverter(input.rows, output.rows, options, width);
  const target = options.target ?? new Uint8Array(output.size);
  requireBytes(target, output.size, `${width}×${height} pixels of ${toFormat.name}`);
  const pairs = new Uint8Array(input.planes && output.planes ? input.stride : 0);
  for (let y = 0; y < height; y++) {
    const row = input.planes ? pairs : source.subarray(y * input.stride, (y + 1) * input.stride);
    if (output.planes) {
      input.planes?.gather(source, 0, y, pairs, width);
      output.planes.write(converter, row, target, y, width);
      continue;
    }
    const result = target.subarray(y * output.stride, (y + 1) * output.stride);
    if (input.planes) input.planes.read(converter, source, 0, y, result, 0, width);
    else converter.convert(row, 0, result, 0, width);
  }
  return target;
}
