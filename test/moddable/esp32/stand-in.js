// The SDK's IO classes, and the JavaScript half of idf.c: both pass everything on to the simulator.
/* global simulator */
const NAMES = Object.freeze({
  analog: "Analog",
  digital: "Digital",
  i2c: "I2C",
  pulsecount: "PulseCount",
  pwm: "PWM",
});
const CONSTANTS = Object.freeze([
  "Input",
  "InputPullUp",
  "InputPullDown",
  "Output",
  "OutputOpenDrain",
  "Rising",
  "Falling",
]);

export function standIn(module) {
  const name = NAMES[module];
  function Class(options) {
    return new simulator.io[name](options);
  }
  for (const key of CONSTANTS) Object.defineProperty(Class, key, { get: () => simulator.io[name][key] });
  return Object.freeze(Class);
}

const state = () =>
  (globalThis.standInState ??= { pins: new Map(), levels: new Map(), devices: [], line: [] });
const wired = (pin) => (pin < 0 ? undefined : pin);
const text = (bytes) => String.fromArrayBuffer(Uint8Array.from(bytes).buffer);

/** Each takes the numbers that C gave it and a buffer. */
globalThis.idf = Object.freeze({
  setLevel([pin, level]) {
    state().levels.set(pin, level);
    state().pins.get(pin)?.write(level);
  },
  makeOutput([pin]) {
    const { Digital } = simulator.io;
    const { pins, levels } = state();
    state().lastOutput = pin;
    if (!pins.has(pin))
      pins.set(pin, new Digital({ pin, mode: Digital.Output, initialValue: levels.get(pin) }));
  },
  openSpi([port, clock, out, input, hz, mode]) {
    return (
      state().devices.push(new simulator.io.DmaSPI({ port, clock, out, in: wired(input), hz, mode })) - 1
    );
  },
  openI80([write, dc, select, hz], pins) {
    const data = [...new Uint8Array(pins)];
    // esp_lcd has no read strobe, so that pin has just been set high. The simulator wants it as part of the bus.
    const { lastOutput, levels, pins: outputs } = state();
    const read = levels.get(lastOutput) === 1 ? lastOutput : undefined;
    outputs.get(read)?.close();
    outputs.delete(read);
    return (
      state().devices.push(new simulator.io.I80({ data, write, read, dc, select: wired(select), hz })) - 1
    );
  },
  close: ([device]) => state().devices[device].close(),
  command: ([device, code], bytes) => state().devices[device].command(code, bytes),
  transfer: ([device], bytes) => state().devices[device].transfer(bytes),
  send([device], bytes) {
    state().devices[device].send(bytes);
    state().devices[device].flush(false);
  },
  print(_, bytes) {
    const { line } = state();
    for (const byte of new Uint8Array(bytes)) {
      if (byte === 10) simulator.log(text(line.splice(0)));
      else line.push(byte);
    }
  },
});
