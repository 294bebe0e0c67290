// What can be changed about an overlay while it is in use, and the two things that it then does by itself.
import { FLIP_X, FLIP_Y, STYLE } from "../blt/bob.kernel.js";
import { throughOf } from "../blt/rops.js";
import { requireWhole } from "../galloc/request.js";
import type { Color } from "../gcp/color.js";
import type { InputEvent } from "../input/events.js";
import { type Timer, clearInterval, setPolling } from "../platform/index.js";
import { THROUGH } from "../raster/filter.kernel.js";
import { COLOR } from "../raster/painter.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "../raster/region.kernel.js";
import { requireNumber } from "../visual/canvas.js";
import type { Overlay } from "./overlay.js";
import { refuseOverlay } from "./ovl.js";
import { AT_X, AT_Y, INVERTS, TILED } from "./pane.kernel.js";

/** What a pointer follows: the result of `openInput`. */
export interface PointerSource {
  /** Calls `listener` with each event, and returns a function that stops that. */
  listen(listener: (event: InputEvent) => void): () => void;
}

/** How an overlay is shown. Each can change while it is in use. */
export interface Flags {
  /** The image repeats beyond the lens, for as far as the overlay reaches. */
  readonly tile: boolean;
  /** Mirrors it from left to right. */
  readonly flipX: boolean;
  /** Mirrors it from top to bottom. */
  readonly flipY: boolean;
  /** From 0 to 255, on top of the image's own alpha. */
  readonly opacity: number;
  /** Where the image is not mostly clear, it inverts what is under it. */
  readonly invert: boolean;
  /** The colour of an image that has only alpha. It is white at first. */
  readonly color: Color;
  /** It goes off and on again by itself, every so many ms; or with 0, it does not. */
  readonly blink: number;
  /** It moves to wherever the first finger is, and shows there at once. */
  readonly autoTrack: PointerSource | undefined;
}

export const FLAG_NAMES = "tile flipX flipY opacity invert color blink autoTrack";

/** Blinking and tracking. Each sends the overlay's own areas, and leaves the app's drawing for the app's flush. */
export class Chores {
  blink = 0;
  input: PointerSource | undefined;
  /** The half of a blink in which it is off. */
  isDark = false;
  readonly #overlay: Overlay;
  #timer: Timer | undefined;
  #stopListening: (() => void) | undefined;

  constructor(overlay: Overlay) {
    this.#overlay = overlay;
  }

  setBlink(ms: number): void {
    clearInterval(this.#timer);
    this.#timer = ms > 0 ? setPolling(() => this.#toggle(), ms) : undefined;
    this.blink = ms;
    this.isDark = false;
  }

  track(input: PointerSource | undefined): void {
    if (input === this.input) return;
    this.#stopListening?.();
    this.#stopListening = input?.listen((event) => this.#follow(event));
    this.input = input;
  }

  #toggle(): void {
    const overlay = this.#overlay;
    if (overlay.hidden || !overlay.enabled) return;
    this.isDark = !this.isDark;
    overlay.restack();
    this.#send(0x7fff, 0x7fff, 0, 0);
  }

  #follow(event: InputEvent): void {
    const overlay = this.#overlay;
    if (!("x" in event) || event.id !== 0 || !overlay.enabled) return;
    const { pane, base, group } = overlay;
    const { zoomX, zoomY } = group.ovl.screen.scene;
    const left = pane.edge(LEFT);
    const top = pane.edge(TOP);
    const right = pane.edge(RIGHT);
    const bottom = pane.edge(BOTTOM);
    const x = event.x * zoomX + (base ? base.offsets[AT_X] : 0);
    const y = event.y * zoomY + (base ? base.offsets[AT_Y] : 0);
    while (overlay.retry(pane.move(x, y)));
    if (pane.isShowing) this.#send(left, top, right, bottom);
  }

  /** Flushes the box around these dots and the overlay's. */
  #send(left: number, top: number, right: number, bottom: number): void {
    const { pane, group } = this.#overlay;
    const { screen } = group.ovl;
    const { scene } = screen;
    const { zoomX, zoomY } = scene;
    const x = scene.viewEdge(LEFT);
    const y = scene.viewEdge(TOP);
    screen.flushArea(
      x + Math.floor(Math.min(left, pane.edge(LEFT)) / zoomX),
      y + Math.floor(Math.min(top, pane.edge(TOP)) / zoomY),
      x + Math.ceil(Math.max(right, pane.edge(RIGHT)) / zoomX),
      y + Math.ceil(Math.max(bottom, pane.edge(BOTTOM)) / zoomY),
    );
  }
}

function withBit(style: number, bit: number, isSet: boolean | undefined): number {
  return isSet === undefined ? style : isSet ? style | bit : style & ~bit;
}

export function applyFlags(overlay: Overlay, flags: Partial<Flags>): void {
  const { pane } = overlay;
  const { opacity, color, blink, autoTrack } = flags;
  const before = pane.word(STYLE);
  let style = opacity === undefined ? before : (before & ~THROUGH) | throughOf(opacity);
  style = withBit(withBit(style, FLIP_X, flags.flipX), FLIP_Y, flags.flipY);
  style = withBit(withBit(style, TILED, flags.tile), INVERTS, flags.invert);
  requireWhole("blink", blink, 0);
  if (autoTrack !== undefined && typeof autoTrack?.listen !== "function")
    refuseOverlay(
      "`autoTrack` is the input to follow, as `openInput(inputs, visual)` gives it; or undefined.",
    );
  if (style !== before || color !== undefined) {
    const ink = color === undefined ? pane.word(COLOR) : requireNumber("colour", color);
    while (overlay.retry(pane.restyle(style, ink)));
  }
  if (autoTrack || blink) overlay.chores ??= new Chores(overlay);
  if ("autoTrack" in flags) overlay.chores?.track(autoTrack);
  if (blink === undefined) return;
  overlay.chores?.setBlink(blink);
  overlay.restack();
}

/** @internal */
export function flagsOf({ pane, chores }: Overlay): Flags {
  const style = pane.word(STYLE);
  return {
    tile: (style & TILED) !== 0,
    flipX: (style & FLIP_X) !== 0,
    flipY: (style & FLIP_Y) !== 0,
    opacity: 255 - (style & THROUGH),
    invert: (style & INVERTS) !== 0,
    color: pane.word(COLOR),
    blink: chores?.blink ?? 0,
    autoTrack: chores?.input,
  };
}
