// A board with every input chip at once, each laid differently. The app and the emulators both start from this.
const SPI = { port: 1, clock: 6, out: 7, in: 19 };

export const PANEL = { ...SPI, select: 10, dc: 2, hz: 40_000_000 };
export const GLASS = { x: 52, y: 40, width: 135, height: 240, inverted: true, mount: 90 };
export const CARD = { ...SPI, select: 18, hz: 20_000_000 };

export const CHIPS = {
  ft6x06: { chip: "ft6x06", data: 4, clock: 5, interrupt: 8, reset: 11, flipX: true },
  cst816: { chip: "cst816", data: 4, clock: 5, interrupt: 12, swap: true },
  gt911: { chip: "gt911", data: 4, clock: 5, interrupt: 13, reset: 14, address: 0x14, flipY: true },
  xpt2046: {
    ...SPI,
    chip: "xpt2046",
    select: 15,
    interrupt: 16,
    swap: true,
    flipX: true,
    rangeY: [350, 3700],
  },
  apart: { chip: "xpt2046", port: 2, clock: 25, out: 32, in: 39, select: 33 },
  buttons: { chip: "buttons", pins: { a: 9, b: 0 } },
  encoder: { chip: "encoder", a: 20, b: 21 },
  stick: { chip: "stick", x: 34, y: 35, flipY: true },
};
