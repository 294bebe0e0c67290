// X-Powers' power chips, as far as they feed a panel: its supply, its reset line and its backlight.
import { GgiError } from "../../src/error.js";
import { delay, io } from "../../src/platform/index.js";
import type { I2c } from "../../src/platform/io.js";
import type { Closeable } from "../buses/bus.js";
import type { PowerFacts } from "./description.js";

/** A power chip's wiring, with its driver. */
export interface PowerDriver extends PowerFacts {
  /** Powers and resets the panel, and returns a function that sets the backlight from 0 to 1. @internal */
  open(claimed: Closeable[]): (level: number) => void;
}

/** An output. It is on while `bit` of register `gate` is set; `mask` of register `volts` holds its voltage. */
interface Rail {
  readonly gate: number;
  readonly bit: number;
  readonly volts?: number;
  readonly mask?: number;
  /** The voltage's steps for the dimmest light, and for 3.3 V. */
  readonly steps?: readonly [number, number];
}

const CHIP_ID = 0x03;
const AXP192_GPIO_MODES = 0x95;

function railOf(name: string): Rail {
  const rails: Record<string, Rail> = {
    dcdc3: { gate: 0x12, bit: 0x02, volts: 0x27, mask: 0x7f, steps: [72, 104] },
    ldo2: { gate: 0x12, bit: 0x04, volts: 0x28, mask: 0xf0, steps: [5, 15] },
    ldo3: { gate: 0x12, bit: 0x08, volts: 0x28, mask: 0x0f, steps: [5, 15] },
    gpio4: { gate: 0x96, bit: 0x02 },
    aldo2: { gate: 0x90, bit: 0x02, volts: 0x93, mask: 0x1f, steps: [20, 28] },
    aldo4: { gate: 0x90, bit: 0x08, volts: 0x95, mask: 0x1f, steps: [20, 28] },
    bldo1: { gate: 0x90, bit: 0x10, volts: 0x96, mask: 0x1f, steps: [20, 28] },
  };
  return rails[name];
}

function read(chip: I2c, register: number): number {
  const value = new Uint8Array(1);
  chip.writeRead(Uint8Array.of(register), value);
  return value[0];
}

/** The other bits feed the processor and the rest of the board, and are kept. */
function change(chip: I2c, register: number, mask: number, value: number): void {
  chip.write(Uint8Array.of(register, (read(chip, register) & ~mask) | value));
}

function setRail(chip: I2c, name: string, level: number): void {
  const { gate, bit, volts, mask, steps } = railOf(name);
  if (level > 0 && volts && mask && steps)
    change(chip, volts, mask, Math.round(steps[0] + level * (steps[1] - steps[0])) * (mask & -mask));
  change(chip, gate, bit, level > 0 ? bit : 0);
}

function requireChip(chip: I2c, { chip: name, bus }: PowerFacts): void {
  let found: string;
  try {
    const id = read(chip, CHIP_ID);
    if (id === (name === "axp192" ? 0x03 : 0x4a)) return;
    found = `another chip (0x${id.toString(16)}) answers`;
  } catch {
    found = "nothing answers";
  }
  throw new GgiError(
    "device",
    `The power chip ${name.toUpperCase()} is missing: ${found} at I2C address 0x${bus.address.toString(16)}. ` +
      'Check that the board is the right one; "ggi boards" lists its versions.',
  );
}

function open(this: PowerFacts, claimed: Closeable[]): (level: number) => void {
  const { supply, backlight, reset } = this;
  const chip = new (io().I2C)(this.bus);
  claimed.push(chip);
  requireChip(chip, this);
  setRail(chip, backlight, 0);
  setRail(chip, supply, 1);
  if (reset) {
    // This makes GPIO4 an open-drain output.
    if (reset === "gpio4") change(chip, AXP192_GPIO_MODES, 0x8c, 0x84);
    setRail(chip, reset, 0);
    delay(20);
    setRail(chip, reset, 1);
  }
  delay(20);
  return (level) => setRail(chip, backlight, level);
}

/** A power chip where M5Stack puts it: at address 0x34, on pins 21 and 22. */
export function m5Power(facts: Omit<PowerFacts, "bus">): PowerDriver {
  const bus = Object.freeze({ type: "i2c", data: 21, clock: 22, address: 0x34, hz: 400_000 } as const);
  return { ...facts, bus, open };
}
