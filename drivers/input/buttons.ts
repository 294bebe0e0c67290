import type { InputPort } from "../../src/input/device.js";
import { HOLD, KEY, PRESS, RELEASE } from "../../src/input/queue.js";
import { clearTimeout, io, setPolling, setTimeout, type Timer } from "../../src/platform/index.js";
import { defineDevice, type WiredDevice } from "./define.js";
import type { ButtonsWiring } from "./wiring.js";

/** The first edge counts at once. The pin is then left to bounce for this long, and read again. */
const SETTLE_MS = 20;

function startButton(
  port: InputPort,
  { activeHigh, hasResistors }: ButtonsWiring,
  name: string,
  pin: number,
): void {
  const { Digital } = io();
  const { queue } = port;
  const origin = queue.numberOf("buttons");
  const key = queue.numberOf(name);
  let isDown = false;
  let settling: Timer | undefined;
  let repeating: Timer | undefined;

  function repeat(): void {
    queue.push(KEY | HOLD, origin, key, 0);
    port.deliver();
  }

  function look(): void {
    settling = undefined;
    if ((line.read() === (activeHigh ? 1 : 0)) === isDown) return;
    isDown = !isDown;
    settling = setTimeout(look, SETTLE_MS);
    clearTimeout(repeating);
    repeating =
      isDown && port.repeatInterval ? setPolling(repeat, port.repeatInterval, port.repeatDelay) : undefined;
    queue.push(KEY | (isDown ? PRESS : RELEASE), origin, key, 0);
    port.deliver();
  }

  const pull = activeHigh ? Digital.InputPullDown : Digital.InputPullUp;
  const line = new Digital({
    pin,
    mode: hasResistors ? Digital.Input : pull,
    edge: Digital.Rising + Digital.Falling,
    onReadable: () => settling ?? look(),
  });
  port.keep({
    close() {
      clearTimeout(settling);
      clearTimeout(repeating);
      line.close();
    },
  });
  // A button that is held at the start is pressed.
  look();
}

/** Push buttons, debounced, which repeat while they are held. */
/*#__NO_SIDE_EFFECTS__*/
export function buttons(wiring: ButtonsWiring): WiredDevice {
  return defineDevice({ ...wiring, chip: "buttons" }, (port) => {
    for (const [name, pin] of Object.entries(wiring.pins)) startButton(port, wiring, name, pin);
  });
}
