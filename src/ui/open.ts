import { requireVisual } from "../blt/blit.js";
import type { InputDevice } from "../input/device.js";
import type { Visual } from "../visual/visual.js";
import { type UiInput, connectInput } from "./controls.js";
import { themeFor } from "./sizes.js";
import type { Theme } from "./theme.js";
import { Ui } from "./ui.js";

/** A UI that is worked by `inputs`, in the theme that suits the panel. `theme` overrides its colours, its sizes or both. */
export function openUi(
  visual: Visual,
  inputs: readonly InputDevice[] = [],
  theme: Partial<Theme> = {},
): Ui & { readonly controls: UiInput } {
  const suited = themeFor(requireVisual(visual));
  const ui = new Ui(visual, { colors: theme.colors ?? suited.colors, sizes: theme.sizes ?? suited.sizes });
  try {
    return Object.assign(ui, { controls: connectInput(ui, inputs) });
  } catch (error) {
    ui.close();
    throw error;
  }
}
