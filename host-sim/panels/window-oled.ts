// The SSD1327 (16 greys) and the SSD1351 (colour), which are written through a window.
import { scramble } from "./controller.js";
import { from16, from18 } from "./dcs-ram.js";
import { Counter, OledController, Scan } from "./oled.js";
import { type SolomonChip, counted } from "./solomon.js";

export const SSD1327: SolomonChip = {
  name: "SSD1327",
  width: 128,
  height: 128,
  plainParameters: true,
  parameterCount: counted({
    0: "2E 2F A4-A7 AE AF B2 B9 BB E3",
    1: "81 A0 A1 A2 A8 AB B1 B3 B5 B6 BC BE D5 FD",
    2: "15 75",
    7: "26 27",
    15: "B8",
  }),
};

export const SSD1351: SolomonChip = {
  name: "SSD1351",
  width: 128,
  height: 128,
  plainParameters: false,
  parameterCount: counted({
    0: "5C 5D 9E 9F A4-A7 AD AE AF B0 B9 D1 E3",
    1: "A0 A1 A2 AB B1 B3 B5 B6 BB BE C7 CA FD",
    2: "15 75",
    3: "B2 B4 C1",
    5: "96",
    63: "B8",
  }),
};

abstract class WindowOled extends OledController {
  protected scanning = new Scan(this.height, false);
  protected counter = this.#wholeRam();
  protected remap = 0;
  /** 0xRRGGBB for each segment pin of each row. */
  protected readonly ram = scramble(new Uint32Array(this.width * this.height), (bits) => this.noise(bits));

  protected abstract get dotsInColumn(): number;
  protected abstract noise(bits: number): number;

  #wholeRam(): Counter {
    return new Counter(this.width / this.dotsInColumn, this.height);
  }

  protected reset(): void {
    this.scanning = new Scan(this.height, false);
    this.counter = this.#wholeRam();
    this.remap = 0;
    scramble(this.ram, (bits) => this.noise(bits));
  }

  protected execute(code: number, parameters: readonly number[]): void {
    const { scanning, counter } = this;
    const [value] = parameters;
    if (code === 0x15)
      counter.setColumns(this.checked("columns", parameters, this.width / this.dotsInColumn));
    else if (code === 0x75) counter.setRows(this.checked("rows", parameters, this.height));
    else if (code === 0xa0) scanning.reversed = ((this.remap = value) & 0x10) !== 0;
    else if (code === 0xa1) scanning.startLine = value & 127;
    else if (code === 0xa2) scanning.offset = value & 127;
    else if (code === 0xae || code === 0xaf) scanning.on = code === 0xaf;
  }

  protected dot(segment: number, row: number): number {
    return this.ram[row * this.width + segment];
  }
}

export class GrayOled extends WindowOled {
  brightness = 1;

  protected get dotsInColumn(): number {
    return 2;
  }

  protected noise(bits: number): number {
    return (bits & 15) * 0x111111;
  }

  protected override reset(): void {
    super.reset();
    this.brightness = 1;
  }

  protected override execute(code: number, parameters: readonly number[]): void {
    super.execute(code, parameters);
    const { scanning } = this;
    const [value] = parameters;
    if (code === 0x81) this.brightness = Math.min(1, (value + 16) / (0x7f + 16));
    else if (code === 0xa8) scanning.rows = (value & 127) + 1;
    else if (code >= 0xa4 && code <= 0xa7)
      scanning.shows = (["ram", "white", "black", "inverse"] as const)[code & 3];
    this.counter.downwards = (this.remap & 0x04) !== 0;
    scanning.alternates = (this.remap & 0x40) !== 0;
  }

  /** Without a remap, a byte's low half is on the lower segment pin. */
  protected store(byte: number): void {
    const { counter, remap, width } = this;
    const at = counter.row * width + 2 * (remap & 0x01 ? width / 2 - 1 - counter.column : counter.column);
    const swaps = (remap >> 1) & 1;
    this.ram[at + swaps] = (byte & 15) * 0x111111;
    this.ram[at + 1 - swaps] = (byte >> 4) * 0x111111;
    this.written?.fill(1, at, at + 2);
    counter.advance();
  }
}

export class ColorOled extends WindowOled {
  brightness = 1;
  /** The start of a pixel; undefined unless the last command was to write. */
  #pixel: number[] | undefined;

  protected get dotsInColumn(): number {
    return 1;
  }

  protected noise(bits: number): number {
    return from18(bits);
  }

  override get bgr(): boolean {
    return (this.remap & 0x04) !== 0;
  }

  protected override reset(): void {
    super.reset();
    this.brightness = 1;
    this.#pixel = undefined;
  }

  protected override execute(code: number, parameters: readonly number[]): void {
    super.execute(code, parameters);
    const { scanning } = this;
    const [value] = parameters;
    this.#pixel = code === 0x5c ? [] : undefined;
    if (code === 0xc7) this.brightness = ((value & 15) + 1) / 16;
    else if (code === 0xca) scanning.rows = (value & 127) + 1;
    else if (code >= 0xa4 && code <= 0xa7)
      scanning.shows = (["black", "white", "ram", "inverse"] as const)[code & 3];
    this.counter.downwards = (this.remap & 0x01) !== 0;
    scanning.alternates = (this.remap & 0x20) !== 0;
  }

  protected store(byte: number): void {
    const pixel = this.#pixel;
    if (!pixel)
      return this.report(
        "error",
        "no write",
        "pixels came without command 0x5C, and were ignored. Send it first.",
      );
    const { counter, remap, width } = this;
    const isDeep = (remap & 0x80) !== 0;
    if (pixel.push(byte) < (isDeep ? 3 : 2)) return;
    const [first, second, third] = pixel.splice(0);
    const at = counter.row * width + (remap & 0x02 ? width - 1 - counter.column : counter.column);
    this.written?.fill(1, at, at + 1);
    this.ram[at] = isDeep
      ? from18(((first & 63) << 18) | ((second & 63) << 10) | ((third & 63) << 2))
      : from16((first << 8) | second);
    counter.advance();
  }
}
