// One run of a tested app, from power-on: its clock, and what it has done.
import type { Machine, Picture, TraceEntry } from "../../host-sim/machine.js";
import type { Activity, GivenSettings, PanelCommand, StartOptions } from "../../types/testing.js";
import { Verb } from "../engines/protocol.js";
import { Settings } from "../engines/settings.js";
import { Failure } from "../errors.js";
import { type BuiltApp, stepBuilt } from "../run.js";

/** An app that is busy, and not idle, when its time is up is held at the end of a frame this much later. */
const GRACE_MICROSECONDS = 2e6;

function storeOf(given: GivenSettings): Settings {
  const settings = new Settings();
  for (const [key, value] of Object.entries(given)) {
    if (typeof value !== "string" && !(value instanceof Uint8Array))
      throw new TypeError(`The setting "${key}" must be a string or a Uint8Array.`);
    settings.serve(Verb.Write, key, Buffer.from(value));
  }
  return settings;
}

export class Session {
  readonly settings: Settings;
  readonly run: ReturnType<typeof stepBuilt>;
  readonly machine: Machine;
  readonly #entries: TraceEntry[] = [];
  #glass: Picture | undefined;
  /** Why it cannot go on. */
  #failure: Error | undefined;

  constructor(app: BuiltApp, { settings = {}, trace, patienceMs }: StartOptions) {
    this.settings = storeOf(settings);
    const entries = this.#entries;
    const onTrace = (entry: TraceEntry): void => void (trace && entries.push(entry));
    this.run = stepBuilt(app, { settings: this.settings, patienceMs, onTrace });
    this.machine = this.run.machine;
  }

  get glass(): Picture {
    return (this.#glass ??= this.machine.glass());
  }

  get trace(): PanelCommand[] {
    const commands: { time: number; command: number | undefined; parts: string[] }[] = [];
    for (const entry of this.#entries) {
      if ("cmd" in entry || commands.length === 0)
        commands.push({ time: entry.t / 1000, command: "cmd" in entry ? entry.cmd : undefined, parts: [] });
      if ("data" in entry) commands.at(-1)?.parts.push(entry.data);
    }
    return commands.map(({ parts, ...rest }) => ({
      ...rest,
      data: new Uint8Array(Buffer.from(parts.join(""), "hex")),
    }));
  }

  /** Returns a function that tells what has happened since this call. */
  measure(): () => Activity {
    const { machine, readings, log } = this.run;
    const [frameCount, busBytes, lineCount] = [readings.frames.length, machine.busBytes, log.length];
    return () => {
      const frames = readings.frames.slice(frameCount);
      return {
        frames: frames.length,
        pixels: frames.reduce((sum, { pixels }) => sum + pixels, 0),
        busBytes: machine.busBytes - busBytes,
        log: log.slice(lineCount),
      };
    };
  }

  /** Throws what ended the run, if anything has. */
  check(): void {
    if (this.#failure) throw this.#failure;
  }

  async runTo(microseconds: number): Promise<void> {
    await this.run.runTo(microseconds, GRACE_MICROSECONDS);
    this.#glass = undefined;
    const broken = this.machine.problems.find(({ severity }) => severity === "error");
    if (this.run.ended || broken) {
      const { error } = await this.run.stop();
      this.#failure ??= error ?? new Failure(broken?.message ?? "The app's run has ended.");
    }
    this.check();
  }

  async stop(): Promise<void> {
    this.#failure ??= new Failure("The app has been closed. Start it again with restart().");
    await this.run.stop();
  }
}
