// The facts about a board's input devices that their drivers and their emulators both start from.
import type { TouchAxes } from "../../src/input/touch.js";

/** A capacitive touch chip, which counts in the panel's dots. */
export interface I2cTouchWiring extends TouchAxes {
  /** The pins of SDA and SCL. */
  readonly data: number;
  readonly clock: number;
  readonly port?: number;
  /** The default is 400 kHz. */
  readonly hz?: number;
  /** The default is the chip's usual one. */
  readonly address?: number;
  /** Without it the chip is polled. */
  readonly interrupt?: number;
  /** Leave it out if the line is the panel's too. */
  readonly reset?: number;
}

/**
 * A resistive touch chip. On the panel's bus it has the panel's `port`, `clock`, `out` and `in`. Both ranges are 200 to
 * 3900 unless they are given.
 */
export interface Xpt2046Wiring extends TouchAxes {
  readonly port: number;
  readonly clock: number;
  readonly out: number;
  readonly in: number;
  readonly select: number;
  /** The default is 2 MHz. */
  readonly hz?: number;
  /** Without it the chip is polled. */
  readonly interrupt?: number;
}

/** Push buttons, each on a pin of its own. */
export interface ButtonsWiring {
  /** Each button's pin, by its name in lower case. */
  readonly pins: Readonly<Record<string, number>>;
  /** A pressed button pulls its pin high. The default is low. */
  readonly activeHigh?: boolean;
  /** The board has its own resistors, as it must on the ESP32's pins 34 to 39. */
  readonly hasResistors?: boolean;
}

/** A rotary encoder whose contacts close to ground. Turned clockwise, `a` changes before `b`. */
export interface EncoderWiring {
  /** The pins of its two contacts. */
  readonly a: number;
  readonly b: number;
  /** Edges from one detent to the next. The default is 4. */
  readonly edgesPerDetent?: 2 | 4;
  /** The default is "encoder". */
  readonly name?: string;
}

/** A stick of one or two potentiometers, whose voltages rise to the right and downwards. */
export interface StickWiring {
  readonly x: number;
  readonly y?: number;
  readonly flipX?: boolean;
  readonly flipY?: boolean;
  /** The default is "stick". */
  readonly name?: string;
}

/** One of a board's input devices. */
export type InputWiring =
  | (I2cTouchWiring & { readonly chip: "ft6x06" | "cst816" | "gt911" })
  | (Xpt2046Wiring & { readonly chip: "xpt2046" })
  | (ButtonsWiring & { readonly chip: "buttons" })
  | (EncoderWiring & { readonly chip: "encoder" })
  | (StickWiring & { readonly chip: "stick" });
