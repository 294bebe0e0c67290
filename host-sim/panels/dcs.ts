import type { Problem } from "../problems.js";
import type { Controller, Surroundings } from "./controller.js";
import type { DcsChip, VendorEffects } from "./dcs-chips.js";
import {
  CONFIRMED_PARAMETERS,
  Dcs,
  describe,
  hex,
  isCommon,
  Madctl,
  parameterCount,
} from "./dcs-commands.js";
import { DcsRam, type Span } from "./dcs-ram.js";
import { DcsTiming } from "./dcs-timing.js";

const COLMOD_DEPTHS: Partial<Record<number, 12 | 16 | 18>> = { 3: 12, 5: 16, 6: 18 };
/** No vendor command that changes the picture has more parameters than this. */
const MAX_VENDOR_PARAMETERS = 16;

/** A scan of the glass at 60 Hz, and the blank time that starts it, in microseconds. */
const SCAN = 16_667;
const BLANK = 300;

/** What the bytes sent with D/C high currently mean. */
type Expecting = "command" | "parameters" | "vendor" | "pixels" | "anything";

/** The registers outside the RAM's addressing, at their reset values. */
class Registers {
  asleep = true;
  displayOn = false;
  inverted = false;
  idle = false;
  partial = false;
  partialArea: Span | undefined;
  scrolling = false;
  scrollArea: Span | undefined;
  scrollStart = 0;
  madctl = 0;
  signalsTearing = false;
  vendor: VendorEffects = {};
}

/** A controller of the MIPI DCS family. */
export class DcsController implements Controller {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly modeWithoutSelect: number | undefined;
  readonly #chip: DcsChip;
  readonly #around: Surroundings;
  written?: Uint8Array;
  readonly #ram: DcsRam;
  readonly #timing: DcsTiming;
  #registers = new Registers();
  #expecting: Expecting = "command";
  #code = 0;
  #parameters: number[] = [];

  constructor(chip: DcsChip, around: Surroundings) {
    this.name = chip.name;
    this.width = chip.width;
    this.height = chip.height;
    this.modeWithoutSelect = chip.modeWithoutSelect;
    this.#chip = chip;
    this.#around = around;
    this.#ram = new DcsRam(chip.width, chip.height);
    this.#timing = new DcsTiming(chip.name, around);
  }

  get darkBecause(): string | undefined {
    if (this.#timing.held) return "the panel's reset pin is low";
    if (this.#registers.asleep) return `the panel is asleep until ${describe(Dcs.SLPOUT)}`;
    return this.#registers.displayOn ? undefined : `the display is off until ${describe(Dcs.DISPON)}`;
  }

  get bgr(): boolean {
    return (this.#madctl & Madctl.BGR) !== 0;
  }

  get inverted(): boolean {
    return this.#registers.inverted !== (this.#registers.vendor.invert ?? false);
  }

  get tearing(): 0 | 1 {
    const { signalsTearing, asleep } = this.#registers;
    return signalsTearing && !asleep && this.#around.now() % SCAN < BLANK ? 1 : 0;
  }

  get #madctl(): number {
    return this.#registers.madctl ^ (this.#registers.vendor.madctl ?? 0);
  }

  holdReset(held: boolean): void {
    if (this.#timing.holdReset(held)) this.#reset();
  }

  command(code: number): void {
    this.#endCommand();
    this.#code = code;
    this.#parameters = [];
    this.#expecting = "anything";
    if (!this.#timing.admit(code)) return;

    const chip = this.#chip;
    if (chip.effects?.[code]) {
      this.#expecting = "vendor";
    } else if (isCommon(code) && !chip.lacks?.includes(code)) {
      this.#expecting = "parameters";
      if (parameterCount(code) === 0) this.#execute();
    } else if (chip.tuning && !chip.tuning.includes(code)) {
      this.#report(
        "warning",
        `unknown ${code}`,
        `${describe(code)} is not known to the emulator and was ignored. Check that the driver is for this chip.`,
      );
    }
  }

  data(bytes: Readonly<Uint8Array>): void {
    if (this.#timing.held) return;
    switch (this.#expecting) {
      case "pixels":
        return this.#ram.write(bytes, this.written);
      case "parameters":
        return this.#takeParameters(bytes);
      case "vendor":
        return this.#takeVendorParameters(bytes);
      case "command":
        return this.#report(
          "error",
          "no command",
          "data arrived before any command and was ignored. Set the D/C pin low for a command byte.",
        );
    }
  }

  sourceOf(y: number): { row: number; backwards: boolean } {
    const { mirrorX, mirrorY } = this.#registers.vendor;
    return { row: this.#scrolled(mirrorY ? this.height - 1 - y : y), backwards: mirrorX ?? false };
  }

  scan(y: number, line: Uint32Array): boolean {
    const { vendor, partial, partialArea, idle } = this.#registers;
    const gate = vendor.mirrorY ? this.height - 1 - y : y;
    if (partial && partialArea && !covers(partialArea, gate)) return false;
    const start = this.#scrolled(gate) * this.width;
    line.set(this.#ram.pixels.subarray(start, start + this.width));
    if (vendor.mirrorX) line.reverse();
    if (idle) line.forEach((pixel, x) => (line[x] = ((pixel >> 7) & 0x010101) * 0xff));
    return true;
  }

  /** The RAM row that line `y` shows. */
  #scrolled(y: number): number {
    const { scrolling, scrollArea, scrollStart } = this.#registers;
    const { start, end } = scrollArea ?? { start: 0, end: this.height - 1 };
    if (!scrolling || y < start || y > end) return y;
    const size = end - start + 1;
    return start + ((((y - start + scrollStart - start) % size) + size) % size);
  }

  #reset(): void {
    this.#registers = new Registers();
    this.#ram.reset();
    this.#timing.noteReset();
    this.#expecting = "command";
  }

  #takeParameters(bytes: Readonly<Uint8Array>): void {
    const wanted = parameterCount(this.#code);
    if (wanted === Infinity) return;
    const missing = wanted - this.#parameters.length;
    this.#parameters.push(...bytes.subarray(0, missing));
    if (missing > 0 && bytes.length >= missing) this.#execute();
    if (bytes.length > missing) {
      this.#report(
        "warning",
        `surplus ${this.#code}`,
        `${describe(this.#code)} takes ${countOf(wanted)}, but more came and were ignored. ` +
          "Check the count, and that D/C is low for the next command.",
      );
    }
  }

  #takeVendorParameters(bytes: Readonly<Uint8Array>): void {
    this.#parameters.push(...bytes.subarray(0, MAX_VENDOR_PARAMETERS - this.#parameters.length));
    const effects = this.#chip.effects?.[this.#code](this.#parameters);
    this.#registers.vendor = { ...this.#registers.vendor, ...effects };
    this.#ram.order = this.#madctl;
  }

  /** Checks that the command in progress was complete. */
  #endCommand(): void {
    const code = this.#code;
    if (this.#expecting === "pixels" && this.#ram.finish() > 0) {
      this.#report(
        "warning",
        "broken pixel",
        `${describe(code)} ended in the middle of a pixel of ${this.#ram.depth} bits. ` +
          `Send whole pixels, in the format that ${describe(Dcs.COLMOD)} selected.`,
      );
    }
    const wanted = parameterCount(code);
    if (this.#expecting === "parameters" && wanted < Infinity && this.#parameters.length < wanted) {
      this.#report(
        CONFIRMED_PARAMETERS.includes(code) ? "error" : "warning",
        `short ${code}`,
        `${describe(code)} takes ${countOf(wanted)}, but got ${this.#parameters.length} and was ignored. ` +
          "Send them all, with D/C high.",
      );
    }
  }

  /** Carries out a common command whose parameters have all arrived. */
  #execute(): void {
    const code = this.#code;
    const registers = this.#registers;
    const bytes = this.#parameters;
    const word = (index: number): number => (bytes[2 * index] << 8) | bytes[2 * index + 1];
    switch (code) {
      case Dcs.SWRESET:
        return this.#reset();
      case Dcs.SLPIN:
      case Dcs.SLPOUT:
        registers.asleep = code === Dcs.SLPIN;
        return;
      case Dcs.PTLON:
      case Dcs.NORON:
        registers.partial = code === Dcs.PTLON;
        registers.scrolling = false;
        return;
      case Dcs.INVOFF:
      case Dcs.INVON:
        registers.inverted = code === Dcs.INVON;
        return;
      case Dcs.DISPOFF:
      case Dcs.DISPON:
        registers.displayOn = code === Dcs.DISPON;
        return;
      case Dcs.IDMOFF:
      case Dcs.IDMON:
        registers.idle = code === Dcs.IDMON;
        return;
      case Dcs.TEOFF:
      case Dcs.TEON:
        registers.signalsTearing = code === Dcs.TEON;
        return;
      case Dcs.CASET:
        this.#ram.columns = { start: word(0), end: word(1) };
        return;
      case Dcs.RASET:
        this.#ram.rows = { start: word(0), end: word(1) };
        return;
      case Dcs.RAMWR:
      case Dcs.RAMWRC:
        return this.#startWrite();
      case Dcs.PTLAR:
        return this.#setPartialArea(word(0), word(1));
      case Dcs.VSCRDEF:
        return this.#setScrollArea(word(0), word(1), word(2));
      case Dcs.VSCSAD:
        return this.#scrollTo(word(0));
      case Dcs.MADCTL:
        registers.madctl = bytes[0];
        this.#ram.order = this.#madctl;
        return;
      case Dcs.COLMOD:
        return this.#setDepth(bytes[0]);
    }
  }

  #startWrite(): void {
    const ram = this.#ram;
    // The window is checked here and not when it is set, because MADCTL may come between the two.
    this.#checkSpan(Dcs.CASET, "columns", ram.columns, ram.columnCount);
    this.#checkSpan(Dcs.RASET, "rows", ram.rows, ram.rowCount);
    if (this.#code === Dcs.RAMWR) ram.rewind();
    this.#expecting = "pixels";
  }

  #checkSpan(code: number, axis: string, span: Span | undefined, count: number): void {
    if (!span || (span.start <= span.end && span.end < count)) return;
    const window = `${describe(code)} set ${axis} ${span.start} to ${span.end}`;
    if (span.start > span.end) {
      this.#report(
        "warning",
        `reversed ${axis}`,
        `${window}, which is reversed, so the pixels are lost. Send the start, then the inclusive end, high bytes first.`,
      );
    } else {
      this.#report(
        "error",
        `outside ${axis}`,
        `${window}, but with MADCTL ${hex(this.#registers.madctl)} the RAM has ${axis} 0 to ${count - 1}. ` +
          "The end is inclusive; check it, the offsets and the rotation.",
      );
    }
  }

  #setPartialArea(start: number, end: number): void {
    this.#registers.partialArea = { start, end };
    if (start < this.height && end < this.height) return;
    this.#report(
      "warning",
      "partial area",
      `${describe(Dcs.PTLAR)} set rows ${start} to ${end}. Keep both within 0 to ${this.height - 1}.`,
    );
  }

  #setScrollArea(top: number, size: number, bottom: number): void {
    if (top + size + bottom === this.height) {
      this.#registers.scrollArea = { start: top, end: top + size - 1 };
      return;
    }
    this.#report(
      "warning",
      "scroll area",
      `${describe(Dcs.VSCRDEF)} gave ${top} + ${size} + ${bottom} rows and was ignored. ` +
        `Make them add up to the RAM's ${this.height}, also where the glass is smaller.`,
    );
  }

  #scrollTo(row: number): void {
    const registers = this.#registers;
    registers.scrolling = true;
    registers.scrollStart = row;
    const { start, end } = registers.scrollArea ?? { start: 0, end: this.height - 1 };
    if (start > end || (row >= start && row <= end)) return;
    this.#report(
      "warning",
      "scroll start",
      `${describe(Dcs.VSCSAD)} scrolled to row ${row}. Keep it within the scroll area, rows ${start} to ${end}.`,
    );
  }

  #setDepth(colmod: number): void {
    const depth = COLMOD_DEPTHS[colmod & 7];
    if (depth && this.#chip.depths.includes(depth)) {
      this.#ram.depth = depth;
      return;
    }
    const choices = this.#chip.depths.map(
      (bits) => `${{ 12: "0x53", 16: "0x55", 18: "0x66" }[bits]} (${bits} bits)`,
    );
    this.#report(
      depth === 12 ? "warning" : "error", // Which chips lack 12 bits is unconfirmed.
      "depth",
      `${describe(Dcs.COLMOD)} ${hex(colmod)} is no format of this chip and was ignored. Use ${choices.join(" or ")}.`,
    );
  }

  #report(severity: Problem["severity"], rule: string, message: string): void {
    this.#around.problems.report(severity, `${this.name} ${rule}`, `${this.name}: ${message}`);
  }
}

/** A partial area that ends before it starts wraps around the bottom of the glass. */
function covers({ start, end }: Span, row: number): boolean {
  return start <= end ? row >= start && row <= end : row >= start || row <= end;
}

function countOf(parameters: number): string {
  return `${parameters || "no"} parameter${parameters === 1 ? "" : "s"}`;
}
