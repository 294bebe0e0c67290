import type { InputDevice, InputPort } from "../../src/input/device.js";
import type { InputWiring } from "./wiring.js";

/** An input device's facts, with its driver. */
export type WiredDevice = InputDevice & InputWiring;

/** @internal */
/*#__NO_SIDE_EFFECTS__*/
export function defineDevice(wiring: InputWiring, start: (port: InputPort) => void): WiredDevice {
  for (const part of Object.values(wiring)) Object.freeze(part);
  return Object.freeze({ ...wiring, start });
}

/** The list that a board's module exports as `inputs`. An app that does not import it carries none of their drivers. */
/*#__NO_SIDE_EFFECTS__*/
export function inputDevices(...devices: WiredDevice[]): readonly WiredDevice[] {
  return Object.freeze(devices);
}
