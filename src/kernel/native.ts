// Native memory, as Node imitates it. On XS, native.xs.ts stands in for this module.

declare function structuredClone(value: unknown, options: { transfer: unknown[] }): unknown;

/** What the C runtime knows about the memory and the call in progress. For checks.ts. */
export const runtime = {
  fixed: new WeakSet<ArrayBufferLike>(),
  flash: new WeakSet<ArrayBufferLike>(),
  released: new WeakSet<ArrayBufferLike>(),
  inPort: false,
};

export function enter(): void {
  if (runtime.inPort) throw new TypeError("a bus or pin must not call into ggi-xs while it is being used");
}

/** The base of every kernel class. Its fields live in native memory. */
export abstract class KernelRecord {
  /** The native memory that one instance takes on a 32-bit chip. */
  declare static readonly byteLength: number;

  /** Whether the record has been released. No member of a kernel class starts with `$`. */
  $released = false;

  constructor() {
    enter();
  }
}

/** Zeroed bytes that never move, aligned for words. `pool` is 0 for internal RAM, 1 for DMA and 2 for PSRAM. */
export const allocateBytes: (length: number, pool: number) => Uint8Array = (length) => {
  enter();
  const bytes = new Uint8Array(length);
  runtime.fixed.add(bytes.buffer);
  return bytes;
};

/** Frees what `allocateBytes` gave. Every view of it, and every field that held it, becomes empty. */
export function releaseBytes(bytes: Uint8Array): void {
  enter();
  if (runtime.flash.has(bytes.buffer) || !runtime.fixed.has(bytes.buffer)) {
    throw new TypeError("these bytes are not from the allocator");
  }
  runtime.released.add(bytes.buffer);
  if (bytes.buffer.byteLength > 0) structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
}

/** Frees a record. Every field that held it becomes null. */
export function releaseRecord(record: KernelRecord): void {
  enter();
  record.$released = true;
}

/** Makes Node treat `bytes` as a board treats flash: they never move, and no kernel may write them. */
export function markFlash(bytes: Uint8Array): Readonly<Uint8Array> {
  runtime.fixed.add(bytes.buffer);
  runtime.flash.add(bytes.buffer);
  return bytes;
}
