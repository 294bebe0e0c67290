// A board whose panel is any screen that the Moddable SDK drives.
import { GgiError } from "../../src/error.js";
import { Lease } from "../../src/galloc/memory.js";
import { rowBytes } from "../../src/gcp/format.js";
import type { Box } from "../../src/geometry.js";
import type { Board, Display, PanelFacts, Rotation } from "../../src/visual/board.js";
import { numberedFormat, RGB_565_LE } from "./formats.js";
import { ScreenOutput, type ScreenPort } from "./pixels-out.kernel.js";

/** What is used of an ECMA-419 display. */
export interface Ecma419Display {
  readonly width: number;
  readonly height: number;
  readonly configuration?: { readonly format?: number };
  /** Opens the area that the next pixels fill. */
  begin(area: Box): void;
  /** Takes the area's pixels, row by row. */
  send(pixels: never): void;
  /** Closes the area. */
  end(): void;
  /** Grows an area to one that the display can update. */
  adaptInvalid?(area: never): void;
  /** Is given the panel's brightness. */
  configure?(settings: { brightness: number }): void;
}

/** What is used of Commodetto's PixelsOut, such as the SDK's global `screen`. */
export interface PixelsOut {
  readonly width: number;
  readonly height: number;
  /** Commodetto's number for its format. */
  readonly pixelFormat: number;
  /** Opens the area that the next pixels fill. */
  begin(x: number, y: number, width: number, height: number): void;
  /** Takes the area's pixels, row by row. */
  send(pixels: never, offset: number, count: number): void;
  /** Closes the area. */
  end(): void;
  /** Grows an area to one that the screen can update. */
  adaptInvalid?(area: never): void;
  /** Is given the panel's brightness. */
  configure?(settings: { brightness: number }): void;
}

/** The options of `screenBoard`. */
export interface ScreenOptions {
  /** Bytes of RAM that the library may take. The default is 100,000. */
  readonly memory?: number;
  /** Commodetto's number for the screen's pixel format. The default is what the screen says, or else RGB565LE. */
  readonly format?: number;
}

function portOf(screen: Ecma419Display | PixelsOut): ScreenPort {
  const end = (): void => screen.end();
  if ("pixelFormat" in screen) {
    return {
      begin: (x, y, width, height) => screen.begin(x, y, width, height),
      send: (pixels) => screen.send(pixels as never, 0, pixels.byteLength),
      end,
    };
  }
  const area = { x: 0, y: 0, width: 0, height: 0 };
  return {
    begin(x, y, width, height) {
      area.x = x;
      area.y = y;
      area.width = width;
      area.height = height;
      screen.begin(area);
    },
    send: (pixels) => screen.send(pixels as never),
    end,
  };
}

/** Whether the screen takes any rectangle. A driver in C that has a say throws at one that is not Commodetto's own. */
function takesAnyArea(screen: Ecma419Display | PixelsOut): boolean {
  const area = { x: 1, y: 1, width: 1, height: 1, w: 1, h: 1 };
  try {
    screen.adaptInvalid?.(area as never);
  } catch {
    return false;
  }
  return Object.values(area).every((value) => value === 1);
}

class ScreenDisplay implements Display {
  readonly output = new ScreenOutput();
  readonly buffers = 1;
  readonly board = { controller: "screen", glass: {} };
  readonly traits = { technology: "lcd", refreshMs: 0 } as const;
  readonly rotation = 0;
  readonly mirror = false;
  declare isAsleep?: boolean;
  declare isOff?: boolean;
  declare brightness?: number;
  readonly #screen: Ecma419Display | PixelsOut;
  readonly #copy = new Lease("screen's copy");

  constructor(screen: Ecma419Display | PixelsOut, bits: number, copyBytes: number) {
    const { output } = this;
    this.#screen = screen;
    output.width = screen.width;
    output.height = screen.height;
    output.bits = bits;
    output.screen = portOf(screen);
    if (copyBytes > 0) output.picture = this.#copy.bytes(copyBytes);
  }

  update(): void {
    this.#screen.configure?.({ brightness: this.isOff || this.isAsleep ? 0 : (this.brightness ?? 1) });
  }

  orient(rotation: Rotation, mirror: boolean): void {
    if (rotation === 0 && !mirror) return;
    throw new GgiError(
      "mode",
      "This screen has a driver of its own. Turn it with that, and then open it again.",
    );
  }

  refresh(): boolean {
    return false;
  }

  prepare(): void {}

  present(_isWhole: boolean, isAsked: boolean): boolean {
    if (isAsked) this.output.showPicture();
    return this.#copy.size > 0;
  }

  fail(error: unknown): never {
    throw error instanceof GgiError ? error : new GgiError("device", `The screen failed: ${String(error)}`);
  }

  close(): void {
    this.#copy.release();
  }
}

/**
 * A board for `open` that draws on an ECMA-419 display or a Commodetto PixelsOut. The screen stays its owner's to
 * configure and to close. One that does not take every rectangle is sent whole pictures, from a copy in RAM.
 */
export function screenBoard(screen: Ecma419Display | PixelsOut, options: ScreenOptions = {}): Board {
  if (typeof screen?.begin !== "function" || typeof screen.send !== "function") {
    throw new GgiError(
      "argument",
      "screenBoard takes an ECMA-419 display or a PixelsOut, which has begin, send and end.",
    );
  }
  const format = numberedFormat(
    options.format ??
      ("pixelFormat" in screen ? screen.pixelFormat : screen.configuration?.format) ??
      RGB_565_LE,
  );
  const isWhole = format.bitsPerPixel < 8 || !takesAnyArea(screen);
  const copyBytes = (): number => (isWhole ? rowBytes(format, screen.width) * screen.height : 0);
  return {
    name: "screen",
    memory: options.memory ?? 100_000,
    describePanel(): PanelFacts {
      const { width, height } = screen;
      return { width, height, pitch: 0, format, band: format, buffers: 1, driverBytes: copyBytes() };
    },
    openPanel: () => new ScreenDisplay(screen, format.bitsPerPixel, copyBytes()),
  };
}
