// The SSD1680 with black and white e-paper: two RAMs, and glass that changes only when it is driven.
import { scramble } from "./controller.js";
import { type SolomonChip, SolomonController, counted } from "./solomon.js";

export const SSD1680: SolomonChip = {
  name: "SSD1680",
  width: 176,
  height: 296,
  plainParameters: false,
  parameterCount: counted({
    0: "12 20 24 26 7F",
    1: "03 10 11 18 22 2C 3C 3F 4E",
    2: "1A 21 44 4F",
    3: "01 04",
    4: "0C 45",
    10: "37",
    153: "32",
  }),
};

// The steps of an update sequence.
const ANALOG_ON = 0x40;
const LOAD_WAVEFORM = 0x10;
const DIFFERENTIAL = 0x08;
const DRIVE = 0x04;
const ANALOG_OFF = 0x02;

const MICROSECONDS = { reset: 2_000, power: 100_000, partial: 500_000, full: 3_500_000 };

/** How much of its former shade a dot keeps after a partial refresh. */
const GHOST = 0.08;

class Registers {
  gates: number;
  gatesReversed = false;
  entryMode = 3;
  /** The source pin of RAM column 0. */
  firstSource = 0;
  columns: readonly number[];
  rows: readonly number[];
  column = 0;
  row = 0;
  sequence = 0xff;
  waveform: "full" | "partial" | "given" | undefined;
  analog = false;
  asleep = false;
  /** The RAM that data goes to. */
  plane: Uint8Array | undefined;

  constructor({ width, height }: { width: number; height: number }) {
    this.gates = height;
    this.columns = [0, (width >> 3) - 1];
    this.rows = [0, height - 1];
  }
}

export class PaperController extends SolomonController {
  onBusy?: (level: 0 | 1) => void;
  readonly #stride = this.width >> 3;
  /** A bit for each dot, the leftmost highest; 1 is white. */
  readonly newImage = scramble(new Uint8Array(this.#stride * this.height));
  readonly oldImage = scramble(new Uint8Array(this.#stride * this.height), (bits) => bits >> 8);
  /** From 0, black, to 255. */
  readonly #shades = new Uint8Array(this.width * this.height).fill(255);
  #registers = new Registers(this);
  #wasDriven = false;
  /** What BUSY is high for, and how to forget its end. */
  #work: { readonly isRefresh: boolean; cancel(): void } | undefined;

  /** The glass needs no power to keep its picture. */
  override get darkBecause(): string | undefined {
    return this.offBecause;
  }

  protected get offBecause(): string | undefined {
    return this.#wasDriven ? undefined : "the e-paper has not been refreshed";
  }

  protected override get deafBecause(): string | undefined {
    if (this.#registers.asleep) return "the chip is in deep sleep. Pulse its reset pin first.";
    return super.deafBecause ?? (this.#work && "the chip is busy. Wait until its BUSY pin is low.");
  }

  get inverted(): boolean {
    return false;
  }

  protected reset(): void {
    if (this.#work?.isRefresh)
      this.report("warning", "cut short", "a reset cut a refresh short. Wait until the BUSY pin is low.");
    this.#registers = new Registers(this);
    this.#keepBusy(MICROSECONDS.reset);
  }

  #keepBusy(microseconds: number, isRefresh = false): void {
    this.#work?.cancel();
    const cancel = this.around.clock.after(microseconds, () => {
      this.#work = undefined;
      this.onBusy?.(0);
    });
    this.#work = { isRefresh, cancel };
    this.onBusy?.(1);
  }

  protected execute(code: number, parameters: readonly number[]): void {
    const registers = this.#registers;
    const word = (at: number): number => parameters[at] | ((parameters[at + 1] & 1) << 8);
    registers.plane = code === 0x24 ? this.newImage : code === 0x26 ? this.oldImage : undefined;
    switch (code) {
      case 0x01:
        registers.gates = Math.min(this.height, word(0) + 1);
        registers.gatesReversed = (parameters[2] & 1) !== 0;
        return;
      case 0x10:
        return this.#sleep(parameters[0] & 3);
      case 0x11:
        registers.entryMode = parameters[0];
        return;
      case 0x12:
        return this.reset();
      case 0x20:
        return this.#activate();
      case 0x21:
        registers.firstSource = parameters[1] & 0x80 ? 8 : 0;
        return;
      case 0x22:
        registers.sequence = parameters[0];
        return;
      case 0x32:
        registers.waveform = "given";
        return;
      case 0x44:
        registers.columns = parameters;
        return;
      case 0x45:
        registers.rows = [word(0), word(2)];
        return;
      case 0x4e:
        registers.column = parameters[0];
        return;
      case 0x4f:
        registers.row = word(0);
    }
  }

  /** Mode 1 keeps the RAMs, and mode 3 does not. */
  #sleep(mode: number): void {
    if (mode === 0) return;
    this.#registers.asleep = true;
    this.onBusy?.(1);
    if (mode === 3) for (const plane of [this.newImage, this.oldImage]) scramble(plane);
  }

  protected store(byte: number): void {
    const registers = this.#registers;
    const { plane, column, row, columns, rows, entryMode } = registers;
    if (!plane)
      return this.report(
        "warning",
        "stray data",
        "data came that no command wanted. Check the count of parameters.",
      );
    if (column >= 0 && column < this.#stride && row >= 0 && row < this.height) {
      plane[row * this.#stride + column] = byte;
      const start = row * this.width + registers.firstSource + 8 * column;
      this.written?.fill(1, start, Math.min(start + 8, (row + 1) * this.width));
    } else {
      const message = `a write to byte ${column} of row ${row} is outside the RAM, and was dropped. Columns count in bytes, and rows are sent low byte first.`;
      this.report("error", "outside", message);
    }
    const nextColumn = (): boolean => {
      registers.column = column === columns[1] ? columns[0] : column + (entryMode & 1 ? 1 : -1);
      return column === columns[1];
    };
    const nextRow = (): boolean => {
      registers.row = row === rows[1] ? rows[0] : row + (entryMode & 2 ? 1 : -1);
      return row === rows[1];
    };
    const [first, second] = entryMode & 4 ? [nextRow, nextColumn] : [nextColumn, nextRow];
    if (first()) second();
  }

  #activate(): void {
    const registers = this.#registers;
    const { sequence } = registers;
    const kind = sequence & DIFFERENTIAL ? "partial" : "full";
    if (sequence & ANALOG_ON) registers.analog = true;
    if (sequence & LOAD_WAVEFORM) registers.waveform = kind;
    const { analog, waveform } = registers;
    if (sequence & ANALOG_OFF) registers.analog = false;
    if (!(sequence & DRIVE)) return this.#keepBusy(MICROSECONDS.power);
    if (!analog || !waveform) {
      const lack = analog ? "a waveform" : "its high voltages";
      this.report(
        "warning",
        lack,
        `the glass was driven without ${lack}, and did not change. Use sequence 0xF7 or 0xFF.`,
      );
      return this.#keepBusy(MICROSECONDS.power);
    }
    const refresh = waveform === "given" ? kind : waveform;
    if (refresh === "partial" && !this.#wasDriven)
      this.report(
        "warning",
        "first",
        "the first refresh is partial, and leaves the old picture. Make it a full one.",
      );
    this.#drive(refresh === "full");
    this.#keepBusy(MICROSECONDS[refresh], true);
  }

  /** A partial refresh drives only the dots in which the two RAMs differ, whatever the glass shows. */
  #drive(isFull: boolean): void {
    const { gates, gatesReversed, firstSource } = this.#registers;
    const shades = this.#shades;
    this.#wasDriven = true;
    for (let row = 0; row < gates; row++) {
      const start = (gatesReversed ? gates - 1 - row : row) * this.width + firstSource;
      for (let x = 0; x < this.width - 2 * firstSource; x++) {
        const bit = (plane: Uint8Array): number =>
          (plane[row * this.#stride + (x >> 3)] >> (7 - (x & 7))) & 1;
        const wanted = 255 * bit(this.newImage);
        if (isFull) shades[start + x] = wanted;
        else if (bit(this.newImage) !== bit(this.oldImage))
          shades[start + x] = Math.round(wanted + (shades[start + x] - wanted) * GHOST);
      }
    }
  }

  sourceOf(y: number): { row: number; backwards: boolean } {
    const { gates, gatesReversed } = this.#registers;
    return { row: y >= gates ? -1 : gatesReversed ? gates - 1 - y : y, backwards: false };
  }

  scan(y: number, line: Uint32Array): boolean {
    for (let x = 0; x < line.length; x++) line[x] = this.#shades[y * this.width + x] * 0x010101;
    return true;
  }
}
