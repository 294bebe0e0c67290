// What the boards that are named after a controller share.

/** An ESP32-C3, with room for any mode. */
export const GENERIC = /*#__PURE__*/ Object.freeze({
  chip: "esp32c3",
  target: "esp32/esp32c3_cdc",
  memory: 256_000,
} as const);

export const GENERIC_SPI = /*#__PURE__*/ Object.freeze({ clock: 6, out: 7, select: 10, dc: 2, mode: 0 });
