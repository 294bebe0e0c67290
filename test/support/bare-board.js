/** A board without a driver, for apps that use the pins and the bus themselves. */
export const bareBoard = {
  name: "bare",
  controller: "ili9341",
  cpuHz: 160_000_000,
  memory: 256_000,
  rotation: 0,
  glass: { x: 0, y: 0, width: 240, height: 320 },
  bus: { type: "spi", port: 1, clock: 18, out: 23, select: 5, dc: 2, hz: 40_000_000 },
};
