import type { Machine } from "../../host-sim/machine.js";
import { type Holder, type MemoryMap, RESERVE_OF, mapOf } from "../../src/galloc/map.js";
import { Ask, decodeText, type Request } from "./protocol.js";

/** All that happened from the end of one flush that sent pixels to the end of the next. */
export interface Frame {
  readonly pixels: number;
  readonly busBytes: number;
  readonly wireMicroseconds: number;
  /** These two are 0 unless RV32 measured them. */
  readonly instructions: number;
  readonly allocated: number;
}

/** Where the core was found, and how often. */
export interface Sample {
  /** How many frames had ended, and how many marks had been passed. */
  readonly frame: number;
  readonly mark: number;
  readonly address: number;
  /** The addresses of the JavaScript functions that were running, innermost first. */
  readonly calls: readonly number[];
  count: number;
}

export interface Mark {
  readonly name: string;
  /** Since the mark before, or since the app's first statement. */
  readonly instructions: number;
}

/** Drawing on a reserve leaves the total as it is, so of two equal maps the one with less in reserve is fuller. */
function isFuller(a: MemoryMap, b: MemoryMap): boolean {
  const total = ({ ram, psram }: MemoryMap): number => ram.used + psram.used;
  const reserved = ({ holders }: MemoryMap): number =>
    holders.reduce(
      (sum, { purpose, ram, psram }) => sum + (purpose.startsWith(RESERVE_OF) ? ram + psram : 0),
      0,
    );
  return (total(a) - total(b) || reserved(b) - reserved(a)) > 0;
}

/** Collects what a run says about its own cost. */
export class Readings {
  readonly frames: Frame[] = [];
  readonly marks: Mark[] = [];
  /** These two are filled when hotspots are measured. `functions` has the bundle's line by bytecode address. */
  readonly samples = new Map<string, Sample>();
  readonly functions = new Map<number, number>();
  bytecode = 0;
  /** Without the static data of our C, which the linker knows. */
  ramPeak = 0;
  /** Slots of XS's stack. Only RV32 measures them. */
  stackPeak = 0;
  /** Who holds which memory, as of the last frame or the last time that the app was idle. */
  memory: MemoryMap = mapOf(0, 0, []);
  /** The fullest that it has been. Only where RAM is measured does this see within a frame. */
  fullestMemory = this.memory;
  /** Called when `memory` has changed. */
  onMemory: ((map: MemoryMap) => void) | undefined;
  onFrame: ((frame: Frame) => void) | undefined;
  #holders: Holder[] = [];
  readonly #machine: Machine;
  #instructions = 0;
  #allocated = 0;
  #atFrame = { instructions: 0, busBytes: 0, wireMicroseconds: 0 };
  #atMark = 0;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  take({ ask, a, b, c, bytes }: Request): void {
    switch (ask) {
      case Ask.Bytecode:
        this.bytecode = a;
        break;
      case Ask.RamPeak:
        this.ramPeak = a;
        this.stackPeak = b;
        break;
      case Ask.Holder:
        this.#holders.push({ purpose: decodeText(bytes), ram: a, psram: b });
        break;
      case Ask.Pools:
        this.memory = mapOf(a, b, this.#holders);
        this.#holders = [];
        if (isFuller(this.memory, this.fullestMemory)) this.fullestMemory = this.memory;
        this.onMemory?.(this.memory);
        break;
      case Ask.Reading:
        this.#instructions = (a >>> 0) + b * 2 ** 32;
        this.#allocated = c;
        break;
      case Ask.Sample:
        this.#sample(a >>> 0, [...new Uint32Array(Uint8Array.from(bytes).buffer)]);
        break;
      case Ask.Function:
        this.functions.set(a >>> 0, b);
        break;
      case Ask.Mark:
        this.marks.push({ name: decodeText(bytes), instructions: this.#instructions - this.#atMark });
        this.#atMark = this.#instructions;
        break;
      case Ask.EndFrame:
        this.#endFrame(a);
        break;
      default:
        throw new Error(`The engine sent request ${ask}, which does not exist.`);
    }
  }

  #sample(address: number, calls: number[]): void {
    const [frame, mark] = [this.frames.length, this.marks.length];
    const key = [frame, mark, address, calls].join();
    const known = this.samples.get(key);
    if (known) known.count++;
    else this.samples.set(key, { frame, mark, address, calls, count: 1 });
  }

  #endFrame(pixels: number): void {
    const { busBytes, wireMicroseconds } = this.#machine;
    this.frames.push({
      pixels,
      busBytes: busBytes - this.#atFrame.busBytes,
      wireMicroseconds: wireMicroseconds - this.#atFrame.wireMicroseconds,
      instructions: this.#instructions - this.#atFrame.instructions,
      allocated: this.#allocated,
    });
    this.#atFrame = { instructions: this.#instructions, busBytes, wireMicroseconds };
    this.onFrame?.(this.frames[this.frames.length - 1]);
  }
}
