// Where input meets a visual: pointers follow its rotation, mirroring and pixel doubling.
import { GgiError } from "../error.js";
import type { InputDevice } from "../input/device.js";
import { Input, type InputOptions } from "../input/input.js";
import type { View } from "../input/touch.js";
import { Visual } from "./visual.js";

class PanelView implements View {
  width = 0;
  height = 0;
  turns = 0;
  mirror = false;
  zoomX = 1;
  zoomY = 1;
  readonly #visual: Visual;
  /** A new mode makes a new one of these. */
  #scene: unknown;

  constructor(visual: Visual) {
    this.#visual = visual;
  }

  update(): void {
    let screen;
    try {
      screen = this.#visual.screen;
    } catch {
      return;
    }
    const { display, scene } = screen;
    if (!display) return;
    const turns = (display.rotation / 90) | 0;
    this.mirror = display.mirror;
    if (scene === this.#scene && turns === this.turns) return;
    const { width, height } = display.output;
    this.#scene = scene;
    this.turns = turns;
    this.width = turns & 1 ? height : width;
    this.height = turns & 1 ? width : height;
    this.zoomX = scene.zoomX;
    this.zoomY = scene.zoomY;
  }
}

/**
 * Starts input devices, such as the `inputs` of "ggi-xs/board". Pointers come in the visible pixels of `visual`, however
 * it is turned later. Without a visual, touch screens stay off. If a device cannot start, none is left running.
 */
export function openInput(
  devices: readonly InputDevice[],
  visual?: Visual,
  options: InputOptions = {},
): Input {
  if (!Array.isArray(devices as unknown) || !devices.every((device) => typeof device?.start === "function")) {
    throw new GgiError(
      "argument",
      'The first argument is a list of devices: import { inputs } from "ggi-xs/board".',
    );
  }
  if (visual !== undefined && !(visual instanceof Visual && visual.screen.display)) {
    throw new GgiError(
      "argument",
      "The second argument is the visual that `open(board)` gave, or undefined.",
    );
  }
  return new Input(devices, visual && new PanelView(visual), options);
}
