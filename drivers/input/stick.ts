import type { InputPort } from "../../src/input/device.js";
import { ABSOLUTE } from "../../src/input/queue.js";
import { clearTimeout, io, setPolling } from "../../src/platform/index.js";
import { defineDevice, type WiredDevice } from "./define.js";
import type { StickWiring } from "./wiring.js";

const POLL_MS = 20;
const FULL = 32767;
/** This near to the middle or an end is on it, and a change by less than half of it is noise. */
const SNAP = 1024;

/** Returns a function that reads one axis, and queues its position if that has changed. */
function startAxis(port: InputPort, origin: number, axis: number, pin: number, flip = false): () => void {
  const analog = port.keep(new (io().Analog)({ pin }));
  const top = (1 << analog.resolution) - 1;
  // Sticks rest a little off the middle. One that is far off is being held.
  const resting = (analog.read() + analog.read() + analog.read() + analog.read()) >> 2;
  const middle = Math.abs(2 * resting - top) < top >> 2 ? resting : top >> 1;
  let last = 0;
  return () => {
    const offset = analog.read() - middle;
    let size = ((Math.abs(offset) * FULL) / (offset < 0 ? middle : top - middle)) | 0;
    if (size < SNAP) size = 0;
    else if (size > FULL - SNAP) size = FULL;
    const value = offset < 0 === flip ? size : 0 - size;
    const isNews = size === 0 || size === FULL ? value !== last : Math.abs(value - last) >= SNAP >> 1;
    // A position that found no room is offered again, so that the app does not miss a return to the middle.
    if (isNews && port.queue.push(ABSOLUTE, origin, axis, value)) last = value;
  };
}

/** An analogue stick, or with `x` alone a slider or a knob. It is polled 50 times a second. */
/*#__NO_SIDE_EFFECTS__*/
export function stick(wiring: StickWiring): WiredDevice {
  return defineDevice({ ...wiring, chip: "stick" }, (port) => {
    const origin = port.queue.numberOf(wiring.name ?? "stick");
    const readX = startAxis(port, origin, 0, wiring.x, wiring.flipX);
    const readY = wiring.y === undefined ? undefined : startAxis(port, origin, 1, wiring.y, wiring.flipY);
    const timer = setPolling(() => {
      readX();
      readY?.();
      port.deliver();
    }, POLL_MS);
    port.keep({ close: () => clearTimeout(timer) });
  });
}
