// The calls of GAlloc.
import { GgiError } from "../error.js";
import { Grants } from "../galloc/grants.js";
import { Requests } from "../galloc/list.js";
import { memory } from "../galloc/memory.js";
import { Entry } from "../galloc/plan.js";
import { type BoardMemory, type Budget, adoptBoard } from "../galloc/pools.js";
import type { Pool, Properties, Status } from "../galloc/properties.js";
import { type Request, refuseRequest, requireKeys, requireWhole } from "../galloc/request.js";
import { type Reserves, reserves } from "../galloc/reserve.js";
import type { Board } from "../visual/board.js";
import type { ModeRequest } from "../visual/mode.js";
import { requireBoard } from "../visual/open.js";
import { Visual } from "../visual/visual.js";
import { type FrameRequestOptions, type FrameProperties, requestFrame, tankOf } from "./frame.js";

/** Requests in the order of their importance. A list takes no memory from any pool. */
export class RequestList extends Requests {
  /** Short for `add(requestFrame(mode, options))`. */
  addMode(mode?: ModeRequest | string, options?: FrameRequestOptions): Request<Visual, FrameProperties> {
    return this.add(requestFrame(mode, options));
  }
}

/** The answer of `Galloc.check`. */
export interface Check {
  /** Whether `set` would grant the list as it is, with only its AUTO parts filled in. */
  readonly ok: boolean;
  /** That of the first request that is not `"ok"`. */
  readonly status: Status;
  /** A line for each request that is not: what was asked, what is free and what would fit. */
  readonly advice: string;
  /** The same requests, settled. `set` grants this list, less those that are unavailable or under-specified. */
  readonly list: RequestList;
  /** The bytes that would then be free in each pool. */
  readonly free: Readonly<Record<Pool, number>>;
}

/** Limits that hold until the last `Galloc.detach`. */
export interface AttachOptions {
  /** The most that the library may take from now on: bytes of internal RAM, or a figure for each pool. */
  readonly budget?: number | Budget | undefined;
}

type Attached = Reserves & { attached?: Galloc[]; sizes?: BoardMemory };

/** An open visual, as the screen of requests that have no mode before them. */
function entryOf(visual: Visual, request: Request): Entry {
  const { mode, format, screen } = visual;
  const entry = new Entry(request);
  const properties = { tank: tankOf(mode, format), mode };
  const cost = { records: 0, bytes: 0, objects: 0 };
  const claims = screen.compositor ? [visual] : [];
  entry.offer = {
    summary: "",
    cost,
    pools: [],
    exact: true,
    auto: false,
    properties,
    visible: mode.visible,
    claims,
  };
  entry.tied = { value: visual, drew: false };
  return entry;
}

/** Grants resources on one board or visual. */
export class Galloc {
  /** @internal */
  readonly target: Board | Visual;
  /** How many times it has been attached, and the lowest budget that it was given. @internal */
  count = 0;
  /** @internal */
  budget: Budget = {};
  readonly #grants: Grants;

  /** @internal */
  constructor(target: Board | Visual) {
    const frame = requestFrame();
    this.target = target;
    this.#grants =
      target instanceof Visual ? new Grants(undefined, () => entryOf(target, frame)) : new Grants(target);
  }

  get #open(): Grants {
    if (this.count > 0) return this.#grants;
    throw new GgiError("closed", "GAlloc has been detached. Attach it again.");
  }

  #require(list: RequestList): RequestList {
    if (list instanceof Requests) return list;
    return refuseRequest("This takes a RequestList. For a single request there are checkOne and alloc.");
  }

  #granted(request: Request): Entry {
    const entry = this.#open.find(request);
    if (entry) return entry;
    throw new GgiError(
      "argument",
      `The ${request.name} has not been granted. Set a list in which it can be had.`,
    );
  }

  /** Says what `set` would do, and suggests a list that it will grant. It changes nothing. */
  check(list: RequestList): Check {
    const { entries, failures, left } = this.#open.plan(this.#require(list), false);
    return {
      ok: failures.length === 0,
      status: failures[0]?.status ?? "ok",
      advice: failures.map(({ advice }) => advice).join("\n"),
      list: new RequestList().record(entries),
      free: { ...left, dma: Math.min(left.dma, left.ram) },
    };
  }

  /**
   * Reserves the memory of every request, in place of all earlier grants that are not in service, and returns the list
   * as it was settled. If any request cannot be had, it throws the advice and changes nothing.
   */
  set(list: RequestList): RequestList {
    const plan = this.#open.plan(this.#require(list), false);
    this.#grants.grant(plan);
    return new RequestList().record(plan.entries);
  }

  /** All that is granted now. */
  get(): RequestList {
    return new RequestList().record(this.#open.entries);
  }

  /** What a granted request came to. */
  properties<P extends Properties>(request: Request<unknown, P>): P {
    const { properties, tied } = this.#granted(request);
    const value = tied?.value as { shared?: boolean; pixels?: { shared?: boolean } } | undefined;
    const shared = (value?.pixels ?? value)?.shared ?? properties.state.shared;
    return { ...properties, state: { ...properties.state, shared } } as P;
  }

  /** Whether a request has been granted. */
  has(request: Request): boolean {
    return this.#open.find(request) !== undefined;
  }

  /**
   * Puts a granted resource, and those that it refers to, into service. It gives the same object each time, or if
   * that has been closed, a new one in the same room.
   */
  tie<T>(request: Request<T>): T {
    return this.#grants.tie(this.#granted(request)) as T;
  }

  /** Closes a resource and all that refer to it, and gives their memory back. It ignores one that is not granted. */
  untie(request: Request): void {
    const entry = this.#open.find(request);
    if (entry) this.#grants.release(entry);
  }

  /** What one more resource would come to, beside all that is granted. */
  checkOne<P extends Properties>(request: Request<unknown, P>): P {
    const list = new RequestList();
    list.add(request);
    return list.record(this.#open.plan(list, true).entries).properties(request);
  }

  /** Grants and ties one more resource, disturbing no other; or throws the advice. */
  alloc<T>(request: Request<T>): T {
    if (this.has(request)) return this.tie(request);
    const list = new RequestList();
    list.add(request);
    this.#grants.grant(this.#grants.plan(list, true));
    try {
      return this.tie(request);
    } catch (error) {
      this.untie(request);
      throw error;
    }
  }

  /** As `untie`, given what `alloc` or `tie` returned. */
  free(resource: object): void {
    const entry = this.#open.entries.find(
      ({ request, tied }) => request === resource || tied?.value === resource,
    );
    if (entry) this.#grants.release(entry);
  }

  /** Undoes one `attach`. The last unties everything and lifts the budget. */
  detach(): void {
    if (this.count === 0 || --this.count > 0) return;
    const grants = this.#grants;
    while (grants.entries.length > 0) grants.release(grants.entries[grants.entries.length - 1]);
    const shared: Attached = reserves();
    shared.attached = shared.attached?.filter((other) => other !== this);
    applyBudgets(shared);
  }
}

function lowest(budgets: readonly Budget[]): Budget {
  const least = (pool: keyof Budget): number =>
    Math.min(...budgets.map((budget) => budget[pool] ?? Infinity));
  return { ram: least("ram"), dma: least("dma"), psram: least("psram") };
}

function applyBudgets(shared: Attached): void {
  shared.limits = lowest((shared.attached ?? []).map(({ budget }) => budget));
  adoptBoard(memory(), shared.sizes as BoardMemory);
}

/**
 * Gives the allocator of a board; or of a visual that is open already, to which requests then refer. Attaching again
 * gives the same one, and is counted.
 */
export function attach(target: Board | Visual, options: AttachOptions = {}): Galloc {
  if (!(target instanceof Visual)) requireBoard(target);
  requireKeys("attach", options, "budget");
  const budget = typeof options.budget === "object" ? options.budget : { ram: options.budget };
  requireKeys("A budget", budget, "ram dma psram");
  for (const bytes of Object.values(budget)) requireWhole("budget", bytes, 0);
  const all = memory();
  const shared: Attached = reserves();
  const { dma, psram, dmaUsed, psramUsed } = shared.pools;
  if (
    all.used > (budget.ram ?? Infinity) ||
    dmaUsed > (budget.dma ?? Infinity) ||
    psramUsed > (budget.psram ?? Infinity)
  )
    all.refuse(
      `More is in use than the budget allows: ${all.used} bytes of RAM`,
      "Attach before opening anything.",
    );
  const attached = (shared.attached ??= []);
  if (!(target instanceof Visual)) shared.sizes = target;
  else if (attached.length === 0)
    shared.sizes = { memory: all.budget, pools: { dma, psram, flash: 0, panel: 0 } };
  const galloc = attached.find((other) => other.target === target) ?? new Galloc(target);
  if (galloc.count++ === 0) attached.push(galloc);
  galloc.budget = lowest([galloc.budget, budget]);
  applyBudgets(shared);
  return galloc;
}
