// The facts about a board. Its drivers, its emulator and its firmware all start from these.
import type { BoardPools } from "../../src/galloc/pools.js";
import type { Rotation } from "../../src/visual/board.js";
import type { InputWiring } from "../input/wiring.js";

export type { Rotation };

/** The microcontroller, as ESP-IDF names it. */
export type Chip = "esp32" | "esp32s2" | "esp32s3" | "esp32c3" | "esp32c6";

/** How a module's glass sits on its controller's RAM, with the controller's registers at their reset values. */
export interface Glass {
  /** The part of the controller's RAM that is shown, in the RAM's own orientation. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** The distance between dots, in micrometres. */
  readonly pitch?: number;
  /** RAM column 0 is at the right. */
  readonly mirrored?: boolean;
  /** The red and blue filters are exchanged. */
  readonly bgr?: boolean;
  /** The picture is a negative until the controller inverts it, as on most IPS glass. */
  readonly inverted?: boolean;
  /** The turn of the picture at the board's rotation 0. */
  readonly mount?: Rotation;
  /** Only the circle within it is there. */
  readonly round?: boolean;
  /** On an SSD1306 or SH1106: the rows are wired in order, as on 128×32 glass, and not from alternate sides. */
  readonly sequentialRows?: boolean;
}

/** The pins and the clock of a panel on SPI. */
export interface SpiWiring {
  readonly type: "spi";
  /** 1 is the ESP32's SPI2, and 2 its SPI3. */
  readonly port: number;
  readonly clock: number;
  /** MOSI. */
  readonly out: number;
  /** MISO. A panel is never read, but a card or a touch chip on the same wires is. */
  readonly in?: number;
  readonly select?: number;
  /** The data/command pin. Only a memory LCD has none. */
  readonly dc?: number;
  readonly hz: number;
  readonly mode?: number;
  /** False sends each band before the next is drawn, which saves a band's RAM. The default is true, where there is DMA. */
  readonly overlap?: boolean;
}

/** The pins and the clock of a panel on an Intel 8080 parallel bus. */
export interface I80Wiring {
  readonly type: "i80";
  /** 8 or 16 pins, from D0. */
  readonly data: readonly number[];
  readonly write: number;
  /** It is held high. */
  readonly read?: number;
  readonly select?: number;
  readonly dc: number;
  readonly hz: number;
}

/** The pins, clock and address of a chip on I2C. */
export interface I2cWiring {
  readonly type: "i2c";
  readonly data: number;
  readonly clock: number;
  readonly address: number;
  readonly hz: number;
}

export type Wiring = SpiWiring | I80Wiring | I2cWiring;

/** A pin that turns something on. */
export interface Switch {
  readonly pin: number;
  /** True if a low level turns it on. */
  readonly activeLow?: boolean;
}

/** A power chip that feeds the panel. Each rail goes by its name in the chip's data sheet, in lower case. */
export interface PowerFacts {
  readonly chip: "axp192" | "axp2101";
  readonly bus: I2cWiring;
  readonly supply: string;
  readonly backlight: string;
  /** The output that drives the panel's reset line, if one does. */
  readonly reset?: string;
}

/** The command sets that have a driver and an emulator. */
export type Family = "dcs" | "ssd1351" | "ssd1306" | "ssd1327" | "ssd1680" | "sharp";

/** A board's chip, glass and wiring as plain data, from which the simulator emulates it. */
export interface BoardDescription {
  /** What `ggi boards` and messages call it. */
  readonly name: string;
  /** The microcontroller. */
  readonly chip: Chip;
  /** The Moddable SDK's platform, such as "esp32/m5stack". */
  readonly target: string;
  /** The clock that `ggi profile` reckons with. */
  readonly cpuHz: number;
  /** Bytes of internal RAM that the library may take for frames, bands, lists and decoders. */
  readonly memory: number;
  /** The sizes of its other memories. */
  readonly pools: BoardPools;
  /** The panel's controller chip, in lower case. */
  readonly controller: string;
  /** What the simulator needs for a chip that it does not know, or whose RAM the module's maker sizes. */
  readonly panel?: { readonly family: Family; readonly ramWidth: number; readonly ramHeight: number };
  /** The picture's turn, in degrees clockwise. */
  readonly rotation: Rotation;
  /** The picture is flipped left to right, for glass that is seen in a mirror. */
  readonly mirror?: boolean;
  /** How the glass sits on the controller's RAM. */
  readonly glass: Glass;
  /** The wires to the panel. */
  readonly bus: Wiring;
  /** The bits of a colour on the wire, where the controller has a choice. The default is 16 if the bus allows it. */
  readonly depth?: 12 | 16 | 18;
  /** The controller's reset pin, where it is wired. */
  readonly reset?: number;
  /** E-paper's BUSY pin. */
  readonly busy?: number;
  /** The controller's tearing signal. A panel's `vsync` needs it. */
  readonly tearing?: number;
  /** The pin that lights the glass, if one does. */
  readonly backlight?: Switch;
  /** A pin that powers the panel, or a memory LCD's DISP. */
  readonly supply?: Switch;
  readonly power?: PowerFacts;
  /** For the emulators: the `inputs` that the board's module exports apart, so that they shake out of an app. */
  readonly inputs?: readonly InputWiring[];
  /** An SD card on the panel's SPI wires. */
  readonly card?: { readonly select: number };
}
