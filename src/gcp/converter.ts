// Layouts for a Converter, from formats and palettes.
import type { Color } from "./color.js";
import { type PixelFormat, applyFormat, refuseFormat } from "./format.js";
import { INDEX, Layout } from "./layout.kernel.js";
import { setPaletteEntry } from "./palette.kernel.js";

/** Where a converter's memory comes from: a lease of the allocator, or the heap. */
export interface ByteSource {
  bytes(length: number): Uint8Array;
}

export const HEAP: ByteSource = /*#__PURE__*/ Object.freeze({
  bytes: (length: number) => new Uint8Array(length),
});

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
