// Where an overlay is: its position, its size and its lens.
import { GgiError } from "../error.js";
import type { Box, Size } from "../geometry.js";
import { READY } from "../kernel/status.kernel.js";
import { DRAWN, FORGOTTEN } from "../raster/painter.kernel.js";
import { refuseForgotten } from "../visual/screen.js";
import {
  type CoordBase,
  type CoordBaseOptions,
  type Units,
  firstBase,
  fromDots,
  nextBase,
  sizeToDots,
  toDots,
} from "./coord-base.js";
import type { OverlayGroup } from "./ovl.js";
import {
  AT_X,
  AT_Y,
  HEIGHT,
  LENS_HEIGHT,
  LENS_WIDTH,
  LENS_X,
  LENS_Y,
  type Pane,
  WIDTH,
} from "./pane.kernel.js";

function refuseClosedOverlay(): never {
  throw new GgiError("closed", "This overlay has been closed, or its visual has. Create another.");
}

/**
 * An overlay's place on the screen, where it stays when the visual's origin moves. Its *lens* is the box that its
 * whole image is stretched over; the overlay shows the part of that which it covers. At first the two are the same.
 */
export abstract class Placed {
  /** The group in which it has its priority. */
  readonly group: OverlayGroup;
  /** Undefined once it is closed. @internal */
  open: Pane | undefined;
  /** @internal */
  declare base?: CoordBase;
  /** Called after each change, and as it closes. @internal */
  declare watchers?: (() => void)[];

  /** @internal */
  constructor(group: OverlayGroup, pane: Pane) {
    const base = firstBase(group.ovl.screen);
    this.group = group;
    this.open = pane;
    if (base) this.base = base;
  }

  /** @internal */
  get pane(): Pane {
    return this.open ?? refuseClosedOverlay();
  }

  /** Sees to the status of a change, or throws. Returns whether it is to be made again. @internal */
  retry(status: number): boolean {
    if (status === FORGOTTEN) refuseForgotten("change an overlay there");
    if (status === READY || status === DRAWN) this.tell();
    return status !== READY && this.group.ovl.screen.retry(status);
  }

  /** @internal */
  tell(): void {
    const { watchers } = this;
    if (watchers) for (let i = watchers.length - 1; i >= 0; i--) watchers[i]();
  }

  /** Puts its top left corner at `x`, `y`, which may be off the screen. The lens goes along. */
  move(x: number, y: number): void {
    const pane = this.open ?? refuseClosedOverlay();
    const { base } = this;
    if (base || x !== (x | 0) || y !== (y | 0)) {
      x = toDots(base, AT_X, x);
      y = toDots(base, AT_Y, y);
    }
    for (let status; ((status = pane.move(x, y)) !== READY || this.watchers) && this.retry(status););
  }

  /** Its top left corner, in its coordinate base. */
  getPos(): { x: number; y: number } {
    const { pane, base } = this;
    return { x: fromDots(base, AT_X, pane.value(AT_X)), y: fromDots(base, AT_Y, pane.value(AT_Y)) };
  }

  /** The lens stays as it is, so more or less of the image shows. */
  setSize(width: number, height: number): void {
    const { pane, base } = this;
    this.place(
      pane.value(AT_X),
      pane.value(AT_Y),
      sizeToDots(base, WIDTH, width),
      sizeToDots(base, HEIGHT, height),
      pane.value(LENS_X),
      pane.value(LENS_Y),
      pane.value(LENS_WIDTH),
      pane.value(LENS_HEIGHT),
    );
  }

  /** Its size, in its coordinate base. */
  getSize(): Size {
    const { pane, base } = this;
    return {
      width: fromDots(base, WIDTH, pane.value(WIDTH)),
      height: fromDots(base, HEIGHT, pane.value(HEIGHT)),
    };
  }

  /**
   * Pans, and with a size zooms: the image's top left corner goes to `x`, `y` of the screen. The size is held between
   * 1/16 and 16 times the image's own.
   */
  setLens(x: number, y: number, width?: number, height?: number): void {
    const { pane, base } = this;
    const left = pane.value(AT_X);
    const top = pane.value(AT_Y);
    this.place(
      left,
      top,
      pane.value(WIDTH),
      pane.value(HEIGHT),
      toDots(base, AT_X, x) - left,
      toDots(base, AT_Y, y) - top,
      width === undefined ? pane.value(LENS_WIDTH) : sizeToDots(base, WIDTH, width),
      height === undefined ? pane.value(LENS_HEIGHT) : sizeToDots(base, HEIGHT, height),
    );
  }

  /** The box that its whole image is stretched over, in its coordinate base. */
  getLens(): Box {
    const { pane, base } = this;
    return {
      x: fromDots(base, AT_X, pane.value(AT_X) + pane.value(LENS_X)),
      y: fromDots(base, AT_Y, pane.value(AT_Y) + pane.value(LENS_Y)),
      width: fromDots(base, WIDTH, pane.value(LENS_WIDTH)),
      height: fromDots(base, HEIGHT, pane.value(LENS_HEIGHT)),
    };
  }

  /** Sets position, size and lens at once. Without a lens, the image is stretched to fill the overlay. */
  setVals(
    x: number,
    y: number,
    width: number,
    height: number,
    lensX = x,
    lensY = y,
    lensWidth = width,
    lensHeight = height,
  ): void {
    const { base } = this;
    const left = toDots(base, AT_X, x);
    const top = toDots(base, AT_Y, y);
    this.place(
      left,
      top,
      sizeToDots(base, WIDTH, width),
      sizeToDots(base, HEIGHT, height),
      toDots(base, AT_X, lensX) - left,
      toDots(base, AT_Y, lensY) - top,
      sizeToDots(base, WIDTH, lensWidth),
      sizeToDots(base, HEIGHT, lensHeight),
    );
  }

  /** As `Pane.place`. @internal */
  place(
    x: number,
    y: number,
    width: number,
    height: number,
    lensX: number,
    lensY: number,
    lensWidth: number,
    lensHeight: number,
  ): void {
    while (this.retry(this.pane.place(x, y, width, height, lensX, lensY, lensWidth, lensHeight)));
  }

  /** Sets the units and the origin of later calls. It moves nothing. An origin at minus a pointer's tip makes that its hot spot. */
  setCoordBase(units: Units, options: CoordBaseOptions = {}): void {
    if (!this.open) refuseClosedOverlay();
    this.base = nextBase(this.group.ovl.screen, this.base, units, options);
  }
}
