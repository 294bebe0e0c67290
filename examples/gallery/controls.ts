// The pages of widgets that take input.
import {
  type Ui,
  type Widget,
  button,
  checkbox,
  dropdown,
  list,
  menu,
  numberField,
  radioGroup,
  roller,
  row,
  scroll,
  showDialog,
  showToast,
  textField,
  toggle,
} from "ggi-xs/ui";
import type { State } from "./state.js";

const SPEEDS = ["Off", "Low", "High"];
export const PLANTS = ["Basil", "Chives", "Dill", "Fennel", "Mint", "Parsley", "Sage", "Thyme"];
const DEGREES = { min: 5, max: 30, step: 0.5, format: (value: number) => `${value.toFixed(1)}°` };

export function buttons(state: State, ui: Ui): Widget {
  const ask = async (): Promise<void> => {
    const answer = await showDialog(ui, {
      title: "Reset?",
      text: "The level goes to 0.",
      buttons: ["No", "Yes"],
      danger: true,
    });
    if (answer === "Yes") state.level.value = 0;
  };
  return scroll([
    row([
      button("Toast", { grow: 1, onTap: () => showToast(ui, "Saved") }),
      button("Dialog", { grow: 1, fill: "danger", onTap: ask }),
    ]),
    toggle(state.isLight, { label: "Light theme" }),
    checkbox(state.isAutomatic, { label: "Automatic fan" }),
    radioGroup(state.speed, { options: SPEEDS, horizontal: ui.visual.width >= 200 }),
    button("Start the fan", { disabled: state.isAutomatic, onTap: () => (state.speed.value = "High") }),
  ]);
}

export function fields(state: State): Widget {
  return scroll([
    textField(state.name, { placeholder: "Name", maxLength: 24 }),
    numberField(state.target, DEGREES),
    dropdown(state.speed, { options: SPEEDS }),
    roller(state.plant, { options: PLANTS, rows: 3 }),
  ]);
}

export function longList(_state: State, ui: Ui): Widget {
  return list(10_000, {
    text: (index) => `Seed tray ${index + 1}`,
    onTap: (index) => showToast(ui, `Tray ${index + 1}`),
  });
}

export function settings(state: State, ui: Ui): Widget {
  return menu([
    { text: "Light theme", toggle: state.isLight },
    { text: "Target", number: state.target, ...DEGREES },
    { text: "Fan", choice: state.speed, options: SPEEDS },
    {
      text: "More",
      items: [
        { text: "Automatic", toggle: state.isAutomatic },
        { text: "Water now", onTap: () => showToast(ui, "Watering") },
      ],
    },
  ]);
}
