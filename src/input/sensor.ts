import { GgiError } from "../error.js";
import type { InputDevice } from "./device.js";
import { CONTACT, MOST_FINGERS, Touch, type TouchAxes } from "./touch.js";
import { NO_NEWS, TouchWatch } from "./watch.js";

/** What is needed of an ECMA-419 touch sensor. */
export interface TouchSensor {
  /** The fingers that are down, or `undefined` if there is no news. */
  sample(): readonly { readonly x: number; readonly y: number; readonly id?: number }[] | undefined;
  /** Unless `interrupt` is true here, the sensor is polled. */
  readonly configuration?: { readonly interrupt?: boolean };
  /** Called when the input is closed. */
  close?(): void;
}

export interface TouchSensorOptions extends TouchAxes {
  /** The origin of its events: up to 11 letters, digits, "-" or "_". The default is "touch". */
  readonly name?: string;
}

/**
 * Makes an input device of any ECMA-419 touch sensor. `create` is called when the input opens, with the sensor's
 * `onSample` option; the sensor is closed with the input.
 */
/*#__NO_SIDE_EFFECTS__*/
export function touchSensor(
  create: (onSample: () => void) => TouchSensor,
  options: TouchSensorOptions = {},
): InputDevice {
  const device: InputDevice = {
    chip: "sensor",
    start(port) {
      const { name = "touch" } = options;
      if (!port.view) return;
      if (name.length > 11)
        throw new GgiError("argument", `A sensor cannot be named "${name}". Use up to 11 letters.`);
      let watch: TouchWatch | undefined = undefined;
      const sensor = create(() => watch?.sample());
      port.keep({ close: () => ((watch = undefined), sensor.close?.()) });
      if (typeof sensor.sample !== "function")
        throw new GgiError("argument", "A touch sensor needs `sample()`, as ECMA-419's has.");
      const read = (contacts: Int16Array): number => {
        const points = sensor.sample();
        if (!points) return NO_NEWS;
        const count = Math.min(points.length, MOST_FINGERS);
        for (let i = 0; i < count; i++) {
          contacts[i * CONTACT] = (points[i].id ?? i) & 0x7fff;
          contacts[i * CONTACT + 1] = points[i].x;
          contacts[i * CONTACT + 2] = points[i].y;
        }
        return count;
      };
      const touch = new Touch(port, port.view, options, name);
      watch = new TouchWatch(
        port,
        touch,
        name,
        { name: "The touch sensor", read },
        !!sensor.configuration?.interrupt,
      );
    },
  };
  return Object.freeze(device);
}
