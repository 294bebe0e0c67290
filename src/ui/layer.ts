// The root of a UI holds layers: its screens, and above them dialogs, menus, keyboards and toasts.
import type { UiCanvas } from "./canvas.js";
import { packedOrigin } from "./painting.js";
import { Widget } from "./widget.js";

/** How a layer is placed, and what closes it. */
export interface LayerOptions {
  /** It keeps all input and the focus to itself. True unless given. */
  readonly modal?: boolean;
  /** Whether the screen under it is dimmed. It is if the layer is modal and has no anchor, unless given. */
  readonly dim?: boolean;
  /** Whether "back", or a tap beside it, closes a modal layer. True unless given. */
  readonly dismissible?: boolean;
  /** "center" unless given. A widget with `alignSelf: "stretch"` takes the whole width, up to the screen's edge. */
  readonly place?: "center" | "top" | "bottom" | "fill";
  /** It opens under this widget, or over it if there is more room, and is at least as wide. */
  readonly anchor?: Widget;
  /** Called once it has closed, however that came about. */
  readonly onClose?: () => void;
}

/** Where a widget's corner is on the screen. */
export function originOf(widget: Widget): { x: number; y: number } {
  const origin = packedOrigin(widget);
  return { x: (origin + 0x8000) >> 16, y: (origin << 16) >> 16 };
}

/** What holds a screen or a layer. It is as large as the visual, and remembers its own focus. @internal */
export class Sheet extends Widget {
  declare focused?: Widget | undefined;
  /** How far a transition has moved it. */
  declare shiftX?: number;
  declare shiftY?: number;
  /** The transition that it came by, which `pop` reverses. */
  declare cameBy?: number;
  /** It takes no input, and goes when the transition ends. */
  declare isLeaving?: boolean;

  constructor(content: Widget) {
    super();
    this.setChildren([content]);
  }

  get content(): Widget {
    return (this.children as Widget[])[0];
  }

  get isModal(): boolean {
    return true;
  }

  override arrange(canvas: UiCanvas, width: number, height: number): void {
    const { content } = this;
    const inset = content.props.bleed ? 0 : (this.ui?.safeInset ?? 0);
    content.place(canvas, inset, inset, width - 2 * inset, height - 2 * inset);
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    canvas.foreground = canvas.colors.ground;
    canvas.drawBox(0, 0, width, height);
  }
}

/** A widget that is shown above the screen. */
export interface Layer {
  readonly isOpen: boolean;
  /** Takes it away, and gives the focus back. Closing twice is harmless. */
  close(): void;
}

/** @internal */
export class Popup extends Sheet implements Layer {
  readonly options: LayerOptions;

  constructor(content: Widget, options: LayerOptions) {
    super(content);
    this.options = options;
  }

  override get isModal(): boolean {
    return this.options.modal !== false;
  }

  get isOpen(): boolean {
    return this.parent !== undefined;
  }

  close(): void {
    const root = this.parent as Root | undefined;
    if (!root) return;
    root.drop(this);
    root.emit(this.options.onClose);
  }

  dismiss(): void {
    if (this.options.dismissible !== false) this.close();
  }

  override arrange(canvas: UiCanvas, width: number, height: number): void {
    const { content } = this;
    const { place = "center", anchor } = this.options;
    if (place === "fill") return super.arrange(canvas, width, height);
    const isWide = content.props.alignSelf === "stretch";
    const margin = Math.max(this.ui?.safeInset ?? 0, isWide ? 0 : canvas.sizes.gap);
    const room = width - 2 * margin;
    const w = isWide ? room : Math.min(room, Math.max(content.preferredWidth(canvas), anchor?.width ?? 0));
    const h = Math.min(height - 2 * margin, content.preferredHeight(canvas, w));
    const lowest = height - margin - h;
    let x = (width - w) >> 1;
    let y = place === "top" ? margin : place === "bottom" ? lowest : (height - h) >> 1;
    if (anchor) {
      const origin = originOf(anchor);
      const under = origin.y + anchor.height + 2;
      x = Math.max(margin, Math.min(origin.x, width - margin - w));
      y = under <= lowest || height - under >= origin.y ? under : origin.y - 2 - h;
      y = Math.max(margin, Math.min(y, lowest));
    }
    content.place(canvas, x, y, w, h);
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { dim = this.isModal && !this.options.anchor } = this.options;
    if (!dim) return;
    canvas.foreground = canvas.colors.scrim;
    canvas.drawBox(0, 0, width, height);
  }
}

/** @internal */
export class Root extends Widget {
  declare children: readonly Sheet[];

  /** Takes a sheet away, and frees its content to be shown again. */
  drop(sheet: Sheet): void {
    this.setChildren(this.children.filter((other) => other !== sheet));
    sheet.setChildren([]);
  }

  override arrange(canvas: UiCanvas, width: number, height: number): void {
    const { children } = this;
    for (let i = 0; i < children.length; i++) {
      const sheet = children[i];
      sheet.place(canvas, sheet.shiftX ?? 0, sheet.shiftY ?? 0, width, height);
    }
  }
}
