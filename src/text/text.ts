import { GgiError } from "../error.js";
import { READY } from "../kernel/status.kernel.js";
import { writeUtf8 } from "../kernel/text.js";
import type { Canvas } from "../visual/canvas.js";
import { coordinate } from "../visual/coordinates.js";
import type { Font } from "./font.js";
import { type TextLayout, lineLimit, lineSpacing, room, styleOf } from "./layout.js";
import { CRAMPED, LONGEST_ROW } from "./typesetter.kernel.js";
import { withRoom } from "./workspace.js";

/** The room that a text takes. */
export interface TextSize {
  /** How far the widest line moves the pen. */
  readonly width: number;
  /** From the top of the first line to the bottom of the last. */
  readonly height: number;
  /** How many lines are shown. */
  readonly lines: number;
}

function refuseFont(): never {
  throw new GgiError("argument", "Text needs a font that has been opened: `const font = openFont(bytes)`.");
}

function drawWithMoreRoom(
  canvas: Canvas,
  font: Font,
  text: string,
  x: number,
  y: number,
  layout?: TextLayout,
): void {
  const length = writeUtf8(text, font.workspace);
  const spare = font.workspace.length - length;
  if (spare > LONGEST_ROW + 4) {
    throw new GgiError("argument", "Too much of this text shows to be drawn in one call. Draw it in parts.");
  }
  const size = length + Math.max(2 * spare, Math.min(length, 1024) + 64);
  withRoom(font, size, () => drawText(canvas, font, text, x, y, layout));
}

/**
 * Draws text in the foreground colour, over what is there. `x` and `y` are the top left corner of its first line, or of
 * the box that `layout` describes. However many lines it has, it is one row of a list or a blit.
 */
export function drawText(
  canvas: Canvas,
  font: Font,
  text: string,
  x: number,
  y: number,
  layout?: TextLayout,
): void {
  if (x !== (x | 0) || y !== (y | 0))
    return drawText(canvas, font, text, coordinate(x), coordinate(y), layout);
  const workspace = font?.workspace ?? refuseFont();
  const status = layout
    ? font.setter.drawIn(
        canvas.pen,
        workspace,
        writeUtf8(text, workspace),
        x,
        y,
        room("width", layout.width),
        room("height", layout.height),
        lineLimit(layout.maxLines),
        lineSpacing(layout.lineHeight),
        styleOf(layout),
      )
    : font.setter.draw(canvas.pen, workspace, writeUtf8(text, workspace), x, y);
  if (status === READY) return;
  if (status === CRAMPED) drawWithMoreRoom(canvas, font, text, x, y, layout);
  else if (canvas.retry(status)) drawText(canvas, font, text, x, y, layout);
}

/** The room that `drawText` takes with the same layout. */
export function measureText(font: Font, text: string, layout: TextLayout = {}): TextSize {
  const workspace = font?.workspace ?? refuseFont();
  const length = writeUtf8(text, workspace);
  if (length > workspace.length) return measureLong(font, text, length, layout);
  const { setter } = font;
  const spacing = lineSpacing(layout.lineHeight);
  const width = setter.measure(
    workspace,
    length,
    room("width", layout.width),
    room("height", layout.height),
    lineLimit(layout.maxLines),
    spacing,
    styleOf(layout),
  );
  return { width, height: setter.heightOf(spacing), lines: setter.lines };
}

// Apart from its callers, because a closure would make them allocate each time.
function measureLong(font: Font, text: string, length: number, layout?: TextLayout): TextSize {
  return withRoom(font, length, () => measureText(font, text, layout));
}

/** The `width` that `measureText` gives without a layout. It is quicker, and allocates nothing. */
export function textWidth(font: Font, text: string): number {
  const workspace = font?.workspace ?? refuseFont();
  const length = writeUtf8(text, workspace);
  return length > workspace.length
    ? measureLong(font, text, length).width
    : font.setter.widthOf(workspace, length);
}
