import type { Surroundings } from "./controller.js";
import { type SolomonChip, SolomonController } from "./solomon.js";

/** An address counter that runs through a window, along one axis and then the other. */
export class Counter {
  columns: readonly number[];
  rows: readonly number[];
  column = 0;
  row = 0;
  downwards = false;

  constructor(columns: number, rows: number) {
    this.columns = [0, columns - 1];
    this.rows = [0, rows - 1];
  }

  setColumns(range: readonly number[]): void {
    [this.column] = this.columns = range;
  }

  setRows(range: readonly number[]): void {
    [this.row] = this.rows = range;
  }

  advance(): void {
    const nextColumn = (): boolean =>
      ++this.column > this.columns[1] && ((this.column = this.columns[0]), true);
    const nextRow = (): boolean => ++this.row > this.rows[1] && ((this.row = this.rows[0]), true);
    if (this.downwards ? nextRow() : nextColumn()) (this.downwards ? nextColumn : nextRow)();
  }
}

/** The registers that decide what the rows of an OLED show, at their reset values. */
export class Scan {
  on = false;
  shows: "ram" | "inverse" | "white" | "black" = "ram";
  startLine = 0;
  offset = 0;
  rows: number;
  reversed = false;
  /** Successive rows are driven from the two sides of the chip in turn. */
  alternates: boolean;

  constructor(rows: number, alternates: boolean) {
    this.rows = rows;
    this.alternates = alternates;
  }
}

/** An OLED controller: from its row pins, as the glass is wired to them, to the rows of its RAM. */
export abstract class OledController extends SolomonController {
  protected abstract scanning: Scan;
  readonly #glassAlternates: boolean;

  constructor(chip: SolomonChip, around: Surroundings, glassAlternates = true) {
    super(chip, around);
    this.#glassAlternates = glassAlternates;
  }

  /** The colour that the RAM gives a segment pin. */
  protected abstract dot(segment: number, row: number): number;

  protected get offBecause(): string | undefined {
    return this.scanning.on ? undefined : "the display is off until command 0xAF";
  }

  get inverted(): boolean {
    return this.scanning.shows === "inverse";
  }

  sourceOf(y: number): { row: number; backwards: boolean } {
    const { startLine, offset, rows, reversed, alternates } = this.scanning;
    const { height } = this;
    const half = height / 2;
    const pin = this.#glassAlternates ? (y >> 1) + (y & 1) * half : y;
    const common = alternates ? 2 * (pin % half) + (pin < half ? 0 : 1) : pin;
    const turn = ((reversed ? rows - 1 - common : common) + offset + height) % height;
    return { row: turn < rows ? (turn + startLine) % height : -1, backwards: false };
  }

  scan(y: number, line: Uint32Array): boolean {
    const { shows } = this.scanning;
    const { row } = this.sourceOf(y);
    if (row < 0 || shows === "black") return false;
    for (let x = 0; x < line.length; x++) line[x] = shows === "white" ? 0xffffff : this.dot(x, row);
    return true;
  }

  /** Returns the range, and reports it if it is not within `count` places. */
  protected checked(axis: string, range: readonly number[], count: number): readonly number[] {
    const [first, last] = range;
    if (first <= last && last < count) return range;
    const message = `the window has ${axis} ${first} to ${last}, but the RAM has 0 to ${count - 1}. The end is inclusive; check it and the offsets.`;
    this.report("warning", `outside ${axis}`, message);
    return range.map((place) => place % count);
  }
}
