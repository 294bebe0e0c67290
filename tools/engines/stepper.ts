// Runs an app a stretch of virtual time at a go, and holds it in between.
import type { Machine } from "../../host-sim/machine.js";
import { type Answer, drive, type Engine } from "./engine.js";
import { Ask, type Request } from "./protocol.js";
import type { Simulation } from "./simulation.js";

const GRACE_MICROSECONDS = 10e6;
/** An app that neither waits nor flushes is held at any request, this long after its grace. */
const LAST_RESORT_MICROSECONDS = 1e6;
const HELD = Symbol("held");

export class Stepper {
  /** Resolves once the engine is gone. */
  readonly done: Promise<void>;
  readonly #machine: Machine;
  readonly #simulation: Simulation;
  readonly #stopping = new AbortController();
  #grace = 0;
  #frameEnded = false;
  /** Ends the step in progress. */
  #arrive: (() => void) | undefined;
  /** Serves the request that is held. */
  #resume: (() => void) | undefined;

  /** `simulation` must be stepped. The app stands still until the first `runTo`. */
  constructor(engine: Engine, simulation: Simulation, machine: Machine, patienceMs: number) {
    this.#machine = machine;
    this.#simulation = simulation;
    const serve = (request: Request): Answer | Promise<Answer> => {
      const answer = this.#try(request);
      return answer === HELD ? this.#hold(request) : answer;
    };
    this.done = drive(engine, simulation, patienceMs, { serve, signal: this.#stopping.signal });
    void this.done.then(() => this.#arrive?.());
  }

  /**
   * Resolves when the app is idle at `microseconds` or later, or has ended. An app that is still busy `grace`
   * microseconds after that is held at the end of a frame.
   */
  async runTo(microseconds: number, grace = GRACE_MICROSECONDS): Promise<void> {
    if (this.#simulation.ending) return this.done;
    if (this.#arrive) throw new Error("The app is running already. Await one step before taking the next.");
    this.#simulation.schedule.limit = Math.round(microseconds);
    this.#grace = grace;
    await new Promise<void>((resolve) => {
      this.#arrive = resolve;
      this.#resume?.();
    });
  }

  /** Ends the run, whatever the app is doing. */
  stop(): Promise<void> {
    this.#simulation.ending ??= { kind: "finished" };
    this.#stopping.abort();
    this.#resume?.();
    return this.done;
  }

  #try(request: Request): Answer | typeof HELD {
    const simulation = this.#simulation;
    if (simulation.ending) return undefined;
    const late = this.#machine.now - (simulation.schedule.limit ?? 0) - this.#grace;
    if (!this.#arrive || late > (this.#frameEnded ? 0 : LAST_RESORT_MICROSECONDS)) return HELD;
    this.#frameEnded = request.ask === Ask.EndFrame;
    const answer = simulation.serve(request);
    return request.ask === Ask.Idle && !answer && !simulation.ending ? HELD : answer;
  }

  async #hold(request: Request): Promise<Answer> {
    // A loop, because an idle app may be held for hours, and a chain of promises would grow all the while.
    for (;;) {
      this.#arrive?.();
      this.#arrive = undefined;
      await new Promise<void>((resolve) => (this.#resume = resolve));
      this.#resume = undefined;
      const answer = this.#try(request);
      if (answer !== HELD) return answer;
    }
  }
}
