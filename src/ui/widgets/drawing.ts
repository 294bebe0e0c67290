import type { UiCanvas } from "../canvas.js";
import { type TouchPhase, Widget, type WidgetProps } from "../widget.js";

/** What `canvas` takes. */
export interface CanvasProps extends WidgetProps {
  /** A finger, in its own coordinates. With this it takes every drag that starts on it. */
  readonly onTouch?: (phase: TouchPhase, x: number, y: number) => unknown;
  /** A tap; or "select" while it has the focus, unless it has `onStep`. */
  readonly onTap?: () => unknown;
  /** With this, "select" starts editing, and each turn or press is then a step of 1 or -1. */
  readonly onStep?: (by: number) => unknown;
}

type Draw = (canvas: UiCanvas, width: number, height: number) => void;

/** What `canvas` makes. */
export class CanvasView extends Widget<CanvasProps> {
  readonly #draw: Draw;

  constructor(draw: Draw, props?: CanvasProps) {
    super(props);
    this.#draw = draw;
  }

  /** It has only the methods that it has handlers for, so that it takes no input that it would ignore. */
  override update(): void {
    const { onTouch, onTap, onStep } = this.props;
    this.touch = onTouch && ((phase, x, y) => this.emit(onTouch, phase, x, y));
    this.activate = onTap && (() => this.emit(onTap));
    this.step = onStep && ((by) => this.emit(onStep, by));
  }

  override measureWidth(canvas: UiCanvas): number {
    return 3 * canvas.sizes.control;
  }

  override measureHeight(canvas: UiCanvas): number {
    return 2 * canvas.sizes.control;
  }

  override get drags(): "both" | undefined {
    return this.touch && "both";
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    canvas.setClip(0, 0, width, height);
    canvas.foreground = canvas.color("text");
    canvas.background = canvas.color("ground");
    this.#draw(canvas, width, height);
  }
}

/**
 * A box to draw in with shapes, text and bobs. `draw` is run again when a signal that it read changes, and only the
 * calls that differ from last time are sent. It keeps no pixels.
 */
export function canvas(draw: Draw, props?: CanvasProps): CanvasView {
  return new CanvasView(draw, props);
}
