// What the widgets that show a bob share: its place in their box, and the playing of frames.
import { type Bob, drawBob } from "../../blt/bob.js";
import type { Size } from "../../geometry.js";
import type { UiCanvas } from "../canvas.js";
import { type Value, readValue } from "../signal.js";
import { Widget, type WidgetProps } from "../widget.js";
import { Beat } from "./beat.js";

/** What `image` takes. */
export interface ImageProps extends WidgetProps {
  /**
   * "scale-down", the default, shrinks it only if it must; "contain" also enlarges it; "cover" fills the box and cuts
   * off the rest; "fill" stretches it; "none" cuts it. It stands in the middle.
   */
  readonly fit?: "scale-down" | "contain" | "cover" | "fill" | "none";
}

/** What `animation` takes. */
export interface AnimationProps extends ImageProps {
  /** While this is false, it rests at the frame that it has reached. */
  readonly playing?: Value<boolean>;
  /** How many times it is played; 0 is for ever. The file's own unless given. */
  readonly plays?: number;
  /** How long each frame shows. The file's own unless given, or else 100. */
  readonly frameMs?: number;
  /** Called when the last play has ended. The last frame stays. */
  readonly onEnd?: () => unknown;
}

export abstract class Picture<Props extends ImageProps> extends Widget<Props> {
  /** The part whose pixels have changed since it was painted. */
  #changed: [left: number, top: number, right: number, bottom: number] | undefined;

  /** The picture's own size. */
  protected abstract get natural(): Size | undefined;

  override measureWidth(): number {
    const { natural } = this;
    const { height } = this.props;
    if (!natural) return 0;
    return height === undefined
      ? natural.width
      : Math.round((natural.width * readValue(height)) / natural.height);
  }

  override measureHeight(_canvas: UiCanvas, width: number): number {
    const { natural } = this;
    const { fit = "scale-down" } = this.props;
    if (!natural) return 0;
    if (fit === "none" || (fit === "scale-down" && width >= natural.width)) return natural.height;
    return Math.round((natural.height * width) / natural.width);
  }

  /** The size that the picture takes in a box. */
  protected fitted(natural: Size, width: number, height: number): Size {
    const { fit = "scale-down" } = this.props;
    if (fit === "none" || (fit === "scale-down" && natural.width <= width && natural.height <= height))
      return natural;
    if (fit === "fill") return { width, height };
    const isWider = natural.width * height > width * natural.height;
    return isWider === (fit === "cover")
      ? { width: Math.round((natural.width * height) / natural.height), height }
      : { width, height: Math.round((natural.height * width) / natural.width) };
  }

  /** Has a box of the picture sent again, after its bob's pixels have been changed. Without a box, all of it. */
  refresh(x = 0, y = 0, width = 0x3fff, height = 0x3fff): void {
    const [left, top, right, bottom] = this.#changed ?? [x, y, x + width, y + height];
    const { min, max } = Math;
    this.#changed = [min(left, x), min(top, y), max(right, x + width), max(bottom, y + height)];
    this.repaint();
  }

  /** Draws a bob in the middle, at its own size. */
  protected paintBob(canvas: UiCanvas, bob: Bob): void {
    const { width, height } = this;
    const x = (width - bob.width) >> 1;
    const y = (height - bob.height) >> 1;
    if (x < 0 || y < 0) canvas.setClip(0, 0, width, height);
    canvas.foreground = canvas.color("text");
    drawBob(canvas, bob, x, y);
    const changed = this.takeChange();
    if (!changed) return;
    const left = Math.max(0, x + changed[0], x);
    const top = Math.max(0, y + changed[1], y);
    const right = Math.min(width, x + Math.min(changed[2], bob.width));
    const bottom = Math.min(height, y + Math.min(changed[3], bob.height));
    canvas.invalidate(left, top, right - left, bottom - top);
  }

  protected takeChange(): readonly number[] | undefined {
    const changed = this.#changed;
    this.#changed = undefined;
    return changed;
  }
}

/** Which frame of an animation shows. */
export class Player {
  frame = 0;
  #frames = 1;
  #plays = 0;
  #played = 0;
  readonly #widget: Widget<AnimationProps>;
  readonly #beat: Beat;

  constructor(widget: Widget<AnimationProps>) {
    this.#widget = widget;
    this.#beat = new Beat(widget, () => this.#advance());
  }

  get #isOver(): boolean {
    const { plays = this.#plays } = this.#widget.props;
    return plays > 0 && this.#played >= plays;
  }

  /** Goes back to the first frame, of an animation that may be another. */
  rewind(frames = this.#frames, plays = this.#plays): void {
    this.#beat.stop();
    this.#frames = frames;
    this.#plays = plays;
    this.frame = this.#played = 0;
  }

  /** Called from `paint`, with the file's delay for the frame that shows. */
  play(delay: number): void {
    // Browsers take so short a delay to mean none was chosen.
    const { playing = true, frameMs = delay > 10 ? delay : 100 } = this.#widget.props;
    if (this.#frames > 1 && readValue(playing) && !this.#isOver) this.#beat.wind(Math.max(1, frameMs));
    else this.#beat.stop();
  }

  #advance(): void {
    if (this.frame + 1 < this.#frames) return void this.frame++;
    this.#played++;
    if (this.#isOver) this.#widget.emit(this.#widget.props.onEnd);
    else this.frame = 0;
  }
}
