// Makes the simulator look like an ECMA-419 host.
/* global simulator */
const { io, settings } = simulator;

// The simulator's C calls these, and they are stripped unless some JavaScript names them.
globalThis.kept = [JSON.stringify, Object.bind, Error];

// It sends options as JSON, and XS refuses to write an object that is in flash as JSON.
const copy = (value) => (Array.isArray(value) ? [...value] : typeof value === "object" ? undefined : value);
for (const [name, Class] of Object.entries(io)) {
  io[name] = Object.setPrototypeOf(function (options) {
    return new Class(Object.fromEntries(Object.entries(options).map(([key, value]) => [key, copy(value)])));
  }, Class);
}

const domain = {
  read: (key) => settings.get(key),
  write: (key, bytes) => settings.set(key, bytes),
  delete: (key) => settings.delete(key),
  close() {},
};

globalThis.device = { io, keyValue: { open: () => domain } };
globalThis.trace = (text) => simulator.log(text.replace(/\n$/, ""));
