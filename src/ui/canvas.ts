// What widgets measure with and draw on: the rows of the UI's blit, and the theme.
import { BlitPen, NO_SLOT, OWING, STICKY_CLIP, STICKY_COLORS } from "../blt/blit-sink.kernel.js";
import { BlitStore } from "../blt/blit-store.js";
import { GgiError } from "../error.js";
import type { Color } from "../gcp/color.js";
import { writeUtf8 } from "../kernel/text.js";
import { CLOSED, LIST_FULL } from "../raster/painter.kernel.js";
import { FAR } from "../raster/pen.kernel.js";
import { BoxPainter } from "../shapes/box.kernel.js";
import { WITH_COLOR } from "../shapes/shape.kernel.js";
import { type Font, openFont } from "../text/font.js";
import { drawText } from "../text/text.js";
import { CRAMPED, END, MIDDLE, START } from "../text/typesetter.kernel.js";
import { Canvas, requireNumber } from "../visual/canvas.js";
import { coordinate, extent } from "../visual/coordinates.js";
import { type Screen, refuseClosed } from "../visual/screen.js";
import type { Visual } from "../visual/visual.js";
import { type Tracker, type Value, readValue, tracker } from "./signal.js";
import { type Colors, type FontName, type Paint, type Sizes, type Theme, mixColors } from "./theme.js";
import { VeilPainter } from "./veil.kernel.js";
import { WidgetRows } from "./widget-rows.kernel.js";

/** Where each line of a text goes in its box. */
export type TextAlign = "left" | "center" | "right";

/** How far a disabled widget's colours go towards the ground, in 256ths. */
const FADE = 150;

/** A band holds more rows of a narrow window, and a UI mostly sends those. */
const BAND_ROWS = 6;

function refuseName(kind: string, name: unknown, names: string): never {
  throw new GgiError("argument", `The theme has no ${kind} "${String(name)}". It has ${names}.`);
}

/**
 * A widget draws on it in its own coordinates: with the calls below, or with any of shapes, text and bobs. Each call
 * is a row of a display list, and one that is the same as last time sends nothing.
 */
export class UiCanvas extends Canvas {
  readonly colors: Colors;
  readonly sizes: Sizes;
  /** Whether the widget that is being painted, or one around it, is disabled. `color` then fades what it returns. */
  isDisabled = false;
  /** @internal */
  readonly editor: WidgetRows;
  /** @internal */
  readonly store = new BlitStore();
  /** @internal */
  readonly tracker: Tracker = tracker();
  /** Shapes look for it by this name. @internal */
  readonly boxPainter = new BoxPainter();
  /** @internal */
  readonly screen: Screen;
  /** Those of the theme that have been opened. @internal */
  readonly fonts: { [name in FontName]?: Font } = {};
  /** While a widget is painted under the veil: its texts and their clips, which go over it. @internal */
  declare held?: (() => void)[] | undefined;

  /** @internal */
  constructor(visual: Visual, theme: Theme) {
    super(new BlitPen());
    const { store, pen } = this;
    const screen = (this.screen = visual.screen);
    this.colors = theme.colors;
    this.sizes = theme.sizes;
    try {
      screen.limitBand(BAND_ROWS);
      store.furnish(1, undefined, true, false, WidgetRows);
      screen.prepareForLayers();
    } catch (error) {
      store.release();
      throw error;
    }
    const editor = (this.editor = store.editor as WidgetRows);
    editor.scene = screen.scene;
    editor.host = visual.pen;
    editor.surface = screen.surface;
    editor.pen = pen;
    editor.boxPainter = this.boxPainter;
    editor.sticky = STICKY_CLIP | STICKY_COLORS;
    pen.open(editor, 0, 0, 0, 0);
    editor.show(null);
  }

  /** @internal */
  retry(status: number): boolean {
    if (status === CLOSED) refuseClosed();
    if (status === LIST_FULL) this.store.grow();
    else if (status === NO_SLOT) this.store.addSlots();
    else if (status === OWING) {
      this.screen.flush(false);
      this.editor.pay();
    }
    return status === LIST_FULL || status === NO_SLOT;
  }

  /** Limits the rest of this widget's drawing to a box. Without arguments, it lifts the limit. */
  override setClip(x = -FAR, y = -FAR, width = Infinity, height = Infinity): void {
    this.held?.push(this.setClip.bind(this, x, y, width, height));
    this.editor.crop(coordinate(x), coordinate(y), extent(x, width), extent(y, height));
  }

  /** Has a box sent again though its rows are the same, as when a bob's pixels have changed in place. */
  invalidate(x: number, y: number, width: number, height: number): void {
    this.retry(this.editor.touchBox(coordinate(x), coordinate(y), extent(x, width), extent(y, height)));
  }

  /** The colour that a property stands for now. */
  color(paint: Value<Paint>): Color {
    const { colors } = this;
    const given = typeof paint === "string" || typeof paint === "number" ? paint : readValue(paint);
    let color = typeof given === "string" ? colors[given] : given;
    if (color !== (color | 0)) {
      if (typeof given === "string") refuseName("colour", given, Object.keys(colors).slice(0, -1).join(", "));
      color = requireNumber("colour", color) | 0;
    }
    return this.isDisabled && !colors.isMono ? mixColors(color, colors.ground, FADE) : color;
  }

  /** The font that a property stands for. One of the theme's is opened when it is first needed. */
  font(font: FontName | Font = "body"): Font {
    if (typeof font !== "string") return font;
    return (this.fonts[font] ??= openFont(
      this.sizes[font] ?? refuseName("font", font, "small, body, title, display"),
    ));
  }

  /** Fills a box with round corners, in whole pixels. A large `radius` gives a pill or a disc. */
  box(x: number, y: number, width: number, height: number, radius: number, fill: Value<Paint>): void {
    let color = typeof fill === "string" ? this.colors[fill] : fill;
    if (typeof color !== "number" || this.isDisabled) color = this.color(fill);
    const status = this.editor.fillBox(x, y, width, height, radius, color);
    if (status && this.retry(status)) this.box(x, y, width, height, radius, fill);
  }

  /** Draws the edge of such a box, `thickness` pixels inwards. */
  outline(
    x: number,
    y: number,
    width: number,
    height: number,
    radius: number,
    thickness: number,
    paint: Value<Paint>,
  ): void {
    const painter = this.boxPainter;
    const right = (x + width) << 4;
    const bottom = (y + height) << 4;
    painter.color = this.color(paint);
    while (
      this.retry(
        painter.draw(this.pen, x << 4, y << 4, right, bottom, radius << 4, thickness << 4, WITH_COLOR),
      )
    );
  }

  /** Draws the focus ring around a box that has corners of `radius`. */
  ring(x: number, y: number, width: number, height: number, radius: number, isEditing = false): void {
    const thickness = this.sizes.ring + (isEditing && this.colors.isMono ? 1 : 0);
    const out = this.sizes.ring + 1;
    const paint = isEditing ? "edit" : "focus";
    this.outline(x - out, y - out, width + 2 * out, height + 2 * out, radius + out, thickness, paint);
  }

  /** Sets text half-way down a box. It is wrapped to at most `lines`, and ends in "…" if it is cut. */
  text(
    text: string,
    x: number,
    y: number,
    width: number,
    height: number,
    font: FontName | Font,
    paint: Value<Paint>,
    align: TextAlign = "left",
    lines = 1,
  ): void {
    const face = typeof font === "string" ? (this.fonts[font] ?? this.font(font)) : font;
    const workspace = face.workspace;
    const across = align === "left" ? START : align === "center" ? MIDDLE : END;
    let color = typeof paint === "string" ? this.colors[paint] : paint;
    if (typeof color !== "number" || this.isDisabled) {
      color = this.color(paint);
      if (this.held)
        return void this.held.push(
          this.text.bind(this, text, x, y, width, height, face, color, align, lines),
        );
    }
    const length = writeUtf8(text, workspace);
    const status = this.editor.setText(
      face.setter,
      workspace,
      length,
      x,
      y,
      width,
      height,
      lines,
      across,
      color,
    );
    if (status && (status === CRAMPED || this.retry(status)))
      drawText(this, face, text, x, y, { width, height, align, verticalAlign: "middle", maxLines: lines });
  }

  /** Greys what a disabled widget has drawn, where its colours cannot fade. Its texts stay whole. @internal */
  veil(): void {
    const painter = this.painter(VeilPainter);
    const { held = [] } = this;
    this.held = undefined;
    this.setClip();
    this.foreground = this.colors.ground;
    while (this.retry(painter.draw(this.pen)));
    for (const draw of held) draw();
  }

  /** @internal */
  close(): void {
    if (this.screen.size > 0) this.editor.hide();
    this.store.release();
  }
}
