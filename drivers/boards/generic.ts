import { spiBus } from "../buses/spi.js";

/** What the boards that are named after a controller share: an ESP32-C3, and room for any mode. */
export const GENERIC = /*#__PURE__*/ Object.freeze({
  chip: "esp32c3",
  target: "esp32/esp32c3_cdc",
  memory: 256_000,
  bus: /*#__PURE__*/ spiBus({ clock: 6, out: 7, select: 10, dc: 2, hz: 40_000_000, mode: 0 }),
  reset: 1,
  backlight: { pin: 3 },
} as const);
