// Converting rows, for the library and for apps.
import { GgiError } from "../error.js";
import type { Color } from "./color.js";
import { Converter } from "./convert.kernel.js";
import { type PixelFormat, applyFormat, refuseFormat, rowBytes } from "./format.js";
import { INDEX, Layout } from "./layout.kernel.js";
import { type FormatLike, pixelFormat } from "./named.js";
import { setPaletteEntry } from "./palette.kernel.js";

/** Where a converter's memory comes from: a lease of the allocator, or the heap. */
export interface ByteSource {
  bytes(length: number): Uint8Array;
}

const HEAP: ByteSource = /*#__PURE__*/ Object.freeze({ bytes: (length: number) => new Uint8Array(length) });

export function isIndexed(format: PixelFormat): boolean {
  return format.channels.some(({ meaning }) => meaning === "i");
}

export function makeLayout(
  format: PixelFormat,
  palette: readonly Color[] | undefined,
  memory: ByteSource,
): Layout {
  const layout = new Layout();
  applyFormat(layout, format);
  if (!palette || !isIndexed(format)) return layout;
  const most = 1 << (format.channels.find(({ meaning }) => meaning === "i")?.bits ?? 0);
  if (!(palette.length >= 1 && palette.length <= most)) {
    refuseFormat(
      `${format.name} takes a palette of 1 to ${most} colours, but this one has ${palette.length}.`,
    );
  }
  const entries = memory.bytes(4 * palette.length);
  palette.forEach((color, index) => setPaletteEntry(entries, index, color));
  layout.palette = entries;
  layout.paletteSize = palette.length;
  if (palette.some((color) => color >>> 24 !== 0)) layout.translucent = true;
  return layout;
}

/** Refuses a conversion that would need a palette that is not there. */
export function requireConvertible(from: Layout, to: Layout, format: PixelFormat): void {
  const keepsIndices =
    from.meanings === INDEX && to.meanings === INDEX && from.bits <= to.bits && to.bits <= 8;
  if (isIndexed(format) && to.paletteSize === 0 && !keepsIndices) {
    refuseFormat(
      `These pixels cannot be given as ${format.name} without a palette to map them to. Give one, or ask for rgba8888.`,
    );
  }
}

export interface ConversionOptions {
  /** The colours of an indexed source. */
  readonly sourcePalette?: readonly Color[];
  /** The colours of an indexed target. Each pixel takes the nearest. Without it, indices keep their values. */
  readonly palette?: readonly Color[];
}

/** Converts rows of pixels from one format to another. */
export class RowConverter {
  readonly from: PixelFormat;
  readonly to: PixelFormat;
  readonly #converter = new Converter();

  constructor(from: FormatLike, to: FormatLike, options: ConversionOptions = {}) {
    this.from = pixelFormat(from);
    this.to = pixelFormat(to);
    const source = makeLayout(this.from, options.sourcePalette, HEAP);
    const target = makeLayout(this.to, options.palette, HEAP);
    requireConvertible(source, target, this.to);
    if (isIndexed(this.from) && !options.sourcePalette && (options.palette || !isIndexed(this.to))) {
      refuseFormat(`${this.from.name} pixels have no colours of their own. Give \`sourcePalette\`.`);
    }
    const converter = this.#converter;
    converter.from = source;
    converter.to = target;
    converter.table = HEAP.bytes(converter.tableBytes());
    converter.prepare();
  }

  /** Converts the first `width` pixels of `source` into `target`, which is made if it is not given, and returns it. */
  convert(source: Readonly<Uint8Array>, width: number, target?: Uint8Array): Uint8Array {
    if ((width & 0xffffff) !== width)
      throw new GgiError("argument", `A row's width is a whole number of pixels, not ${width}.`);
    const row = target ?? new Uint8Array(rowBytes(this.to, width));
    for (const [bytes, format] of [
      [source, this.from],
      [row, this.to],
    ] as const) {
      if (!(bytes.length >= rowBytes(format, width))) {
        throw new GgiError(
          "argument",
          `${width} pixels of ${format.name} take ${rowBytes(format, width)} bytes, but the row has ${bytes.length}.`,
        );
      }
    }
    this.#converter.convert(source, 0, row, 0, width);
    return row;
  }
}
