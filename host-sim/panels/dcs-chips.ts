/** What a chip's own registers do on top of the common command set. Each is false after a reset. */
export interface VendorEffects {
  /** Mirror the whole output, whatever is in RAM. */
  readonly mirrorX?: boolean;
  readonly mirrorY?: boolean;
  readonly invert?: boolean;
  /** Bits that are XORed with MADCTL. */
  readonly madctl?: number;
}

/** What sets one MIPI DCS controller apart from the others. */
export interface DcsChip {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** The bits a pixel that COLMOD may select. */
  readonly depths: readonly (12 | 16 | 18)[];
  /** Those that it can take over SPI, if they are fewer. */
  readonly spiDepths?: readonly (12 | 16 | 18)[];
  /** The module's maker chooses the size of the RAM, by pins. */
  readonly isStrapped?: boolean;
  /** Commands of the common set that the chip lacks. */
  readonly lacks?: readonly number[];
  readonly modeWithoutSelect?: number;
  /** Commands for power, timing and gamma, which are accepted with any parameters and change no pixel. Without a list, any is. */
  readonly tuning?: readonly number[];
  /** Commands that do change the picture, each with the effect of the parameters received so far. */
  readonly effects?: Readonly<Record<number, (parameters: readonly number[]) => VendorEffects>>;
}

/** Display Function Control, on Ilitek's chips and those that copy them: the scan directions. */
function scanDirection([, directions]: readonly number[]): VendorEffects {
  if (directions === undefined) return {};
  return { mirrorX: (directions & 0x20) !== 0, mirrorY: (directions & 0x40) !== 0 };
}

/** The ST7789's LCM Control. A board describes its glass at the reset value, 2C, so only a difference counts. */
function lcmControl([value]: readonly number[]): VendorEffects {
  const changed = value ^ 0x2c;
  const moved = (from: number, to: number): number => (changed & from ? to : 0);
  return {
    madctl: moved(0x40, 0x80) | moved(0x08, 0x40) | moved(0x02, 0x20) | moved(0x20, 0x08),
    invert: (changed & 0x10) !== 0,
    mirrorY: (changed & 0x01) !== 0,
  };
}

const between = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

export const DCS_CHIPS: readonly DcsChip[] = [
  {
    name: "ILI9341",
    width: 240,
    height: 320,
    depths: [16, 18],
    tuning: [
      0x26, 0xb1, 0xb7, 0xc0, 0xc1, 0xc5, 0xc7, 0xcb, 0xcf, 0xe0, 0xe1, 0xe8, 0xea, 0xed, 0xef, 0xf2, 0xf7,
    ],
    effects: { 0xb6: scanDirection },
  },
  {
    name: "ST7789",
    width: 240,
    height: 320,
    depths: [12, 16, 18],
    modeWithoutSelect: 3,
    tuning: [0x26, 0xb2, 0xb7, 0xbb, 0xc2, 0xc3, 0xc4, 0xc6, 0xd0, 0xe0, 0xe1],
    effects: { 0xc0: lcmControl },
  },
  {
    name: "ILI9342C",
    width: 320,
    height: 240,
    depths: [16, 18],
    tuning: [0x26, 0xb0, 0xb1, 0xb4, 0xb7, 0xc0, 0xc1, 0xc5, 0xc8, 0xe0, 0xe1, 0xf6],
    effects: { 0xb6: scanDirection },
  },
  {
    name: "ST7735",
    width: 132,
    height: 162,
    depths: [12, 16, 18],
    isStrapped: true,
    lacks: [0x3c, 0x44],
    tuning: [0x26, ...between(0xb1, 0xb4), 0xb6, ...between(0xc0, 0xc5), 0xe0, 0xe1, 0xfc],
  },
  {
    name: "ILI9488",
    width: 320,
    height: 480,
    depths: [16, 18],
    spiDepths: [18],
    tuning: [0xb0, 0xb1, 0xb4, 0xb7, 0xc0, 0xc1, 0xc2, 0xc5, 0xe0, 0xe1, 0xe9, 0xf7],
    effects: { 0xb6: scanDirection },
  },
  {
    name: "ST7796",
    width: 320,
    height: 480,
    depths: [16, 18],
    tuning: [0xb0, 0xb1, 0xb4, 0xb5, 0xb7, 0xc0, 0xc1, 0xc2, 0xc5, 0xe0, 0xe1, 0xe8, 0xf0],
    effects: { 0xb6: scanDirection },
  },
  {
    name: "GC9A01",
    width: 240,
    height: 240,
    depths: [12, 16, 18],
    tuning: [
      ...between(0x62, 0x74),
      ...between(0x84, 0x90),
      ...[
        0x98, 0xae, 0xbc, 0xbd, 0xbe, 0xc3, 0xc4, 0xc9, 0xcd, 0xdf, 0xe1, 0xe8, 0xeb, 0xed, 0xef, 0xfe, 0xff,
      ],
      ...between(0xf0, 0xf3),
    ],
    effects: { 0xb6: scanDirection },
  },
];
