// Uses every IO class once. Each line of log is a name and what was seen.
import board from "ggi-xs/board";
import { allocateBytes } from "../../../dist/src/kernel/native.js";
import { delay, io, log, now, setPolling, settingsStore, sleep } from "../../../dist/src/platform/index.js";

const { Analog, Digital, DmaSPI, I2C, I80, PulseCount, PWM } = io();

function attempt(name, call) {
  try {
    log(name, call());
  } catch (error) {
    log(name, error.message);
  }
}

function timed(name, call) {
  const start = now();
  call();
  log(name, now() - start);
}

const i2c = new I2C({ data: 8, clock: 9, address: 0x50, hz: 1000 });
const two = new Uint8Array(2);
timed("i2c-write", () => i2c.write(Uint8Array.of(1, 2, 3)));
i2c.writeRead(Uint8Array.of(7), two);
log("i2c-read", two, new Uint8Array(i2c.read(1)));
const nobody = new I2C({ data: 8, clock: 9, address: 0x51, hz: 100_000 });
attempt("nack", () => nobody.write(two));
// XS reports each exception on its standard output, which must not reach the link however many there are.
for (let i = 0; i < 100; i++) attempt("nack", () => nobody.write(two));
log("probe", i2c.write(new Uint8Array(0)), nobody.write(new Uint8Array(0)));

const wires = { port: 1, clock: board.bus.clock, out: board.bus.out, in: 19 };
const panel = new DmaSPI({ ...wires, select: board.bus.select, hz: 8000 });
const other = new DmaSPI({ ...wires, select: 4, hz: 8000 });
const band = allocateBytes(10, true);
other.transfer(two);
log("spi-transfer", two);
timed("dma-returns", () => other.send(band.fill(1)));
timed("dma-overlaps", () => (delay(4), other.flush(false)));
other.send(band.fill(2));
band.fill(3);
other.flush(true);
attempt("failed", () => other.write(two));
other.write(Uint8Array.of(9));
new Digital({ pin: board.bus.dc, mode: Digital.Output });
panel.write(Uint8Array.of(0));

const data = Array.from({ length: 16 }, (_, bit) => 32 + bit);
const parallel = new I80({ data, write: 30, dc: 31, hz: 1000 });
timed("i80", () => (parallel.command(0x2a, two), parallel.send(band), parallel.flush()));

const pwm = new PWM({ pin: 3, resolution: 8 });
pwm.write(51);
attempt("pwm", () => pwm.write(256));
const analog = new Analog({ pin: 0 });
log("analog", analog.read(), analog.resolution, pwm.resolution);

const settings = settingsStore();
settings.set("new", Uint8Array.of(1, 255));
log("settings", new Uint8Array(settings.get("new")), new Uint8Array(settings.get("old")));
settings.delete("old");
log("deleted", settings.get("old"));
attempt("key", () => settings.get("sixteen-letters!"));

const edges = [];
new Digital({
  pin: 10,
  mode: Digital.InputPullUp,
  edge: Digital.Falling,
  onReadable() {
    edges.push(`${now()}:${this.read()}`);
  },
});
const counter = new PulseCount({ signal: 11, control: 12 });
setPolling(() => {}, 7);
await sleep(2000 - now());
delay(1000);
await sleep(0);
log("edges", edges.join(), counter.read());
