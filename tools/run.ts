// Runs an app on one of the three engines. The commands, the benchmark and the tests all come through here.
import type { BoardDescription, Rotation } from "../drivers/boards/description.js";
import { Controls } from "../host-sim/input/controls.js";
import { Machine, type Problem, type TraceEntry } from "../host-sim/machine.js";
import { screenshot } from "../host-sim/screenshot.js";
import { parseScript, ScriptError, type Step } from "../host-sim/script.js";
import { Wires } from "../host-sim/wires.js";
import type { MemoryMap } from "../src/galloc/map.js";
import type { Host } from "../src/platform/host.js";
import { AppError, placeError } from "./app/app-error.js";
import { type Bundle, bundleApp } from "./app/bundle.js";
import { checkTypes } from "./app/check.js";
import { findEntry, isTypeScript } from "./app/resolve.js";
import { chooseBoard, DEFAULT_BOARD } from "./boards.js";
import { drive, type Engine, type EngineName } from "./engines/engine.js";
import { nodeEngine } from "./engines/node.js";
import { processEngine } from "./engines/process.js";
import type { Measure } from "./engines/protocol.js";
import type { Frame, Readings } from "./engines/readings.js";
import type { Schedule } from "./engines/schedule.js";
import { Settings } from "./engines/settings.js";
import { Simulation } from "./engines/simulation.js";
import { Stepper } from "./engines/stepper.js";
import { Failure } from "./errors.js";
import { readBytes, writeWhole } from "./files.js";
import { buildEngine, type BuiltEngine } from "./native/build.js";
import { desktopToolchain, qemuCommand, rv32Toolchain } from "./native/toolchains.js";

const PATIENCE_MS = 60_000;

export interface BuildOptions {
  /** The default is "node". */
  readonly engine?: EngineName;
  /** A preset's name, or a bare description without a driver. */
  readonly board?: string | BoardDescription;
  readonly rotation?: Rotation;
  /** On "xs", builds our C and the kernels with ASan and UBSan. GGI_SANITIZE=1 makes that the default. */
  readonly sanitize?: boolean;
  /** On "rv32", builds an engine for `Measure.Hotspots`. */
  readonly isSampled?: boolean;
  /** The default is true. An app in JavaScript is never checked. */
  readonly typeCheck?: boolean;
  /** What the app finds, in flash, as the `inputs` of "ggi:run". */
  readonly inputs?: readonly Uint8Array[];
  /** Takes the place of `bundleApp`. */
  readonly bundler?: typeof bundleApp;
  /** Told what a person who is waiting would want to know. */
  onNotice?(text: string): void;
}

export interface RunOptions {
  /** Milliseconds of virtual time. */
  readonly forMs?: number;
  /** A script file. */
  readonly script?: string;
  /** The file that holds the board's settings between runs. Without it they start empty. */
  readonly settings?: string | Settings;
  /** Called before the app starts, to attach chips and inject faults. */
  prepare?(machine: Machine): void;
  /** False leaves out the script's screenshots. */
  readonly screenshots?: boolean;
  /** Only "rv32" measures, but for the peak of the heap, which "xs" gives too. */
  readonly measure?: Measure;
  /** How long, in real time, the app may compute without a word before it is stopped. */
  readonly patienceMs?: number;
  /** Gives the next byte that is sent to the board's console, if one is waiting. */
  readConsole?(): number | undefined;
  /** With `onLog` or `onTrace`, the result does not keep the log or the trace. */
  onLog?(line: string): void;
  onTrace?(entry: TraceEntry): void;
  onProblem?(problem: Problem): void;
  /** Called with who holds which memory, when a frame ends or the app goes idle and that has changed. */
  onMemory?(map: MemoryMap): void;
  onFrame?(frame: Frame): void;
  /** Called when the app starts to wait, before any time passes. */
  onIdle?(): void;
  /** Answers Wmh. Without it the panel is bare, as on a board. */
  readonly window?: Host["window"];
  onNotice?(text: string): void;
}

export interface RunResult {
  readonly log: string[];
  readonly trace: TraceEntry[];
  readonly problems: readonly Problem[];
  readonly machine: Machine;
  /** All that the app gave to `output` of "ggi:run". */
  readonly output: Uint8Array;
  readonly readings: Readings;
  /** What ended the run early: an AppError if the app threw. */
  readonly error: Failure | undefined;
}

/** An app that is ready to run, any number of times. */
export interface BuiltApp {
  readonly entry: string;
  readonly options: BuildOptions;
  readonly board: BoardDescription;
  readonly bundle: Bundle;
  /** Absent on "node". */
  readonly native?: BuiltEngine;
  readonly engine: Engine;
}

/** Checks, bundles and compiles `app`, a source file or a folder with a main.ts. Throws a Failure. */
export async function buildApp(app: string, options: BuildOptions = {}): Promise<BuiltApp> {
  const { engine: name = "node", sanitize = process.env.GGI_SANITIZE === "1", inputs = [] } = options;
  const { description: board, source } = await chooseBoard(
    options.board ?? DEFAULT_BOARD,
    options.rotation,
    options.typeCheck,
  );
  const entry = findEntry(app);
  if (options.typeCheck !== false && isTypeScript(entry)) checkTypes(entry);
  const bundle = await (options.bundler ?? bundleApp)({
    entry,
    target: name === "node" ? "node" : "xs",
    board: source,
    inputs,
  });
  for (const warning of bundle.warnings) options.onNotice?.(warning);
  const built = { entry, options, board, bundle };
  if (name === "node") return { ...built, engine: nodeEngine };
  const toolchain = name === "xs" ? desktopToolchain(sanitize) : await rv32Toolchain();
  const native = await buildEngine(toolchain, bundle, options.onNotice, options.isSampled);
  const engine =
    name === "xs"
      ? processEngine("XS", native.program, [])
      : processEngine("QEMU", ...qemuCommand(native.program));
  return { ...built, native, engine };
}

/** A script's steps. Throws a Failure for a mistake, or for a step that the board cannot take. */
export function readScript(file: string, board: BoardDescription): Step[] {
  try {
    const steps = parseScript(readBytes(file), file);
    // A rehearsal on spare wires finds the steps that this board cannot take.
    const controls = new Controls(board, new Wires());
    for (const step of steps) {
      try {
        controls.perform(step);
      } catch (error) {
        throw new ScriptError(file, step.line, (error as Error).message);
      }
    }
    return steps;
  } catch (error) {
    throw error instanceof ScriptError ? new Failure(error.message) : error;
  }
}

/** RV32's XS is a release build and knows no lines. The same run on another engine finds them. */
async function placeElsewhere(
  app: BuiltApp,
  { forMs, script }: RunOptions,
  error: AppError,
): Promise<AppError> {
  for (const engine of ["node", "xs"] as const) {
    const quiet = { forMs, script, screenshots: false, onLog() {}, onTrace() {} };
    const again = await runApp(app.entry, { ...app.options, ...quiet, engine, typeCheck: false }).catch(
      () => undefined,
    );
    const found = again?.error;
    if (found instanceof AppError && found.place && found.thrown.name === error.thrown.name) {
      return new AppError(error.thrown, found.calls);
    }
  }
  return error;
}

async function errorOf(
  { ending }: Simulation,
  app: BuiltApp,
  options: RunOptions,
): Promise<Failure | undefined> {
  if (ending?.kind === "failed") return ending.error;
  if (ending?.kind !== "threw") return undefined;
  if (app.options.engine !== "rv32") return placeError(ending.thrown, app.bundle);
  const error = new AppError(ending.thrown);
  // Another engine would take long to fill its larger heap, and would do so at another line.
  const placeable = ending.thrown.name !== "" && ending.thrown.code !== "engine-heap";
  return placeable ? placeElsewhere(app, options, error) : error;
}

/** A run that has not started. `result` is for when its engine is gone. */
interface Prepared extends Pick<RunResult, "machine" | "log" | "trace"> {
  readonly simulation: Simulation;
  result(): Promise<RunResult>;
}

function prepareRun(app: BuiltApp, options: RunOptions, isStepped: boolean): Prepared {
  const log: string[] = [];
  const trace: TraceEntry[] = [];
  const {
    onLog = (line) => log.push(line),
    onTrace = (entry) => trace.push(entry),
    onProblem,
    script,
  } = options;
  const machine = new Machine(app.board, { onTrace, onProblem });
  options.prepare?.(machine);
  const pictures: Promise<unknown>[] = [];
  const simulation = new Simulation(machine, {
    code: app.bundle.code,
    flash: app.bundle.flash,
    measure: options.measure,
    readConsole: options.readConsole,
    forMs: options.forMs,
    isStepped,
    settings: options.settings instanceof Settings ? options.settings : new Settings(options.settings),
    steps: script === undefined ? [] : readScript(script, app.board),
    perform(step) {
      if (step.kind !== "screenshot") return machine.controls.perform(step);
      if (options.screenshots === false) return undefined;
      const written = screenshot(machine).then((png) => writeWhole(step.file, png));
      pictures.push(written.catch((error: unknown) => error));
      return undefined;
    },
    onLog,
    onIdle: options.onIdle,
    window: options.window,
  });
  simulation.readings.onMemory = options.onMemory;
  simulation.readings.onFrame = options.onFrame;

  async function result(): Promise<RunResult> {
    const unwritten = (await Promise.all(pictures)).find(Boolean);
    if (unwritten && !(unwritten instanceof Failure)) throw unwritten;
    const error = (await errorOf(simulation, app, options)) ?? (unwritten as Failure | undefined);
    if (simulation.ending?.kind === "endless") {
      const seconds = Math.floor(machine.now / 1e6);
      options.onNotice?.(
        `The app does not end by itself, and was stopped after ${seconds} s of virtual time. Choose the time with --for MS.`,
      );
    }
    const step = simulation.schedule.pendingStep;
    if (step && !error) options.onNotice?.(`${script}:${step.line}: the run ended before this step.`);
    const { readings, output } = simulation;
    return {
      log,
      trace,
      problems: machine.problems,
      machine,
      output: Buffer.concat(output),
      readings,
      error,
    };
  }

  return { machine, log, trace, simulation, result };
}

/** Runs a built app from power-on. */
export async function runBuilt(app: BuiltApp, options: RunOptions = {}): Promise<RunResult> {
  const { simulation, result } = prepareRun(app, options, false);
  await drive(app.engine, simulation, options.patienceMs ?? PATIENCE_MS);
  return result();
}

/** A run whose time moves only when it is told to. Between its steps it does not keep the process alive. */
export interface SteppedRun
  extends Pick<RunResult, "machine" | "log" | "trace" | "readings">, Pick<Stepper, "runTo"> {
  readonly schedule: Schedule;
  /** Whether it was stopped or has failed. */
  readonly ended: boolean;
  stop(): Promise<RunResult>;
}

/** Powers a board on, and leaves the passing of time to the caller. */
export function stepBuilt(app: BuiltApp, options: Omit<RunOptions, "forMs"> = {}): SteppedRun {
  const { simulation, result, ...parts } = prepareRun(app, options, true);
  const stepper = new Stepper(app.engine, simulation, parts.machine, options.patienceMs ?? PATIENCE_MS);
  let stopped: Promise<RunResult> | undefined;
  return {
    ...parts,
    readings: simulation.readings,
    schedule: simulation.schedule,
    get ended() {
      return simulation.ending !== undefined;
    },
    runTo: (microseconds, grace) => stepper.runTo(microseconds, grace),
    stop: () => (stopped ??= stepper.stop().then(result)),
  };
}

/** Builds and runs an app. What stops it from starting is thrown; what stops it later is the result's `error`. */
export async function runApp(app: string, options: BuildOptions & RunOptions = {}): Promise<RunResult> {
  return runBuilt(await buildApp(app, options), options);
}
