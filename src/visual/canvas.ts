import { GgiError } from "../error.js";
import type { Color } from "../gcp/color.js";
import type { Box, Size } from "../geometry.js";
import { READY } from "../kernel/status.kernel.js";
import { LinePainter } from "../raster/line.kernel.js";
import { COLOR, PIXEL, type Painter } from "../raster/painter.kernel.js";
import { BACKGROUND, FOREGROUND, type Pen } from "../raster/pen.kernel.js";
import { swapPixel } from "../raster/pixels.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "../raster/region.kernel.js";
import { CellWriter, cellSize } from "./cells.js";
import { coordinate, extent } from "./coordinates.js";
import type { Screen } from "./screen.js";

export function requireNumber(name: string, value: number): number {
  if (value === (value | 0) || value === value >>> 0) return value;
  throw new GgiError(
    "argument",
    `A ${name} is a whole number of 32 bits, such as rgb(255, 128, 0) gives; it cannot be ${String(value)}.`,
  );
}

/**
 * What a visual and a blit have in common: two colours, a clip, and the primitives. Shapes and text are drawn on
 * either. Coordinates are rounded down, and whatever lies outside the clip is left out.
 */
export abstract class Canvas {
  /** @internal */
  readonly pen: Pen;
  /** @internal */
  declare painters?: Painter[];
  /** @internal */
  declare cells?: CellWriter;

  /** @internal */
  constructor(pen: Pen) {
    this.pen = pen;
  }

  /** The machinery of the visual that it draws for. It throws if that is closed. @internal */
  abstract get screen(): Screen;

  /**
   * Sees to what a drawing kernel returned, or throws: `while (canvas.retry(painter.draw(canvas.pen, …)));`
   * @internal
   */
  abstract retry(status: number): boolean;

  /** Its one instance of a painter that keeps nothing between rows. @internal */
  painter<P extends Painter>(type: new () => P): P {
    const painters = (this.painters ??= []);
    for (let i = 0; i < painters.length; i++) if (painters[i] instanceof type) return painters[i] as P;
    const made = new type();
    painters.push(made);
    return made;
  }

  /** The size of the area that can be drawn on. It follows the board's rotation. */
  get width(): number {
    return this.pen.width;
  }

  get height(): number {
    return this.pen.height;
  }

  /** The colour that is drawn with; white at first. A palette mode uses its nearest entry. */
  get foreground(): Color {
    return this.pen.inkPart(FOREGROUND, COLOR);
  }

  set foreground(color: Color) {
    this.pen.setColor(FOREGROUND, color === (color | 0) ? color : requireNumber("colour", color));
  }

  /** The colour behind characters; black at first. */
  get background(): Color {
    return this.pen.inkPart(BACKGROUND, COLOR);
  }

  set background(color: Color) {
    this.pen.setColor(BACKGROUND, requireNumber("colour", color));
  }

  /** The foreground as a pixel's value. Set it to draw with one entry of a palette, whatever its colour. */
  get foregroundPixel(): number {
    return swapPixel(this.screen.surface, this.pen.inkPart(FOREGROUND, PIXEL));
  }

  set foregroundPixel(pixel: number) {
    this.pen.setPixel(FOREGROUND, swapPixel(this.screen.surface, requireNumber("pixel", pixel)));
  }

  /** The background as a pixel value. */
  get backgroundPixel(): number {
    return swapPixel(this.screen.surface, this.pen.inkPart(BACKGROUND, PIXEL));
  }

  set backgroundPixel(pixel: number) {
    this.pen.setPixel(BACKGROUND, swapPixel(this.screen.surface, requireNumber("pixel", pixel)));
  }

  /** Limits all drawing to a box. Without arguments, it lifts the limit. */
  setClip(x = 0, y = 0, width = Infinity, height = Infinity): void {
    this.pen.setClip(coordinate(x), coordinate(y), extent(x, width), extent(y, height));
  }

  /** The box that drawing is limited to. */
  getClip(): Box {
    const [x, y, right, bottom] = [LEFT, TOP, RIGHT, BOTTOM].map((side) => this.pen.clipEdge(side));
    return { x, y, width: right - x, height: bottom - y };
  }

  /** Fills all of the clip. */
  fillScreen(): void {
    for (let status; (status = this.pen.fillBox(0, 0, 0x7fff, 0x7fff)) !== READY && this.retry(status););
  }

  /** Fills a box. */
  drawBox(x: number, y: number, width: number, height: number): void {
    if (x !== (x | 0) || y !== (y | 0) || width !== (width | 0) || height !== (height | 0)) {
      return this.drawBox(coordinate(x), coordinate(y), extent(x, width), extent(y, height));
    }
    for (let status; (status = this.pen.fillBox(x, y, width, height)) !== READY && this.retry(status););
  }

  /** Draws one pixel in the foreground. */
  drawPixel(x: number, y: number): void {
    this.drawBox(x, y, 1, 1);
  }

  /** Draws `width` pixels to the right, in the foreground. */
  drawHLine(x: number, y: number, width: number): void {
    this.drawBox(x, y, width, 1);
  }

  /** Draws `height` pixels downwards, in the foreground. */
  drawVLine(x: number, y: number, height: number): void {
    this.drawBox(x, y, 1, height);
  }

  /** Draws a line one pixel thick, with both its ends. `ggi-xs/shapes` has smooth ones. */
  drawLine(x0: number, y0: number, x1: number, y1: number): void {
    const painter = this.painter(LinePainter);
    while (
      this.retry(painter.draw(this.pen, coordinate(x0), coordinate(y0), coordinate(x1), coordinate(y1)))
    );
  }

  /** Sets one pixel to a value, such as `mapColor` gives. */
  putPixel(x: number, y: number, pixel: number): void {
    const stored = swapPixel(this.screen.surface, requireNumber("pixel", pixel));
    while (this.retry(this.pen.putPixel(coordinate(x), coordinate(y), stored)));
  }

  /** The room that `putChar` gives a character: 6×8 pixels, or one cell of a text mode. */
  get charSize(): Size {
    return cellSize(this);
  }

  /** Draws one character of the built-in font, given as a string or by its code. */
  putChar(x: number, y: number, character: string | number): void {
    const code = typeof character === "string" ? character.codePointAt(0) : character;
    if (code === undefined || code !== code >>> 0 || code > 0x10ffff)
      throw new GgiError("argument", `Give a character or its code, not "${String(character)}".`);
    this.putString(x, y, String.fromCodePoint(code));
  }

  /** Draws Latin-1 in the built-in font, foreground on background. `ggi-xs/text` has real fonts. */
  putString(x: number, y: number, text: string): void {
    (this.cells ??= new CellWriter(this)).put(coordinate(x), coordinate(y), text);
  }
}
