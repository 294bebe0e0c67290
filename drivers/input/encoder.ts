import type { InputPort } from "../../src/input/device.js";
import { RELATIVE } from "../../src/input/queue.js";
import { io } from "../../src/platform/index.js";
import type { Io } from "../../src/platform/io.js";
import { defineDevice, type WiredDevice } from "./define.js";
import type { EncoderWiring } from "./wiring.js";

/** The hardware counts in 16 bits, and is set back to 0 beyond this. */
const FARTHEST = 16_000;

type Count = (edges: number, isAtRest: boolean) => void;

/** A counter in hardware misses nothing while the app is busy. */
function useCounter(
  port: InputPort,
  { a, b }: EncoderWiring,
  PulseCount: Required<Io>["PulseCount"],
  count: Count,
): void {
  let last = 0;
  const onReadable = (): void => {
    const total = counter.read();
    const edges = total - last;
    last = Math.abs(total) > FARTHEST ? 0 : total;
    if (last !== total) counter.write(0);
    count(edges, false);
  };
  const counter = port.keep(new PulseCount({ signal: a, control: b, onReadable }));
}

function useEdges(port: InputPort, { a, b }: EncoderWiring, count: Count): void {
  const { Digital } = io();
  // Clockwise, A and B go 11, 01, 00, 10. This numbers those 2, 3, 0, 1.
  const phaseNow = (): number => {
    const second = lineB.read();
    return (second << 1) | (lineA.read() ^ second);
  };
  let direction = 0;
  const onReadable = (): void => {
    const step = (phaseNow() - phase) & 3;
    if (step === 0) return;
    phase = (phase + step) & 3;
    // After two edges at once, one was missed. The knob is taken to have kept its direction.
    if (step !== 2) direction = 2 - step;
    count(step === 2 ? 2 * direction : direction, phase === rest);
  };
  const options = { mode: Digital.InputPullUp, edge: Digital.Rising + Digital.Falling, onReadable };
  const lineA = port.keep(new Digital({ ...options, pin: a }));
  const lineB = port.keep(new Digital({ ...options, pin: b }));
  const rest = phaseNow();
  let phase = rest;
}

/** A rotary encoder. Its bounce cancels itself, as each edge is counted with its direction. */
/*#__NO_SIDE_EFFECTS__*/
export function encoder(wiring: EncoderWiring): WiredDevice {
  return defineDevice({ ...wiring, chip: "encoder" }, (port) => {
    const { edgesPerDetent = 4, name = "encoder" } = wiring;
    const origin = port.queue.numberOf(name);
    let spare = 0;
    const count: Count = (edges, isAtRest) => {
      spare += edges;
      // Back at a detent, whatever is left over comes from missed edges.
      const detents = (isAtRest ? Math.round(spare / edgesPerDetent) : spare / edgesPerDetent) | 0;
      spare = isAtRest ? 0 : spare - detents * edgesPerDetent;
      if (detents === 0) return;
      port.queue.push(RELATIVE, origin, 0, detents);
      port.deliver();
    };
    const { PulseCount } = io();
    if (PulseCount) useCounter(port, wiring, PulseCount, count);
    else useEdges(port, wiring, count);
  });
}
