// What flashing must know of each chip.
import type { Chip } from "../../drivers/boards/description.js";

export interface ChipFacts {
  /** As Espressif, and esptool-js, write it. */
  readonly name: string;
  /** Its number in an image's header. */
  readonly id: number;
  /** Where the ROM looks for the bootloader. */
  readonly bootloaderAt: number;
}

export const CHIPS: Readonly<Record<Chip, ChipFacts>> = {
  esp32: { name: "ESP32", id: 0, bootloaderAt: 0x1000 },
  esp32s2: { name: "ESP32-S2", id: 2, bootloaderAt: 0x1000 },
  esp32s3: { name: "ESP32-S3", id: 9, bootloaderAt: 0 },
  esp32c3: { name: "ESP32-C3", id: 5, bootloaderAt: 0 },
  esp32c6: { name: "ESP32-C6", id: 13, bootloaderAt: 0 },
};

/** The least that flash can erase. */
export const SECTOR = 0x1000;

export const erased = (length: number): Buffer => Buffer.alloc(length, 0xff);
export const isErased = (bytes: Uint8Array): boolean => erased(bytes.length).equals(bytes);
export const inBytes = (count: number): string => `${count.toLocaleString("en")} bytes`;
