// What can be told to be wrong with a board before anything runs. Doing it here costs the firmware nothing.
import type { BoardDescription, Chip, Family, Wiring } from "../drivers/boards/description.js";
import type { PanelTable } from "../drivers/panels/model.js";
import { checkGlass } from "../host-sim/glass.js";
import { causeOf } from "./errors.js";

interface Use {
  readonly pin: number | undefined;
  /** As a message names it: "the panel's dc". */
  readonly role: string;
  readonly isInput?: boolean;
  /** Uses with the same name here are one wire of a bus that several chips share. */
  readonly wire?: string;
}

interface Pinout {
  readonly last: number;
  /** Numbers that are not brought out, or that the flash chip has. */
  readonly lacks: readonly number[];
  readonly inputsOnly?: readonly number[];
}

const from = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

const PINOUTS: Readonly<Record<Chip, Pinout>> = {
  esp32: { last: 39, lacks: [6, 11, 24, ...from(28, 31)], inputsOnly: from(34, 39) },
  esp32s2: { last: 46, lacks: [...from(22, 25), ...from(27, 32)], inputsOnly: [46] },
  esp32s3: { last: 48, lacks: [...from(22, 25), ...from(27, 32)] },
  esp32c3: { last: 21, lacks: from(14, 17) },
  esp32c6: { last: 30, lacks: [] },
};

const BUSES: Readonly<Record<Family, readonly Wiring["type"][]>> = {
  dcs: ["spi", "i80"],
  ssd1351: ["spi"],
  ssd1306: ["spi", "i2c"],
  ssd1327: ["spi", "i2c"],
  ssd1680: ["spi"],
  sharp: ["spi"],
};

const INPUTS = ["in", "interrupt", "a", "b", "x", "y"];
const PINS = ["clock", "data", "out", "select", "dc", "write", "read", "reset", ...INPUTS];

/** The pins that a bus's or an input device's wiring names. */
function usesOf(owner: string, wiring: object): Use[] {
  const isI2c = "data" in wiring && typeof wiring.data === "number";
  const shared = isI2c ? ["data", "clock"] : ["clock", "out", "in"];
  return Object.entries(wiring).flatMap(([key, value]): Use[] => {
    if (key === "pins")
      return Object.entries(value as Record<string, number>).map(([name, pin]) => ({
        pin,
        role: `the button "${name}"`,
        isInput: true,
      }));
    if (Array.isArray(value) && key === "data")
      return value.map((pin: number, bit) => ({ pin, role: `${owner} D${bit}` }));
    if (!PINS.includes(key)) return [];
    const wire = shared.includes(key) ? `${isI2c ? "i2c" : "spi"} ${key}` : undefined;
    return [{ pin: value as number, role: `${owner} ${key}`, isInput: INPUTS.includes(key), wire }];
  });
}

function pinFaults(board: BoardDescription): string[] {
  const uses: Use[] = [
    ...usesOf("the panel's", board.bus),
    { pin: board.reset, role: "the panel's reset" },
    { pin: board.busy, role: "the panel's busy", isInput: true },
    { pin: board.tearing, role: "the panel's tearing", isInput: true },
    { pin: board.backlight?.pin, role: "the backlight" },
    { pin: board.supply?.pin, role: "the supply" },
    { pin: board.card?.select, role: "the card's select" },
    ...usesOf("the power chip's", board.power?.bus ?? {}),
    ...(board.inputs ?? []).flatMap((input) => usesOf(`the ${input.chip}'s`, input)),
  ];
  const { last, lacks, inputsOnly } = PINOUTS[board.chip];
  return uses.flatMap(({ pin, role, isInput, wire }, index) => {
    if (pin === undefined) return [];
    if (!Number.isInteger(pin) || pin < 0 || pin > last || lacks.includes(pin))
      return `An ${board.chip} has no free pin ${pin}, which is given as ${role}. Give its GPIO number, or leave it out if it is not wired.`;
    const other = uses.slice(0, index).find((use) => use.pin === pin && (!wire || use.wire !== wire));
    if (other) return `Pin ${pin} is used twice: as ${other.role} and as ${role}. Give each its own.`;
    if (!isInput && inputsOnly?.includes(pin))
      return `Pin ${pin} of an ${board.chip} is only an input, so it cannot be ${role}. Use another.`;
    return [];
  });
}

/** Each rule is a condition that must hold, and what to say if it does not. */
function rules(board: BoardDescription, family: Family): [boolean, string][] {
  const { bus, glass, depth, chip, panel } = board;
  const name = board.controller.toUpperCase();
  const { setup = [], partialSetup = [], spiDepth } = panel as Partial<PanelTable>;
  const badLine = [...setup, ...partialSetup].find((line) => !/^(\d+ ?ms|( *[\da-f]{2}\b)+ *)$/i.test(line));
  const isWide = bus.type === "i80" && bus.data.length === 16;
  const needed = { spi: ["clock", "out"], i2c: ["data", "clock"], i80: ["data", "write", "dc"] }[bus.type];
  const lacking = needed.find((key) => (bus as unknown as Record<string, unknown>)[key] === undefined);
  const mostHz = { spi: 80e6, i2c: 1e6, i80: 40e6 }[bus.type];
  const fills =
    glass.x === 0 && glass.y === 0 && glass.width === panel?.ramWidth && glass.height === panel.ramHeight;
  return [
    [
      BUSES[family].includes(bus.type),
      `The ${name} cannot be driven by ${bus.type}. Use ${BUSES[family].join(" or ")}.`,
    ],
    [lacking === undefined, `The bus has no "${lacking}". Give that pin.`],
    [
      Number.isInteger(bus.hz) && bus.hz > 0 && bus.hz <= mostHz,
      `The bus cannot run at ${bus.hz} Hz. Give a whole number up to ${mostHz}.`,
    ],
    [bus.type !== "i80" || isWide || bus.data.length === 8, "A parallel bus has 8 or 16 data pins."],
    [
      bus.type !== "i80" || !chip.startsWith("esp32c"),
      `An ${chip} has no parallel bus. Use SPI, or an esp32, esp32s2 or esp32s3.`,
    ],
    [
      bus.type !== "spi" || family === "sharp" || bus.dc !== undefined,
      `The ${name} needs its data/command pin. Give the bus a "dc".`,
    ],
    [
      bus.type !== "spi" || family !== "sharp" || (bus.select !== undefined && bus.dc === undefined),
      'A memory LCD needs a "select", and has no "dc".',
    ],
    [
      !board.card || (bus.type === "spi" && bus.select !== undefined),
      'A panel that shares its wires with a card needs SPI with a "select".',
    ],
    [
      family !== "ssd1680" || board.busy !== undefined,
      'E-paper needs its BUSY pin. Give the board a "busy".',
    ],
    [
      depth === undefined || (family === "dcs" && [12, 16, 18].includes(depth)),
      `The ${name} cannot have a depth of ${depth}. Leave it out.`,
    ],
    [!isWide || (depth ?? 16) === 16, "A 16-bit bus carries 16 bits a pixel. Leave the depth out."],
    [
      bus.type !== "spi" || !spiDepth || (depth ?? spiDepth) === spiDepth,
      `The ${name} takes only ${spiDepth} bits over SPI. Leave the depth out.`,
    ],
    [family !== "ssd1306" || glass.y === 0, `The glass of an ${name} starts at row 0. Leave its "y" out.`],
    [
      family !== "ssd1327" || (glass.x | glass.width) % 2 === 0,
      `The glass of an ${name} has an even "x" and "width".`,
    ],
    [
      family !== "ssd1680" || glass.x % 8 === 0,
      `The glass of an ${name} has an "x" that is a multiple of 8.`,
    ],
    [
      family !== "sharp" || (fills && glass.width % 8 === 0 && glass.height < 256),
      'Give a memory LCD\'s size to definePanel, and not as "glass": a width that is a multiple of 8, and up to 255 lines.',
    ],
    [
      badLine === undefined,
      `The panel's setup has the line "${badLine}". Write a command as "B1 00 18", and a wait as "120 ms".`,
    ],
  ];
}

/** Sentences that each name a mistake and its remedy. */
export function boardFaults(board: BoardDescription): string[] {
  const { chip, panel, bus, controller } = board;
  if (!Object.hasOwn(PINOUTS, chip))
    return [`There is no chip "${chip}". Use one of ${Object.keys(PINOUTS).join(", ")}.`];
  if (!panel?.family) return ['The board\'s "panel" is none. Import one, such as "ggi-xs/panels/st7789".'];
  if (!bus?.type) return ['The board\'s "bus" is none. Make it with spiBus, i80Bus or i2cBus.'];
  const faults = rules(board, panel.family).flatMap(([holds, fault]) => (holds ? [] : fault));
  try {
    checkGlass(board, { name: controller.toUpperCase(), width: panel.ramWidth, height: panel.ramHeight });
  } catch (error) {
    faults.push(causeOf(error));
  }
  return [...faults, ...pinFaults(board)];
}
