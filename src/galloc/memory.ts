// The one allocator. Every large buffer of the library is part of a lease that is taken here.
import { GgiError } from "../error.js";
import { type KernelRecord, allocateBytes, releaseBytes, releaseRecord } from "../kernel/native.js";
import { ANYWHERE, DMA, type Ledger, type Pools, RAM } from "./pools.js";

export interface RecordClass<R extends KernelRecord> {
  new (): R;
  readonly byteLength: number;
}

type Machine = { ggiMemory?: Memory };

const UNLIMITED = 0x7fffffff;

/** Memory that is held for one purpose and given back together. It never moves. */
export class Lease {
  /** What it is for, to follow "The": "frame", "PNG decoder". */
  readonly purpose: string;
  /** What it holds, in all pools. */
  size = 0;
  /** Kept by `Pools`. */
  declare ledger?: Ledger;
  #held: (Uint8Array | KernelRecord)[] = [];

  constructor(purpose: string) {
    this.purpose = purpose;
  }

  /** Gives back what its holder can do without. It is called when another lease does not fit. */
  shrink?(): void;

  // The next three are written out in full, because on XS each call that they save is over 1,000 instructions.

  /** Zeroed bytes, aligned for words. With `dma`, a bus may read them while the processor does something else. */
  bytes(length: number, dma = false): Uint8Array {
    const all = (globalThis as Machine).ggiMemory ?? memory();
    const { pools } = all;
    let place = dma ? DMA : RAM;
    if (pools) place = pools.choose(this, length, dma ? DMA : ANYWHERE);
    else if (length > all.budget - all.used) all.require(length, this.purpose);
    const bytes = allocateBytes(length, place);
    if (this.#held.push(bytes) === 1) all.leases.push(this);
    this.size += length;
    if (pools) pools.took(this, length, place);
    else all.used += length;
    return bytes;
  }

  record<R extends KernelRecord>(type: RecordClass<R>): R {
    const all = (globalThis as Machine).ggiMemory ?? memory();
    const { pools } = all;
    const size = type.byteLength;
    if (pools) pools.choose(this, size, RAM);
    else if (size > all.budget - all.used) all.require(size, this.purpose);
    const record = new type();
    if (this.#held.push(record) === 1) all.leases.push(this);
    this.size += size;
    if (pools) pools.took(this, size, RAM);
    else all.used += size;
    return record;
  }

  /** Gives everything back. Kernels that still refer to any of it find it empty. The lease can be used again. */
  release(): void {
    const held = this.#held;
    const count = held.length;
    if (count === 0) return;
    const all = (globalThis as Machine).ggiMemory ?? memory();
    const { leases, pools } = all;
    this.#held = [];
    for (let i = 0; i < count; i++) {
      const item = held[i];
      if ((item as Uint8Array).BYTES_PER_ELEMENT) releaseBytes(item as Uint8Array);
      else releaseRecord(item as KernelRecord);
    }
    if (leases[leases.length - 1] === this) leases.pop();
    else leases.splice(leases.indexOf(this), 1);
    if (pools) pools.released(this);
    else all.used -= this.size;
    this.size = 0;
  }
}

/** The count of internal RAM, and who holds what. */
export class Memory {
  /** The most internal RAM that all leases together may hold. Opening a board sets it. */
  budget = UNLIMITED;
  used = 0;
  readonly leases: Lease[] = [];
  /** There once one count is not enough: the board has PSRAM or little DMA memory, or the app has attached GAlloc. */
  declare pools?: Pools;

  get free(): number {
    return this.budget - this.used;
  }

  /** What a lease could take: `free`, with PSRAM and with whatever is reserved for its purpose. */
  freeFor(purpose?: string): number {
    return this.budget - this.used + (this.pools ? this.pools.besides(purpose) : 0);
  }

  /** Whether `size` bytes are free, once other leases have shrunk if they must. */
  makeRoom(size: number, purpose?: string): boolean {
    if (size <= this.budget - this.used) return true;
    for (const lease of this.leases.slice()) if (size > this.freeFor(purpose)) lease.shrink?.();
    return size <= this.freeFor(purpose);
  }

  /** Throws unless `makeRoom` succeeds. */
  require(size: number, purpose: string, remedy?: string): void {
    if (size > this.budget - this.used && !this.makeRoom(size, purpose))
      this.refuse(`The ${purpose} needs ${size} bytes, but ${this.free} of ${this.budget} are free`, remedy);
  }

  /** Throws, adding who holds the memory. */
  refuse(
    lack: string,
    remedy = "Close what is no longer needed, or use a mode with a smaller frame.",
  ): never {
    const holders = this.leases.map((lease) => `the ${lease.purpose} holds ${lease.size}`).join(", ");
    throw new GgiError("memory", `${lack}${holders && ` (${holders})`}. ${remedy}`);
  }
}

/** The machine's allocator. It hangs on the global object, because a preloaded module cannot hold state. */
export function memory(): Memory {
  return ((globalThis as Machine).ggiMemory ??= new Memory());
}
