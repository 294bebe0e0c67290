// Measures an app on RV32, by the rules of docs/benchmark.md.
import type { MemoryMap } from "../../src/galloc/map.js";
import { Measure } from "../engines/protocol.js";
import type { Mark } from "../engines/readings.js";
import { Failure } from "../errors.js";
import { stackSlots } from "../moddable/heap.js";
import { type BuiltApp, runBuilt, type RunOptions, type RunResult } from "../run.js";
import { nativeSizes, type Sizes } from "./sizes.js";

export interface ProfileFrame {
  readonly instructions: number;
  readonly pixels: number;
  readonly busBytes: number;
  /** At one instruction a cycle. */
  readonly cpuMs: number;
  readonly wireMs: number;
  /** Bytes taken from XS's heap, garbage included. */
  readonly allocated: number;
}

/** What `ggi profile --json` prints. Sizes are in bytes. */
export interface Profile {
  readonly frames: readonly ProfileFrame[];
  readonly marks: readonly Mark[];
  readonly ram: { readonly peak: number };
  /** In slots: the deepest that XS's stack was, and what `ggi build` gives this app. */
  readonly stack: { readonly peak: number; readonly size: number };
  /** Who held which memory when the allocator was at its fullest. */
  readonly memory: MemoryMap;
  readonly flash: { readonly bytecode: number; readonly native: number; readonly assets: number };
  /** What the whole of XS and the C library take besides: their code and constants, and their static data. */
  readonly engine: Readonly<Sizes>;
}

/** Runs the app once more for another measure. The user has seen its log and files from the first run. */
export async function measureAgain(
  app: BuiltApp,
  { forMs, script }: RunOptions,
  measure: Measure,
): Promise<RunResult> {
  return runBuilt(app, { forMs, script, measure, screenshots: false, onLog() {}, onTrace() {} });
}

/** `app` must be built for "rv32". Throws what ends it early. */
export async function profileApp(
  app: BuiltApp,
  options: RunOptions = {},
): Promise<RunResult & { profile: Profile }> {
  if (app.options.engine !== "rv32" || !app.native) throw new TypeError("Only RV32 can be profiled.");
  const timed = await runBuilt(app, { ...options, measure: Measure.Instructions });
  if (timed.error) throw timed.error;
  const sized = await measureAgain(app, options, Measure.Ram);
  if (sized.error)
    throw new Failure(`The app failed when it was run again to measure RAM:\n${sized.error.message}`);

  const { kernels, engine } = nativeSizes(app.native);
  const profile: Profile = {
    frames: timed.readings.frames.map(({ instructions, pixels, busBytes, wireMicroseconds, allocated }) => ({
      instructions,
      pixels,
      busBytes,
      cpuMs: Math.round((instructions * 1e6) / app.board.cpuHz) / 1000,
      wireMs: wireMicroseconds / 1000,
      allocated,
    })),
    marks: timed.readings.marks,
    ram: { peak: sized.readings.ramPeak + kernels.ram },
    stack: { peak: sized.readings.stackPeak, size: stackSlots(/\bfunction openUi\b/.test(app.bundle.code)) },
    memory: sized.readings.fullestMemory,
    flash: {
      bytecode: timed.readings.bytecode,
      native: kernels.flash,
      assets: app.bundle.flash.reduce((sum, file) => sum + file.length, 0),
    },
    engine,
  };
  return { ...timed, profile };
}
