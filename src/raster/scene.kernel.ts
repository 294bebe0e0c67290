// A visual's picture, and what of it the panel has yet to see. Its coordinates are the pixels of the virtual area.
// A band's are dots: those times the zoom.
import type { Converter } from "../gcp/convert.kernel.js";
import { loadPixel, storePixel } from "../gcp/layout.kernel.js";
import { asUint16, copy, need, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import type { Filter } from "./filter.kernel.js";
import type { Foreground } from "./foreground.kernel.js";
import type { DisplayList } from "./list.kernel.js";
import { Sink } from "./pen.kernel.js";
import { BOTTOM, LEFT, RIGHT, type Region, TOP, setBox } from "./region.kernel.js";
import type { Surface } from "./surface.kernel.js";

/** Repeats each of a row's first pixels `zoom` times, until there are `count`. The first has lost `skipped` of them. */
function spread(band: Surface, row: Uint8Array, count: number, zoom: number, skipped: number): void {
  const pixels = asUint16(span(row, 0, band.bits === 16 ? row.length : 0));
  let x = count;
  for (let from = (count - 1 + skipped) / zoom; from >= 0; from--) {
    const start = Math.max(0, from * zoom - skipped);
    const pixel = pixels.length > 0 ? pixels[from] : loadPixel(band, row, from);
    if (pixels.length > 0) for (; x > start; x--) pixels[x - 1] = pixel;
    else for (; x > start; x--) storePixel(band, row, x - 1, pixel);
  }
}

export abstract class Scene extends Sink {
  width = 0;
  height = 0;
  /** The part that is on the panel. It is empty for a visual in memory. */
  readonly view = new Int16Array(4);
  zoomX = 1;
  zoomY = 1;
  /** In the picture's format and of the band's size, to paint on before converting. It may be the band itself. */
  canvas: Surface | null = null;
  /** From the picture's format to the band's. */
  converter: Converter | null = null;
  /** Lists that are painted over the picture, lowest first, without changing it. Their painters need no serving. */
  layers: DisplayList | null = null;
  /** Likewise, but painted on the band itself: in the panel's format, and in dots. */
  overlays: DisplayList | null = null;
  /** What is painted on the band last of all. */
  foreground: Foreground | null = null;
  /** What drawing passes through on its way to a frame. */
  filter: Filter | null = null;
  /** What must be sent. It lies within the view. */
  damage: Region | null = null;

  /** Whether the picture's own pixels in an area can be had. */
  abstract knows(left: number, top: number, right: number, bottom: number): boolean;

  /** Fills all that `target` holds, in the picture's format: as it is drawn, or with `asShown` as it is shown. */
  abstract read(target: Surface, asShown: boolean): number;

  /** Marks an area to be sent again, as when a layer has changed there. READY, MUST_FLUSH or FORGOTTEN. */
  abstract touch(left: number, top: number, right: number, bottom: number): number;

  /** Pixels in memory that the band can be converted from, if an area needs no painting. */
  protected abstract ready(left: number, top: number, right: number, bottom: number): Surface | null;

  arrange(
    width: number,
    height: number,
    visibleWidth: number,
    visibleHeight: number,
    zoomX: number,
    zoomY: number,
  ): void {
    this.width = width;
    this.height = height;
    this.zoomX = zoomX;
    this.zoomY = zoomY;
    setBox(this.view, 0, 0, visibleWidth, visibleHeight);
    this.touch(0, 0, width, height);
  }

  viewEdge(side: number): number {
    return this.view[side];
  }

  /** Sets `box` to the part of an area that is in view, and returns whether there is any. */
  protected inView(box: Int16Array, left: number, top: number, right: number, bottom: number): boolean {
    const l = Math.max(left, this.view[LEFT]);
    const t = Math.max(top, this.view[TOP]);
    const r = Math.min(right, this.view[RIGHT]);
    const b = Math.min(bottom, this.view[BOTTOM]);
    setBox(box, l, t, r, b);
    return l < r && t < b;
  }

  /** Call it when the palette has changed. */
  recolor(): void {
    const converter = this.converter;
    if (converter !== null) converter.prepare();
    this.paletteVersion++;
    this.touch(0, 0, this.width, this.height);
  }

  protected hasLayersIn(left: number, top: number, right: number, bottom: number): boolean {
    for (let layer = this.layers; layer !== null; layer = layer.next)
      if (!layer.isBare(left, top, right, bottom)) return true;
    return false;
  }

  protected hasOverlaysIn(left: number, top: number, right: number, bottom: number): boolean {
    const foreground = this.foreground;
    for (let layer = this.overlays; layer !== null; layer = layer.next)
      if (!layer.isBare(left, top, right, bottom)) return true;
    return foreground !== null && !foreground.isBare(left, top, right, bottom);
  }

  /** The highest layer that hides all that `target` holds, if there is one. */
  protected layerHiding(target: Surface): DisplayList | null {
    let found: DisplayList | null = null;
    for (let layer = this.layers; layer !== null; layer = layer.next) {
      if (layer.lastCovering(0, target.left, target.top, target.right, target.bottom) >= 0) found = layer;
    }
    return found;
  }

  /** Fills all that `target` holds with the picture and its layers. */
  show(target: Surface): number {
    const hiding = this.layerHiding(target);
    const status = hiding === null ? this.read(target, true) : READY;
    if (status !== READY) return status;
    for (let layer = hiding === null ? this.layers : hiding; layer !== null; layer = layer.next)
      layer.replay(target, false);
    return READY;
  }

  /** Fills all that the band holds. Dots past the view, which the zoom leaves over, are black. */
  compose(band: Surface): number {
    const foreground = this.foreground;
    if (foreground === null || !foreground.hides(band.left, band.top, band.right, band.bottom)) {
      const status = this.composePicture(band);
      if (status !== READY) return status;
      for (let layer = this.overlays; layer !== null; layer = layer.next) layer.replay(band, false);
    }
    if (foreground !== null) foreground.paint(band);
    return READY;
  }

  /** @inline */
  private composePicture(band: Surface): number {
    if (this.canvas === band) return this.show(band);
    const right = Math.min(band.right, this.view[RIGHT] * this.zoomX);
    const bottom = Math.min(band.bottom, this.view[BOTTOM] * this.zoomY);
    if (right < band.right || bottom < band.bottom)
      band.fillArea(band.left, band.top, band.right, band.bottom, 0);
    if (bottom <= band.top) return READY;
    const l = band.left / this.zoomX;
    const t = band.top / this.zoomY;
    const r = (right - 1) / this.zoomX + 1;
    const b = (bottom - 1) / this.zoomY + 1;
    let source = this.ready(l, t, r, b);
    if (source === null) {
      source = need(this.canvas);
      source.hold(l, t, r, b);
      const status = this.show(source);
      if (status !== READY) return status;
    }
    this.transfer(source, band, right, bottom);
    return READY;
  }

  /** Fills the band, as far as these dots, from pixels that `source` holds. @virtual */
  protected transfer(source: Surface, band: Surface, right: number, bottom: number): void {
    const converter = need(this.converter);
    const zoomX = this.zoomX;
    const zoomY = this.zoomY;
    const dots = right - band.left;
    const rows = bottom - band.top;
    if (
      (zoomX | zoomY) === 1 &&
      dots * source.bits === source.stride * 8 &&
      dots * band.bits === band.stride * 8
    ) {
      // Neither has anything between its rows, so they are one long row.
      const pixels = span(
        source.bytes,
        source.offset + (band.top - source.top) * source.stride,
        rows * source.stride,
      );
      converter.convert(pixels, 0, span(band.bytes, band.offset, rows * band.stride), 0, dots * rows);
      return;
    }
    const first = band.left / zoomX;
    for (let y = band.top; y < bottom; y++) {
      if (y > band.top && y % zoomY !== 0) {
        copy(band.row(y), band.row(y - 1));
      } else {
        converter.convert(
          source.row(y / zoomY),
          first - source.left,
          band.row(y),
          0,
          (right - 1) / zoomX + 1 - first,
        );
        if (zoomX > 1) spread(band, band.row(y), dots, zoomX, band.left % zoomX);
      }
    }
  }

  // What a flush asks of a scene that is a list.

  /** Whether there is nothing but the ground in an area. @virtual */
  isPlain(_left: number, _top: number, _right: number, _bottom: number): boolean {
    return false;
  }

  /** The most memory that a painter in the damage needs. @virtual */
  appetite(): number {
    return 0;
  }

  /** How far to the right one window should go, within `box`. @virtual */
  columnEnd(box: Readonly<Int16Array>): number {
    return box[RIGHT];
  }

  /** All the damage has been sent. @virtual */
  settle(): void {
    need(this.damage).count = 0;
  }
}
