import { Failure } from "../errors.js";
import type { Reply, Request } from "./protocol.js";
import type { Simulation } from "./simulation.js";

export type EngineName = "node" | "xs" | "rv32";

/** The reply, if the request has one and the run goes on. */
export type Answer = Reply | undefined;

export interface EngineEvents {
  /** A promise holds the engine: it passes on no other request until that is kept. */
  request(request: Request): Answer | Promise<Answer>;
  /** The engine is gone. `cause` is the message to show if nobody asked it to stop. */
  exit(cause: string): void;
}

/** Starts an engine, and returns the function that stops it. It keeps the process alive only while it is stopping. */
export type Engine = (events: EngineEvents) => () => void;

/** What stands between an engine and its simulation, to hold it or to stop it. */
export interface Gate {
  serve(request: Request): Answer | Promise<Answer>;
  readonly signal?: AbortSignal;
}

/** Runs an engine until the simulation has an ending and the engine is gone. */
export function drive(
  engine: Engine,
  simulation: Simulation,
  patienceMs: number,
  gate: Gate = simulation,
): Promise<void> {
  return new Promise((resolve) => {
    const fail = (cause: string): void => {
      simulation.ending ??= { kind: "failed", error: new Failure(cause) };
    };
    let isHeld = false;
    // This is what keeps the process alive, so a run that is held and forgotten does not.
    const watchdog = setTimeout(() => {
      if (isHeld) return;
      fail(
        `The app has computed for ${patienceMs / 1000} s without a flush, a timer or a line of log, ` +
          "and was stopped. Look for a loop that never ends.",
      );
      stop();
    }, patienceMs);
    const settle = (answer: Answer): Answer => {
      isHeld = false;
      if (simulation.ending) return void stop();
      watchdog.ref().refresh();
      return answer;
    };
    const stop = engine({
      request(request) {
        if (simulation.ending) return undefined;
        const answer = gate.serve(request);
        if (!(answer instanceof Promise)) return settle(answer);
        isHeld = true;
        watchdog.unref();
        return answer.then(settle);
      },
      exit(cause) {
        clearTimeout(watchdog);
        fail(cause);
        resolve();
      },
    });
    gate.signal?.addEventListener("abort", stop);
  });
}
