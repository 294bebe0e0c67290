import { GgiError } from "../error.js";
import type { Choice, Entry } from "./plan.js";
import type { Properties } from "./properties.js";
import { Request, refuseRequest } from "./request.js";

/** What a request came to when its list was checked. It has no choice if it cannot be had. @internal */
export interface Outcome {
  readonly choice: Choice | undefined;
  readonly properties: Properties;
}

export function requireRequest(request: unknown): void {
  if (!(request instanceof Request))
    refuseRequest(`This takes a request, such as requestSwatch(…) gives; not ${String(request)}.`);
}

/** Requests in the order of their importance. A list takes no memory from any pool. */
export class Requests {
  /** @internal */
  readonly outcomes = new Map<Request, Outcome | undefined>();

  /** Adds a request at the end, and returns it. */
  add<R extends Request>(request: R): R {
    requireRequest(request);
    if (this.outcomes.has(request))
      refuseRequest(`This ${request.name} is in the list already. Make another request for a second one.`);
    this.outcomes.set(request, undefined);
    return request;
  }

  /** Its requests, in the order in which they are settled. */
  get requests(): Request[] {
    return [...this.outcomes.keys()];
  }

  /** What a request came to, in a list that `check`, `set` or `get` gave. */
  properties<P extends Properties>(request: Request<unknown, P>): P {
    requireRequest(request);
    const outcome = this.outcomes.get(request);
    if (outcome) return outcome.properties as P;
    const problem = this.outcomes.has(request) ? "has not been settled" : "is not";
    throw new GgiError(
      "argument",
      `The ${request.name} ${problem} in this list. Ask the list that check or set gave.`,
    );
  }

  /** Forgets every request. What has been granted stays so. */
  empty(): void {
    this.outcomes.clear();
  }

  /** @internal */
  record(entries: readonly Entry[]): this {
    for (const { request, offer, choice, properties } of entries)
      this.outcomes.set(request, { choice: offer && choice, properties });
    return this;
  }
}
