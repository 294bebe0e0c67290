// The simulator's side of one run. Every engine talks to one of these, so time passes alike on all of them.
import type { Machine } from "../../host-sim/machine.js";
import type { Step } from "../../host-sim/script.js";
import type { Host } from "../../src/platform/host.js";
import { causeOf, Failure } from "../errors.js";
import { Devices } from "./devices.js";
import {
  Ask,
  decodeText,
  Measure,
  REFUSED,
  REPLIED,
  type Reply,
  reply,
  type Request,
  type Thrown,
} from "./protocol.js";
import { Readings } from "./readings.js";
import { Schedule } from "./schedule.js";
import { Settings } from "./settings.js";

/** Without a limit, an app is taken to be endless once it has had this many turns and this much time. */
const ENDLESS_TURNS = 1000;
const ENDLESS_MICROSECONDS = 60e6;
/** How long after its limit an app may take to finish its frame. */
const GRACE_MICROSECONDS = 10e6;
/** This many looks at the clock, a pin or the timers with no time passing are a loop that waits for time. */
const MAX_POLLS = 20_000;

export interface SimulationOptions {
  readonly code?: string;
  readonly flash?: readonly Uint8Array[];
  readonly measure?: Measure;
  readonly forMs?: number;
  /** A Stepper sets the limit. The run does not end there: Ask.Idle gets no reply, and can be asked again. */
  readonly isStepped?: boolean;
  readonly steps?: readonly Step[];
  /** The default is an empty store in memory. */
  readonly settings?: Settings;
  /** Carries out a step other than `wait`, as `Controls.perform` does. */
  perform?(step: Step): number | undefined;
  onLog(line: string): void;
  onIdle?(): void;
  readonly window?: Host["window"];
  readConsole?(): number | undefined;
}

/** How a run ended. */
export type Ending =
  | { readonly kind: "finished" | "endless" }
  | { readonly kind: "threw"; readonly thrown: Thrown }
  | { readonly kind: "failed"; readonly error: Failure };

export class Simulation {
  readonly schedule: Schedule;
  readonly readings: Readings;
  readonly output: Uint8Array[] = [];
  /** Once this is set, the engine is stopped and nothing more that it sent is looked at. */
  ending: Ending | undefined;
  readonly #machine: Machine;
  readonly #options: SimulationOptions;
  readonly #devices: Devices;
  readonly #settings: Settings;
  #turns = 0;
  #polls = 0;
  #polledAt = 0;

  constructor(machine: Machine, options: SimulationOptions) {
    this.#machine = machine;
    this.#options = options;
    this.readings = new Readings(machine);
    this.schedule = new Schedule(machine, options.steps ?? [], (step) => options.perform?.(step));
    this.#devices = new Devices(machine, this.schedule);
    this.#settings = options.settings ?? new Settings();
    if (options.forMs !== undefined) this.schedule.limit = Math.round(options.forMs * 1000);
  }

  /** Serves an engine in another thread or process. What goes wrong is thrown there, or ends the run. */
  serve(request: Request): Reply | undefined {
    if (this.ending) return undefined;
    try {
      const answer = this.perform(request);
      if (answer || request.ask !== Ask.Idle) this.#watch(request.ask);
      return answer;
    } catch (error) {
      if (REPLIED.has(request.ask) && !(error instanceof Failure))
        return reply(REFUSED, Buffer.from(causeOf(error)));
      this.ending = { kind: "failed", error: error instanceof Failure ? error : new Failure(causeOf(error)) };
      return undefined;
    }
  }

  /** Carries out a request, or throws. */
  perform(request: Request): Reply | undefined {
    const { ask, a, b, c, bytes } = request;
    const machine = this.#machine;
    switch (ask) {
      case Ask.Program:
        return reply(this.#options.measure ?? Measure.Nothing, Buffer.from(this.#options.code ?? ""));
      case Ask.Flash:
        return reply(0, this.#options.flash?.[a]);
      case Ask.Now:
        return reply(0, new Uint8Array(Float64Array.of(Math.floor(machine.now / 1000)).buffer));
      case Ask.Idle: {
        this.#options.onIdle?.();
        const timer = this.schedule.next();
        if (!timer && this.#options.isStepped) break;
        if (!timer) this.ending = { kind: "finished" };
        return reply(timer);
      }
      case Ask.Open:
        return reply(this.#devices.open(a, b, c !== 0, decodeText(bytes)) ? 1 : 0);
      case Ask.Call:
        return this.#devices.use(a, b, c, bytes);
      case Ask.Tell:
        this.#devices.use(a, b, c, bytes);
        break;
      case Ask.Setting:
        return this.#settings.serve(b, decodeText(bytes.subarray(0, c)), bytes.subarray(c));
      case Ask.Console:
        return reply(this.#options.readConsole?.() ?? -1);
      case Ask.Delay:
        machine.advance(a * 1000);
        break;
      case Ask.SetTimer:
        this.schedule.set(a, b, c);
        break;
      case Ask.ClearTimer:
        this.schedule.clear(a);
        break;
      case Ask.Log:
        this.#options.onLog(decodeText(bytes));
        break;
      case Ask.Window: {
        const place = this.#options.window?.(JSON.parse(decodeText(bytes)));
        return reply(0, Buffer.from(JSON.stringify(place) ?? ""));
      }
      case Ask.Output:
        this.output.push(bytes);
        break;
      case Ask.Fail: {
        const [name, message, code, stack] = Buffer.from(bytes)
          .toString("latin1")
          .split("\0")
          .map((field) => decodeText(Buffer.from(field, "latin1")));
        this.ending = { kind: "threw", thrown: { name, message, code, stack } };
        break;
      }
      default:
        this.readings.take(request);
    }
    return undefined;
  }

  /** Ends a run that would not end by itself. */
  #watch(ask: Ask): void {
    const { now } = this.#machine;
    const { limit, scriptRunning } = this.schedule;
    if (ask === Ask.Now || ask === Ask.Call || ask === Ask.Idle) {
      this.#polls = now === this.#polledAt ? this.#polls + 1 : 0;
      this.#polledAt = now;
      if (this.#polls > MAX_POLLS) {
        throw new Failure(
          "The app is waiting in a loop for time to pass, but the simulator's clock stands still while an app " +
            "computes. Wait with sleep(ms), or with a timer of 1 ms or more.",
        );
      }
    }
    if (this.#options.isStepped) return;
    if (limit !== undefined) {
      if (
        now > limit + (ask === Ask.EndFrame && !scriptRunning ? 0 : GRACE_MICROSECONDS) &&
        ask !== Ask.Idle
      ) {
        this.ending ??= { kind: "finished" };
      }
    } else if (
      (ask === Ask.Idle && !this.schedule.wasBackground) ||
      ask === Ask.EndFrame ||
      ask === Ask.Delay
    ) {
      const endless = ++this.#turns >= ENDLESS_TURNS && now >= ENDLESS_MICROSECONDS && !scriptRunning;
      if (endless) this.ending ??= { kind: "endless" };
    }
  }
}
