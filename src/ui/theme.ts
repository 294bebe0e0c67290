// A theme is a set of colours and a set of sizes. Widgets take their whole look from these, so a theme names no widget.
import type { Color } from "../gcp/color.js";

/** The colours of a theme, by the part that each plays. */
export interface Colors {
  /** Behind everything. */
  readonly ground: Color;
  /** Title bars, and what floats above the screen. */
  readonly panel: Color;
  /** Cards and fields. */
  readonly surface: Color;
  /** The empty part of a slider or a gauge; lines between things. */
  readonly track: Color;
  readonly text: Color;
  /** Captions and hints. */
  readonly muted: Color;
  /** The filled part of a slider or a gauge; what is switched on. */
  readonly accent: Color;
  /** Buttons, and what is selected. */
  readonly primary: Color;
  /** Text on `primary`, `accent` or `danger`. */
  readonly onPrimary: Color;
  readonly danger: Color;
  readonly knob: Color;
  /** The ring around the focused widget, and around one that is being edited. */
  readonly focus: Color;
  readonly edit: Color;
  /** Laid over the screen under a modal layer. */
  readonly scrim: Color;
  /** There are only `ground` and `text`, so shapes are told apart by outlines. */
  readonly isMono: boolean;
}

/** The fonts of a theme, as compiled bytes, and its lengths in pixels. */
export interface Sizes {
  readonly small: Readonly<Uint8Array>;
  readonly body: Readonly<Uint8Array>;
  readonly title: Readonly<Uint8Array>;
  /** For the one figure that a screen is about. */
  readonly display: Readonly<Uint8Array>;
  /** Between the children of a row, a column or a grid. */
  readonly gap: number;
  /** Inside a card. */
  readonly padding: number;
  readonly radius: number;
  /** The height of a button, a field or a row of a list. */
  readonly control: number;
  /** The thickness of a slider's track. */
  readonly track: number;
  /** The diameter of a slider's knob, and the height of a switch or a checkbox. */
  readonly knob: number;
  /** The thickness of the focus ring. It stands 1 pixel off its widget. */
  readonly ring: number;
}

/** The whole look of a UI. */
export interface Theme {
  readonly colors: Colors;
  readonly sizes: Sizes;
}

/** A colour, or the name of one of the theme's. */
export type Paint = Color | Exclude<keyof Colors, "isMono">;

/** The name of one of the theme's fonts. */
export type FontName = "small" | "body" | "title" | "display";

/** Light text on dark blue. */
export const darkColors: Colors = /*#__PURE__*/ Object.freeze({
  ground: 0x101820,
  panel: 0x1c2a38,
  surface: 0x243447,
  track: 0x364a62,
  text: 0xffffff,
  muted: 0x9fb3c8,
  accent: 0x2ec4b6,
  primary: 0x3a86ff,
  onPrimary: 0xffffff,
  danger: 0xf2545b,
  knob: 0xffffff,
  focus: 0xdce9f7,
  edit: 0xffbe0b,
  scrim: 0x60000000,
  isMono: false,
});

/** Dark text on pale blue, with white cards. */
export const lightColors: Colors = /*#__PURE__*/ Object.freeze({
  ground: 0xe8eef5,
  panel: 0xf7fafd,
  surface: 0xffffff,
  track: 0xc6d2e0,
  text: 0x16202c,
  muted: 0x566a80,
  accent: 0x0d9488,
  primary: 0x2563eb,
  onPrimary: 0xffffff,
  danger: 0xd92d3a,
  knob: 0xffffff,
  focus: 0x16202c,
  edit: 0xe07b00,
  scrim: 0x7016202c,
  isMono: false,
});

function twoColors(ground: Color, ink: Color): Colors {
  return Object.freeze({
    ground,
    panel: ground,
    surface: ground,
    track: ground,
    text: ink,
    muted: ink,
    accent: ink,
    primary: ink,
    onPrimary: ground,
    danger: ink,
    knob: ink,
    focus: ink,
    edit: ink,
    scrim: ground,
    isMono: true,
  });
}

/** White on black, for a 1-bit OLED. */
export const monoColors: Colors = /*#__PURE__*/ twoColors(0, 0xffffff);

/** Black on white, for e-paper and memory LCDs. */
export const paperColors: Colors = /*#__PURE__*/ twoColors(0xffffff, 0);

/** The colour that is `amount` 256ths of the way from one to another. It keeps the first's transparency. */
export function mixColors(from: Color, to: Color, amount: number): Color {
  const rest = 256 - amount;
  const red = (((from >> 16) & 255) * rest + ((to >> 16) & 255) * amount) >> 8;
  const green = (((from >> 8) & 255) * rest + ((to >> 8) & 255) * amount) >> 8;
  const blue = ((from & 255) * rest + (to & 255) * amount) >> 8;
  return (from & ~0xffffff) | (red << 16) | (green << 8) | blue;
}
