// A request, as each kind of resource and each higher library defines it.
import { GgiError } from "../error.js";
import type { Motor } from "./motor.js";
import type { BoardMemory } from "./pools.js";
import type { Carb, Pool, Properties, RequestOptions, ResourceType, Tank } from "./properties.js";

/** The `effort` at which a request is settled as it was asked for. */
export const FULL_EFFORT = 1024;

const POOLS = /*#__PURE__*/ Object.freeze(["ram", "dma", "psram", "flash", "panel"]);
const QUALITIES = /*#__PURE__*/ Object.freeze(["direct", "read-only", "copy-on-write"]);
const COMMON = "name storageNeed storageOk cap noReset noChange seeAbove";

/** In bytes. */
export interface Cost {
  /** Kernel records, which are always in RAM. */
  readonly records: number;
  /** What is taken by `Lease.bytes`. It goes to the resource's pool, or if that is flash or the panel to RAM or PSRAM. */
  readonly bytes: number;
  /** What is taken by `Lease.bytes` for DMA. */
  readonly dma?: number;
  /** The most that its objects take of XS's heap. */
  readonly objects: number;
  /** What lies in flash or in the panel, if that is its pool. */
  readonly outside?: number;
}

/** One way to meet a request. */
export interface Offer {
  /** To follow the resource's name: "64×64 rgb565be". */
  readonly summary: string;
  readonly cost: Cost;
  /** The pools that its data could lie in. */
  readonly pools: readonly Pool[];
  /** Whether it has all that was given outright. */
  readonly exact: boolean;
  /** Whether anything was left to AUTO. */
  readonly auto: boolean;
  readonly shared?: boolean;
  /** What becomes part of its `Properties`. */
  readonly properties: { readonly tank?: Tank; readonly motor?: Motor; readonly carb?: Carb };
  /** For a frame: the size of what is on the panel. Later requests are shown on it. */
  readonly visible?: { readonly width: number; readonly height: number };
  /** Panels and the like, which only one resource can have. */
  readonly claims?: readonly unknown[];
  /** Of the resources that refer to the same one, only one may give this word. */
  readonly excludes?: string;
}

export interface Refusal {
  readonly status: "unavailable" | "underspecified";
  /** What follows "The sprite": cause and remedy, with a full stop. */
  readonly reason: string;
  /** It could be had if the mode that it refers to had a frame. */
  readonly wantsFrame?: boolean;
}

/** How hard to try, and what the request refers to. */
export interface Context {
  /** Below FULL_EFFORT, even what was given outright is cut down, and at 0 as far as it can be. */
  readonly effort: number;
  /** For each of the request's `steps`, how many have been taken. With none, AUTO is the least that will do. */
  readonly growth: readonly number[];
  /** A later request needs this one's pixels. */
  readonly needsFrame: boolean;
  readonly above: Offer | undefined;
  /** The last frame before it, or the visual that GAlloc is attached to. */
  readonly screen: Offer | undefined;
  readonly board: BoardMemory | undefined;
}

/** What was tied for the resources of a `Context`. */
export interface Ties {
  readonly above: unknown;
  readonly screen: unknown;
}

export function refuseRequest(problem: string): never {
  throw new GgiError("argument", problem);
}

export function requireWhole(name: string, value: unknown, least: number, most = 0x7fffffff): void {
  if (
    value === undefined ||
    (Number.isInteger(value) && (value as number) >= least && (value as number) <= most)
  )
    return;
  const range = most === 0x7fffffff ? `from ${least}` : `from ${least} to ${most}`;
  refuseRequest(`\`${name}\` is a whole number ${range}, or is left out; it cannot be ${String(value)}.`);
}

/** Throws unless `value` is an object whose keys are all among the words of `known`. */
export function requireKeys(what: string, value: unknown, known: string): void {
  const keys = known.trim().split(" ");
  if (typeof value !== "object" || value === null)
    refuseRequest(`${what} takes an object with any of ${keys.join(", ")}; not ${String(value)}.`);
  const stray = Object.keys(value).find((key) => !keys.includes(key));
  if (stray !== undefined) refuseRequest(`${what} has no \`${stray}\`. It may have ${keys.join(", ")}.`);
}

function requireWords(name: string, words: unknown, known: readonly string[]): void {
  if (words !== undefined && !(Array.isArray(words) && words.every((word) => known.includes(word))))
    refuseRequest(
      `\`${name}\` is an array of any of "${known.join('", "')}"; it cannot be ${String(words)}.`,
    );
}

/**
 * A wish for a resource, and afterwards the handle to it. `T` is what `tie` gives, and `P` what `properties` does.
 * It never changes, so it can be put in any number of lists.
 */
export abstract class Request<T = unknown, P extends Properties = Properties> {
  readonly type: ResourceType;
  /** Never set: they carry the types. */
  declare readonly tied?: T;
  declare readonly settled?: P;
  /** @internal */
  readonly options: RequestOptions;

  /** `own` names the options that it has besides the common ones. @internal */
  constructor(type: ResourceType, options: RequestOptions, own: string) {
    requireKeys(`A request for a ${type}`.replace("a alpha", "an alpha"), options, `${own} ${COMMON}`);
    requireWords("storageNeed", options.storageNeed, [...POOLS, ...QUALITIES]);
    requireWords("storageOk", options.storageOk, POOLS);
    const { cap = {} } = options;
    requireKeys("A cap", cap, "width height count bytes");
    for (const [key, value] of Object.entries(cap))
      requireWhole(`cap.${key}`, value, key === "count" ? 0 : 1);
    this.type = type;
    this.options = { ...options };
  }

  /** @internal */
  get name(): string {
    return this.options.name ?? this.type;
  }

  /** Whether its offers or its tying depend on the screen. @internal */
  get usesScreen(): boolean {
    return false;
  }

  /** For each thing that is left to AUTO, the most valuable first: in how many steps it grows. @internal */
  get steps(): readonly number[] {
    return [];
  }

  /** The purposes of leases that draw on its reserve though they are not made while it is tied. @internal */
  serves(_isTied: boolean): readonly string[] {
    return [];
  }

  /** It takes no memory and changes nothing, and gives the same for the same context. @internal */
  abstract settle(context: Context): Offer | Refusal;

  /** Makes the resource. Leases that are first used in here draw on its reserve. @internal */
  abstract tie(offer: Offer, ties: Ties): T;

  /** Gives back all that `tie` took. It may have been closed already. @internal */
  abstract untie(value: T): void;
}
