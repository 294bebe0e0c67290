// The sizes that come with ggi-xs, and the theme that suits a panel.
import pixel10 from "ggi-xs/fonts/pixel-10";
import pixel12 from "ggi-xs/fonts/pixel-12";
import pixel16 from "ggi-xs/fonts/pixel-16";
import sans12 from "ggi-xs/fonts/sans-12";
import sans14 from "ggi-xs/fonts/sans-14";
import sans16 from "ggi-xs/fonts/sans-16";
import sans20 from "ggi-xs/fonts/sans-20";
import sans32 from "ggi-xs/fonts/sans-32";
import type { Visual } from "../visual/visual.js";
import { type Sizes, type Theme, darkColors, monoColors, paperColors } from "./theme.js";

/** For 240×240 and up, and for fingers. */
export const regularSizes: Sizes = /*#__PURE__*/ Object.freeze({
  small: sans12,
  body: sans14,
  title: sans20,
  display: sans32,
  gap: 8,
  padding: 8,
  radius: 8,
  control: 36,
  track: 10,
  knob: 20,
  ring: 2,
});

/** For small colour panels, such as 135×240. */
export const compactSizes: Sizes = /*#__PURE__*/ Object.freeze({
  small: sans12,
  body: sans12,
  title: sans16,
  display: sans32,
  gap: 6,
  padding: 6,
  radius: 6,
  control: 26,
  track: 6,
  knob: 14,
  ring: 2,
});

/** For 128×64. */
export const tinySizes: Sizes = /*#__PURE__*/ Object.freeze({
  small: pixel10,
  body: pixel10,
  title: pixel12,
  display: pixel16,
  gap: 3,
  padding: 2,
  radius: 3,
  control: 13,
  track: 5,
  knob: 9,
  ring: 1,
});

/** For larger 1-bit panels: its small fonts are drawn pixel by pixel. */
export const crispSizes: Sizes = /*#__PURE__*/ Object.freeze({
  small: pixel10,
  body: pixel12,
  title: pixel16,
  display: sans32,
  gap: 6,
  padding: 5,
  radius: 5,
  control: 22,
  track: 8,
  knob: 14,
  ring: 2,
});

/** The theme that suits a visual's size, depth and glass. An app that calls it carries the fonts of all four sizes. */
export function themeFor(visual: Visual): Theme {
  const { graphType, display } = visual.screen;
  const technology = display?.traits.technology;
  const isPaper = technology === "e-paper" || technology === "memory-lcd";
  const isMono = isPaper || graphType.depth <= 2;
  const side = Math.min(visual.width, visual.height);
  return {
    colors: isPaper ? paperColors : isMono ? monoColors : darkColors,
    sizes: side < 100 ? tinySizes : isMono ? crispSizes : side < 200 ? compactSizes : regularSizes,
  };
}
