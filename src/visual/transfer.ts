// Moving pixels: into a visual, out of it, and between two.
import { GgiError } from "../error.js";
import { Lease, memory } from "../galloc/memory.js";
import { Converter } from "../gcp/convert.kernel.js";
import { rowBytes } from "../gcp/format.js";
import { loadPixel, storePixel } from "../gcp/layout.kernel.js";
import type { Box } from "../geometry.js";
import type { FrameScene } from "../raster/frame-scene.kernel.js";
import { ONCE, OPAQUE } from "../raster/painter.kernel.js";
import { PixelPainter, STAMP_HEADER, StampPainter, exportRow } from "../raster/pixels.kernel.js";
import { Surface } from "../raster/surface.kernel.js";
import { coordinate, extent } from "./coordinates.js";
import type { Visual } from "./visual.js";

/** The most that a strip takes, when pixels are copied from a visual without a frame. */
const STRIP_BYTES = 8192;

/** Whether each pixel takes a whole byte in the app's buffers, though it is smaller. */
export function isWide(visual: Visual): boolean {
  const { graphType } = visual.screen;
  return graphType.size < 8 && !graphType.packedGetPut;
}

/** The bytes in a row of an app's buffer. It throws unless the buffer, if there is one, holds all the rows. */
export function bufferStride(
  visual: Visual,
  width: number,
  height: number,
  buffer?: Readonly<Uint8Array>,
): number {
  if ((width & 0xffff) !== width || (height & 0xffff) !== height) {
    throw new GgiError(
      "argument",
      `A box of pixels has whole sides from 0 to 65535, not ${width}×${height}.`,
    );
  }
  const stride = isWide(visual) ? width : rowBytes(visual.format, width);
  if (buffer !== undefined && !(ArrayBuffer.isView(buffer) && buffer.length >= stride * height)) {
    const hint = isWide(visual) ? ' Each takes a byte, unless the mode has the flag G, as in "[P4G]".' : "";
    throw new GgiError(
      "argument",
      `${width}×${height} ${visual.format.name} pixels need a Uint8Array of ${stride * height} bytes, but this has ${buffer?.length}.${hint}`,
    );
  }
  return stride;
}

function intersect(a: Box, b: Box): Box {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  return {
    x,
    y,
    width: Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x),
    height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y),
  };
}

function areaOf({ width, height }: Visual): Box {
  return { x: 0, y: 0, width, height };
}

/** Without a frame, a few pixels are copied into the list, and more are sent at once and forgotten. */
function stamp(visual: Visual, painter: PixelPainter, box: Box): void {
  const { screen, pen } = visual;
  if (screen.list) {
    const { x, y, width, height } = intersect(box, visual.getClip());
    const size = 4 * STAMP_HEADER + ((rowBytes(screen.format, width) * height + 3) & ~3);
    if (width === 0 || height === 0) return;
    if (size <= screen.listBytes >> 2) {
      const lease = new Lease("copy of the pixels");
      try {
        const scratch = screen.describe(lease.record(Surface));
        scratch.bytes = lease.bytes(size);
        scratch.hold(pen.x + x, pen.y + y, pen.x + x + width, pen.y + y + height);
        while (visual.retry(visual.painter(StampPainter).draw(pen, painter, box.x, box.y, scratch)));
      } finally {
        lease.release();
      }
      return;
    }
  }
  visual.place(painter, box.x, box.y, box.width, box.height, OPAQUE | ONCE);
}

export function putBox(
  visual: Visual,
  x: number,
  y: number,
  width: number,
  height: number,
  pixels: Readonly<Uint8Array>,
): void {
  const stride = bufferStride(visual, width, height, pixels ?? null);
  const painter = new PixelPainter();
  painter.pixels = pixels;
  painter.describe(0, 0, stride, isWide(visual));
  stamp(visual, painter, { x: coordinate(x), y: coordinate(y), width, height });
}

export function getBox(
  visual: Visual,
  x: number,
  y: number,
  width: number,
  height: number,
  buffer?: Uint8Array,
): Uint8Array {
  const stride = bufferStride(visual, width, height, buffer);
  const pixels = buffer ?? new Uint8Array(stride * height);
  const asked = { x: coordinate(x), y: coordinate(y), width, height };
  const box = intersect(asked, areaOf(visual));
  const { screen, pen } = visual;
  const [left, top, wide] = [pen.x + box.x, pen.y + box.y, isWide(visual)];
  if (box.width === 0 || box.height === 0) return pixels;
  screen.readRows(left, top, left + box.width, top + box.height, false, (row, at) => {
    exportRow(screen.surface, row, box.width, pixels, (at - pen.y - asked.y) * stride, box.x - asked.x, wide);
  });
  return pixels;
}

/** Copies from a visual without a frame, in strips, in the order that takes each pixel before it is drawn over. */
function copyInStrips(
  source: Visual,
  from: Box,
  target: Visual,
  x: number,
  y: number,
  painter: PixelPainter,
  lease: Lease,
): void {
  const { screen, pen } = source;
  const stride = rowBytes(screen.format, from.width);
  const rows = Math.max(
    1,
    Math.min(from.height, Math.floor(Math.min(STRIP_BYTES, memory().free / 4) / stride)),
  );
  const strip = (painter.pixels = lease.bytes(rows * stride));
  const isUpwards = target.pen.y + y > pen.y + from.y;
  painter.describe(0, 0, stride, false);
  for (let done = 0; done < from.height; done += rows) {
    const height = Math.min(rows, from.height - done);
    const offset = isUpwards ? from.height - done - height : done;
    const [left, top] = [pen.x + from.x, pen.y + from.y + offset];
    screen.readRows(left, top, left + from.width, top + height, false, (row, at) =>
      strip.set(row, (at - top) * stride),
    );
    stamp(target, painter, { x, y: y + offset, width: from.width, height });
  }
}

export function copyBox(
  source: Visual,
  x: number,
  y: number,
  width: number,
  height: number,
  target: Visual,
  toX: number,
  toY: number,
): void {
  const asked = { x: coordinate(x), y: coordinate(y), width: extent(x, width), height: extent(y, height) };
  const [dx, dy] = [coordinate(toX) - asked.x, coordinate(toY) - asked.y];
  const clip = target.getClip();
  const from = intersect(intersect(asked, areaOf(source)), { ...clip, x: clip.x - dx, y: clip.y - dy });
  const { screen, pen } = source;
  if (from.width === 0 || from.height === 0) return;
  const lease = new Lease("copy of the pixels");
  try {
    const painter = new PixelPainter();
    if (screen !== target.screen) {
      const converter = (painter.converter = lease.record(Converter));
      converter.from = screen.surface;
      converter.to = target.screen.surface;
      converter.table = lease.bytes(converter.tableBytes());
      converter.prepare();
    }
    if (screen.list) return copyInStrips(source, from, target, from.x + dx, from.y + dy, painter, lease);
    const frame = (screen.scene as FrameScene).readFrame as Surface;
    painter.pixels = frame.bytes;
    painter.describe(pen.x + from.x, pen.y + from.y, frame.stride, false);
    stamp(target, painter, { ...from, x: from.x + dx, y: from.y + dy });
  } finally {
    lease.release();
  }
}

/** A row of `count` pixels as a box one pixel wide. They differ only where small pixels are packed. */
export function toColumn<Pixels extends Readonly<Uint8Array>>(
  visual: Visual,
  row: Pixels,
  count: number,
): Pixels | Uint8Array {
  const { surface } = visual.screen;
  bufferStride(visual, count, 1, row ?? null);
  if (surface.bits >= 8 || isWide(visual)) return row;
  const column = new Uint8Array(count);
  const perByte = 8 / surface.bits;
  for (let i = 0; i < count; i++) storePixel(surface, column, i * perByte, loadPixel(surface, row, i));
  return column;
}

export function fromColumn(visual: Visual, column: Uint8Array, row: Uint8Array, count: number): Uint8Array {
  const { surface } = visual.screen;
  for (let i = 0; column !== row && i < count; i++)
    storePixel(surface, row, i, loadPixel(surface, column, (i * 8) / surface.bits));
  return row;
}
