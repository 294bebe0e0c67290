// The one allocator. Every large buffer of the library is part of a lease that is taken here.
import { GgiError } from "../error.js";
import { type KernelRecord, allocateBytes, releaseBytes, releaseRecord } from "../kernel/native.js";

export interface RecordClass<R extends KernelRecord> {
  new (): R;
  readonly byteLength: number;
}

const UNLIMITED = 0x7fffffff;

/** Memory that is held for one purpose and given back together. It never moves. */
export class Lease {
  /** What it is for, to follow "The": "frame", "PNG decoder". */
  readonly purpose: string;
  size = 0;
  #held: (Uint8Array | KernelRecord)[] = [];

  constructor(purpose: string) {
    this.purpose = purpose;
  }

  /** Gives back what its holder can do without. It is called when another lease does not fit. */
  shrink?(): void;

  /** Zeroed bytes, aligned for words. With `dma`, a bus may read them while the processor does something else. */
  bytes(length: number, dma = false): Uint8Array {
    const pool = memory();
    if (length > pool.budget - pool.used) pool.require(length, this.purpose);
    return this.#keep(allocateBytes(length, dma), length, pool);
  }

  record<R extends KernelRecord>(type: RecordClass<R>): R {
    const pool = memory();
    const size = type.byteLength;
    if (size > pool.budget - pool.used) pool.require(size, this.purpose);
    return this.#keep(new type(), size, pool);
  }

  /** Gives everything back. Kernels that still refer to any of it find it empty. The lease can be used again. */
  release(): void {
    const held = this.#held;
    if (held.length === 0) return;
    const pool = memory();
    pool.used -= this.size;
    pool.leases.splice(pool.leases.indexOf(this), 1);
    this.size = 0;
    this.#held = [];
    for (let i = 0; i < held.length; i++) {
      const item = held[i];
      if (ArrayBuffer.isView(item)) releaseBytes(item);
      else releaseRecord(item);
    }
  }

  #keep<T extends Uint8Array | KernelRecord>(item: T, size: number, pool: Memory): T {
    if (this.#held.push(item) === 1) pool.leases.push(this);
    this.size += size;
    pool.used += size;
    return item;
  }
}

export class Memory {
  /** The most that all leases together may hold. Opening a board sets it. */
  budget = UNLIMITED;
  used = 0;
  readonly leases: Lease[] = [];

  get free(): number {
    return this.budget - this.used;
  }

  /** Whether `size` bytes are free, once other leases have shrunk if they must. */
  makeRoom(size: number): boolean {
    if (size <= this.budget - this.used) return true;
    for (const lease of this.leases.slice()) if (size > this.free) lease.shrink?.();
    return size <= this.free;
  }

  /** Throws unless `makeRoom` succeeds. */
  require(
    size: number,
    purpose: string,
    remedy = "Close what is no longer needed, or use a mode with a smaller frame.",
  ): void {
    if (size <= this.budget - this.used || this.makeRoom(size)) return;
    const holders = this.leases.map((lease) => `the ${lease.purpose} holds ${lease.size}`).join(", ");
    throw new GgiError(
      "memory",
      `The ${purpose} needs ${size} bytes, but ${this.free} of ${this.budget} are free${holders && ` (${holders})`}. ${remedy}`,
    );
  }
}

/** The machine's allocator. It hangs on the global object, because a preloaded module cannot hold state. */
export function memory(): Memory {
  return ((globalThis as { ggiMemory?: Memory }).ggiMemory ??= new Memory());
}
