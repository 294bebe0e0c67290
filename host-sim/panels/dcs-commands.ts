/** The MIPI DCS commands that the emulated controllers share. */
export const Dcs = {
  NOP: 0x00,
  SWRESET: 0x01,
  RDDID: 0x04,
  SLPIN: 0x10,
  SLPOUT: 0x11,
  PTLON: 0x12,
  NORON: 0x13,
  INVOFF: 0x20,
  INVON: 0x21,
  DISPOFF: 0x28,
  DISPON: 0x29,
  CASET: 0x2a,
  RASET: 0x2b,
  RAMWR: 0x2c,
  PTLAR: 0x30,
  VSCRDEF: 0x33,
  TEOFF: 0x34,
  TEON: 0x35,
  MADCTL: 0x36,
  VSCSAD: 0x37,
  IDMOFF: 0x38,
  IDMON: 0x39,
  COLMOD: 0x3a,
  RAMWRC: 0x3c,
  TESCAN: 0x44,
} as const;

/** The bits of MADCTL that change the picture. */
export const Madctl = { MY: 0x80, MX: 0x40, MV: 0x20, BGR: 0x08 } as const;

const NAMES = new Map<number, string>(Object.entries(Dcs).map(([name, code]) => [code, name]));

const PARAMETERS = new Map<number, number>([
  [Dcs.RDDID, Infinity], // The bytes that follow clock the answer out.
  [Dcs.CASET, 4],
  [Dcs.RASET, 4],
  [Dcs.PTLAR, 4],
  [Dcs.VSCRDEF, 6],
  [Dcs.TEON, 1],
  [Dcs.MADCTL, 1],
  [Dcs.VSCSAD, 2],
  [Dcs.COLMOD, 1],
  [Dcs.TESCAN, 2],
]);

/** The commands whose parameters several sources confirm. */
export const CONFIRMED_PARAMETERS: readonly number[] = [Dcs.CASET, Dcs.RASET, Dcs.MADCTL, Dcs.COLMOD];

export function isCommon(code: number): boolean {
  return NAMES.has(code);
}

/** How many parameters a common command takes; Infinity if any number will do. */
export function parameterCount(code: number): number {
  return PARAMETERS.get(code) ?? 0;
}

export function hex(byte: number): string {
  return `0x${byte.toString(16).toUpperCase().padStart(2, "0")}`;
}

/** A command as messages name it: "CASET (0x2A)" or "command 0xB6". */
export function describe(code: number): string {
  const name = NAMES.get(code);
  return name ? `${name} (${hex(code)})` : `command ${hex(code)}`;
}
