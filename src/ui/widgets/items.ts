// What lists and menus share. Their items are not widgets: those that show are drawn, and the rest cost nothing.
import { now } from "../../platform/index.js";
import type { UiCanvas } from "../canvas.js";
import { reveal } from "../focus.js";
import { Scroller } from "../layout/scroll.js";
import { type Paint, mixColors } from "../theme.js";
import type { TouchPhase, WidgetProps } from "../widget.js";
import { insetOf } from "./marks.js";
import { GLIDE_MS, Glide } from "./motion.js";

export interface ItemsProps extends WidgetProps {
  /** The theme's `control` unless given. */
  readonly itemHeight?: number;
}

/** In a list longer than this, steps that follow each other closely grow after a while. */
const LONG = 200;
const HURRY_MS = 130;
const HURRY_STEPS = 25;

export abstract class Items<Props extends ItemsProps> extends Scroller<Props> {
  /** How many items there are. A subclass sets it in `update`. */
  protected count = 0;
  /** The height of an item. It is 0 until the list has been arranged. */
  protected pitch = 0;
  /** Whether the items that are being drawn are the copies on the cursor. */
  protected isOnCursor = false;
  #cursor = 0;
  /** Where the cursor is drawn, from the top of the first item. */
  readonly #bar = new Glide();
  /** The app has placed the cursor: the next `arrange` scrolls to it, and the focus does not move it as it arrives. */
  #isSought = false;
  #isPlaced = false;
  /** Whether a finger is on the cursor's item, and has not dragged. */
  #isHeld = false;
  #steppedAt = 0;
  /** How many quick steps there have been, with their sign. */
  #streak = 0;

  /** Draws an item's content in a box. `ink` is its text's colour, and `soft` is for what matters less. */
  protected abstract paintItem(
    canvas: UiCanvas,
    index: number,
    x: number,
    y: number,
    width: number,
    ink: Paint,
    soft: Paint,
  ): void;

  protected abstract choose(index: number): void;

  /** Whether the cursor shows though there is neither a finger nor the focus. */
  protected get isMarked(): boolean {
    return false;
  }

  /** The item that "select" goes to, or that was last touched. Setting it scrolls that item into the middle. */
  get cursor(): number {
    return Math.max(0, Math.min(this.count - 1, this.#cursor));
  }

  set cursor(index: number) {
    this.#cursor = index | 0;
    this.#isSought = true;
    this.#isPlaced = !this.isFocused;
    this.rearrange();
  }

  #pitchIn(canvas: UiCanvas): number {
    return Math.max(1, (this.props.itemHeight ?? canvas.sizes.control) | 0);
  }

  override measureWidth(canvas: UiCanvas): number {
    return 4 * canvas.sizes.control;
  }

  override measureHeight(canvas: UiCanvas): number {
    return Math.min(Math.max(1, this.count) * this.#pitchIn(canvas), this.ui?.visual.height ?? 0);
  }

  override arrange(canvas: UiCanvas, _width: number, height: number): void {
    const pitch = this.#pitchIn(canvas);
    const isSought = this.#isSought || (pitch !== this.pitch && this.pitch > 0);
    const { cursor } = this;
    this.extent = this.count * pitch;
    if (isSought || cursor !== this.#cursor) this.#bar.jump(this, cursor * pitch);
    if (isSought) this.scrollTo((cursor - (((height / pitch - 1) / 2) | 0)) * pitch, 0);
    this.pitch = pitch;
    this.#cursor = cursor;
    this.#isSought = false;
  }

  /** The width that the scroll bar leaves. */
  #room(canvas: UiCanvas): number {
    return this.width - (this.extent > this.view ? canvas.sizes.ring + (canvas.colors.isMono ? 1 : 3) : 0);
  }

  /** Draws the items that reach between two heights. */
  #paintItems(canvas: UiCanvas, top: number, bottom: number, isOnBar: boolean): void {
    const { pitch, offset, count } = this;
    const { track, isMono } = canvas.colors;
    const inset = insetOf(canvas);
    const width = this.#room(canvas) - 2 * inset;
    const ink = isOnBar && isMono ? "ground" : "text";
    this.isOnCursor = isOnBar;
    canvas.setClip(0, top, this.width, bottom - top);
    for (let i = ((offset + top) / pitch) | 0; i < count && i * pitch - offset < bottom; i++) {
      const y = i * pitch - offset;
      // A rule is the track's colour, half transparent.
      if (!isMono && !isOnBar && i > 0) canvas.box(inset, y, width, 1, 0, track | (0x70 << 24));
      this.paintItem(canvas, i, inset, y, width, ink, isMono ? ink : "muted");
    }
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { pitch } = this;
    const y = this.#bar.value - this.offset;
    const isPressed = this.isPressed && (this.#isHeld || this.isFocused);
    super.paint(canvas, width, height);
    this.#paintItems(canvas, 0, height, false);
    if (this.count === 0 || y <= -pitch || y >= height) return;
    if (!this.isFocused && !isPressed && !this.isMarked) return;
    // The cursor lies over the items, and those under it are drawn again: so it can glide, and its rows come last.
    const { surface, primary, isMono } = canvas.colors;
    const { radius, ring } = canvas.sizes;
    const room = this.#room(canvas);
    const squeeze = isMono && isPressed && this.isFocused ? 1 : 0;
    const fill = isMono ? "text" : mixColors(surface, primary, isPressed ? 96 : 32);
    canvas.box(
      squeeze,
      y + squeeze,
      room - 2 * squeeze,
      pitch - 2 * squeeze,
      isMono ? radius - 1 : radius,
      fill,
    );
    if (this.isFocused && !isMono)
      canvas.outline(0, y, room, pitch, radius, ring, this.isEditing ? "edit" : "focus");
    this.#paintItems(canvas, Math.max(0, y), Math.min(height, y + pitch), true);
  }

  /** The cursor shows the focus. */
  override paintFocus(): void {}

  override get focusable(): boolean {
    return this.count > 0;
  }

  #moveTo(index: number, ms: number): void {
    const { pitch, view } = this;
    const top = (this.#cursor = index) * pitch;
    if (ms > 0) this.#bar.ease(this, top);
    else this.#bar.jump(this, top);
    // Where there is room, the next item shows too.
    const margin = view >= 3 * pitch ? pitch : 0;
    const offset = Math.min(top - margin, Math.max(this.offset, top + pitch + margin - view));
    this.scrollTo(offset, ms);
    reveal(this, 0, top - Math.max(0, Math.min(offset, this.extent - view)), this.width, pitch);
  }

  override entered(by: number): void {
    const { pitch, count } = this;
    const isPlaced = this.#isPlaced;
    this.#isPlaced = false;
    if (pitch === 0 || this.#isSought || isPlaced) return;
    if (by !== 0) return this.#moveTo(by > 0 ? 0 : count - 1, 0);
    // A finger may have scrolled the cursor out of sight.
    const first = Math.ceil(this.offset / pitch);
    const last = Math.floor((this.offset + this.view) / pitch) - 1;
    this.#cursor = Math.max(0, Math.min(last, Math.max(first, this.cursor)));
    this.#bar.jump(this, this.#cursor * pitch);
  }

  override navigate(by: number): boolean {
    const { count, cursor } = this;
    const time = now();
    this.#streak = time - this.#steppedAt < HURRY_MS && this.#streak * by > 0 ? this.#streak + by : by;
    this.#steppedAt = time;
    const gear = count > LONG ? ((Math.abs(this.#streak) - 1) / HURRY_STEPS) | 0 : 0;
    const stride = gear === 0 ? 1 : gear === 1 ? 10 : Math.max(10, (count / 100) | 0);
    const index = Math.max(0, Math.min(count - 1, cursor + by * stride));
    if (index !== cursor) this.#moveTo(index, GLIDE_MS);
    return index !== cursor;
  }

  override touch(phase: TouchPhase, x: number, y: number): void {
    if (phase === "press") {
      const index = ((this.offset + Math.max(0, Math.min(y, this.height - 1))) / this.pitch) | 0;
      this.#isHeld = index < this.count;
      this.#isPlaced = false;
      if (this.#isHeld) this.#bar.jump(this, (this.#cursor = index) * this.pitch);
    } else if (phase !== "release") {
      this.#isHeld = false;
      this.repaint();
    }
    super.touch(phase, x, y);
  }

  override activate(): void {
    if (this.count > 0 && (this.#isHeld || this.isFocused)) this.choose(this.cursor);
  }
}
