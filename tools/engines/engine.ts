import { Failure } from "../errors.js";
import type { Reply, Request } from "./protocol.js";
import type { Simulation } from "./simulation.js";

export const ENGINES = ["node", "xs", "rv32"] as const;
export type EngineName = (typeof ENGINES)[number];

export interface EngineEvents {
  /** Returns the reply, if the request has one and the run goes on. */
  request(request: Request): Reply | undefined;
  /** The engine is gone. `cause` is the message to show if nobody asked it to stop. */
  exit(cause: string): void;
}

/** Starts an engine, and returns the function that stops it. */
export type Engine = (events: EngineEvents) => () => void;

/** Runs an engine until the simulation has an ending and the engine is gone. */
export function drive(engine: Engine, simulation: Simulation, patienceMs: number): Promise<void> {
  return new Promise((resolve) => {
    const fail = (cause: string): void => {
      simulation.ending ??= { kind: "failed", error: new Failure(cause) };
    };
    const watchdog = setTimeout(() => {
      fail(
        `The app has computed for ${patienceMs / 1000} s without a flush, a timer or a line of log, ` +
          "and was stopped. Look for a loop that never ends.",
      );
      stop();
    }, patienceMs);
    const stop = engine({
      request(request) {
        if (simulation.ending) return undefined;
        watchdog.refresh();
        const answer = simulation.serve(request);
        if (!simulation.ending) return answer;
        stop();
        return undefined;
      },
      exit(cause) {
        clearTimeout(watchdog);
        fail(cause);
        resolve();
      },
    });
  });
}
