import { type Timer, clearInterval, setInterval } from "ggi-xs";
import { type Ui, effect, lightColors, paperColors, tabs } from "ggi-xs/ui";
import { buttons, fields, longList, settings } from "./controls.js";
import { charts, dials, pictures, readings } from "./displays.js";
import type { State } from "./state.js";

export { createState } from "./state.js";

const PAGES = [
  ["Dials", dials],
  ["Buttons", buttons],
  ["Fields", fields],
  ["Charts", charts],
  ["Table", readings],
  ["List", longList],
  ["Menu", settings],
  ["Pictures", pictures],
] as const;

export function showGallery(ui: Ui, state: State): void {
  const { colors, sizes } = ui.theme;
  const light = colors.isMono ? paperColors : lightColors;
  effect(() => {
    const wanted = state.isLight.value ? light : colors;
    if (wanted !== ui.theme.colors) ui.theme = { colors: wanted, sizes };
  });

  // Samples are taken only while their chart shows.
  let sampling: Timer | undefined;
  let time = 0;
  const sample = (): void => state.samples.push(50 + 28 * Math.sin(++time / 5) + 12 * Math.sin(time / 1.7));
  while (time < 36) sample();
  effect(() => {
    clearInterval(sampling);
    const isShown = PAGES[state.tab.value][1] === charts;
    sampling = isShown && ui.isAnimated ? setInterval(sample, 250) : undefined;
  });

  ui.show(
    tabs(
      state.tab,
      PAGES.map(([title, make]) => ({ title, content: () => make(state, ui) })),
    ),
  );
}
