// The SSD1306 and the SH1106: one bit a dot, in pages of eight rows.
import { type Surroundings, scramble } from "./controller.js";
import { Counter, OledController, Scan } from "./oled.js";
import { type SolomonChip, counted } from "./solomon.js";

const SHARED = "00-1F 40-7F A0 A1 A4-A7 AE AF B0-B7 C0-CF E3";
const SHARED_WITH_ONE = "81 A8 D3 D5 D9 DA DB";

export const SSD1306: SolomonChip = {
  name: "SSD1306",
  width: 128,
  height: 64,
  plainParameters: true,
  parameterCount: counted({
    0: `${SHARED} 2E 2F`,
    1: `${SHARED_WITH_ONE} 20 23 8D AD D6`,
    2: "21 22 A3",
    5: "29 2A",
    6: "26 27",
  }),
};

export const SH1106: SolomonChip = {
  name: "SH1106",
  width: 132,
  height: 64,
  plainParameters: true,
  parameterCount: counted({ 0: `${SHARED} 30-33 E0 EE`, 1: `${SHARED_WITH_ONE} AD` }),
};

const PAGE_MODE = 2;

class Registers {
  mode = PAGE_MODE;
  mirrored = false;
  contrast = 0x7f;
  allLit = false;
  inverse = false;
  /** Whether the supply of the glass has been turned on or off; undefined as it starts. */
  pump: boolean | undefined;
}

export class PageOled extends OledController {
  protected scanning = new Scan(this.height, true);
  #registers = new Registers();
  #counter = new Counter(this.width, this.height >> 3);
  /** A byte for each segment pin of each page. */
  readonly #ram = scramble(new Uint8Array((this.width * this.height) >> 3));
  readonly #startsPumping: boolean;

  constructor(chip: SolomonChip, around: Surroundings, glassAlternates: boolean) {
    super(chip, around, glassAlternates);
    this.#startsPumping = chip.name !== SSD1306.name;
  }

  protected override get offBecause(): string | undefined {
    const isPumping = this.#registers.pump ?? this.#startsPumping;
    return super.offBecause ?? (isPumping ? undefined : "the charge pump is off");
  }

  get brightness(): number {
    return Math.min(1, (this.#registers.contrast + 16) / (0x7f + 16));
  }

  protected reset(): void {
    this.scanning = new Scan(this.height, true);
    this.#registers = new Registers();
    this.#counter = new Counter(this.width, this.height >> 3);
    scramble(this.#ram);
  }

  protected execute(code: number, parameters: readonly number[]): void {
    const { scanning } = this;
    const [registers, counter, [value]] = [this.#registers, this.#counter, parameters];
    const isPaged = registers.mode === PAGE_MODE;
    if (code < 0x10) counter.column = (counter.column & 0xf0) | code;
    else if (code < 0x20) counter.column = (counter.column & 15) | ((code & 15) << 4);
    else if (code === 0x20) counter.downwards = (registers.mode = value & 3) === 1;
    else if (code === 0x21 && !isPaged) counter.setColumns(this.checked("columns", parameters, this.width));
    // Drivers commonly end the pages at 0xFF, of which the chip takes three bits.
    else if (code === 0x22 && !isPaged) counter.setRows([value & 7, parameters[1] & 7]);
    else if (code === 0x21 || code === 0x22)
      this.report("warning", "window", "a window was set in page mode, and ignored. Send 0x20 0x00 first.");
    else if (code === 0x2f) this.report("warning", "marquee", "scrolling by itself (0x2F) is not emulated.");
    else if (code >= 0x40 && code < 0x80) scanning.startLine = code & 63;
    else if (code === 0x81) registers.contrast = value;
    else if (code === 0x8d) registers.pump = (value & 4) !== 0;
    else if (code === 0xad && this.#startsPumping) registers.pump = (value & 1) !== 0;
    else if (code >> 1 === 0xa0 >> 1) registers.mirrored = code === 0xa1;
    else if (code >> 1 === 0xa4 >> 1) registers.allLit = code === 0xa5;
    else if (code >> 1 === 0xa6 >> 1) registers.inverse = code === 0xa7;
    else if (code === 0xa8) scanning.rows = (value & 63) + 1;
    else if (code >> 1 === 0xae >> 1) scanning.on = code === 0xaf;
    else if (code >> 3 === 0xb0 >> 3) counter.row = code & 7;
    else if (code >> 4 === 0xc) scanning.reversed = (code & 8) !== 0;
    else if (code === 0xd3) scanning.offset = value & 63;
    else if (code === 0xda) scanning.alternates = (value & 0x10) !== 0;
    scanning.shows = registers.allLit ? "white" : registers.inverse ? "inverse" : "ram";
  }

  /** The columns are mirrored as they are written, so what the RAM holds already stays where it is. */
  protected store(byte: number): void {
    const { width } = this;
    const counter = this.#counter;
    const { column, row } = counter;
    if (column < width) {
      const segment = this.#registers.mirrored ? width - 1 - column : column;
      this.#ram[row * width + segment] = byte;
      for (let bit = 0; this.written && bit < 8; bit++) this.written[(8 * row + bit) * width + segment] = 1;
    }
    if (this.#registers.mode === PAGE_MODE) counter.column = column + 1 < width ? column + 1 : 0;
    else counter.advance();
  }

  protected dot(segment: number, row: number): number {
    return ((this.#ram[(row >> 3) * this.width + segment] >> (row & 7)) & 1) * 0xffffff;
  }
}
