// Joins a board's input to a UI. What serves a finger, and what serves keys, is made when it is first needed.
import type { Head } from "../gic/groups.js";
import type { InputDevice } from "../input/device.js";
import type { InputEvent } from "../input/events.js";
import type { Input } from "../input/input.js";
import { openInput } from "../visual/open-input.js";
import { bindingsFor } from "./bindings.js";
import { Focus } from "./focus.js";
import { Finger } from "./touch.js";
import { report } from "./tree.js";
import type { Ui } from "./ui.js";

/** The input of a UI. */
export class UiInput {
  /** The app may listen to it too, or `send` it events. */
  readonly input: Input;
  readonly #ui: Ui;
  readonly #devices: readonly InputDevice[];
  #head: Head | undefined;
  #finger: Finger | undefined;

  /** @internal */
  constructor(ui: Ui, devices: readonly InputDevice[]) {
    this.#ui = ui;
    this.#devices = devices;
    this.input = openInput(devices, ui.visual.screen.display && ui.visual);
    this.input.listen(this.#handle.bind(this));
    if (!this.input.touch && devices.length > 0) (ui.$focus ??= new Focus(ui)).show(true);
  }

  /** The GIC tree, to rebind: the contexts "navigate" and "edit" each have a control "keys", with a feature an action. */
  get bindings(): Head {
    return (this.#head ??= bindingsFor(this.#devices, (action) => this.#ui.act(action)));
  }

  #handle(event: InputEvent): void {
    const ui = this.#ui;
    try {
      ui.layOut();
      if (event.type === "pointerPress" || event.type === "pointerMove" || event.type === "pointerRelease") {
        if (event.id !== 0) return;
        if (event.type === "pointerPress") (ui.$focus ??= new Focus(ui)).show(false);
        const { x, y } = ui.visual.pen;
        (this.#finger ??= new Finger(ui)).handle(
          x | y ? { ...event, x: event.x - x, y: event.y - y } : event,
        );
      } else {
        const { bindings } = this;
        bindings.activate(ui.focused?.isEditing ? "edit" : "navigate");
        bindings.handleEvent(event);
      }
    } catch (error) {
      report(ui, error);
    }
  }

  /** Stops the devices. Closing the UI does it too. */
  close(): void {
    this.#head?.reset();
    this.input.close();
  }
}

/** Starts input devices, such as the `inputs` of "ggi-xs/board", and lets them work a UI. */
export function connectInput(ui: Ui, devices: readonly InputDevice[]): UiInput {
  ui.$controls?.close();
  return (ui.$controls = new UiInput(ui, devices));
}
