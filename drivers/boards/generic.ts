/** What the boards that are named after a controller share: an ESP32-C3's clock, and room for any mode. */
export const GENERIC = /*#__PURE__*/ Object.freeze({
  cpuHz: 160_000_000,
  memory: 256_000,
  bus: { type: "spi", port: 1, clock: 6, out: 7, select: 10, dc: 2, hz: 40_000_000, mode: 0 },
  reset: 1,
  backlight: { pin: 3 },
} as const);
