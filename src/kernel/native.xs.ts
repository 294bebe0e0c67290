// native.ts for XS. The C is firmware/kernel/ggi_xs.c.

declare function native(name: string): { call<Result>(self: unknown, ...values: unknown[]): Result };
declare function Native(destructor: string): new () => object;

export abstract class KernelRecord extends Native("ggi_xs_record_destructor") {
  constructor() {
    super();
    this.$create();
  }

  /** Generated for each kernel class: gives the instance its native memory. */
  abstract $create(): void;
}

function allocate(this: unknown, length: number, pool: number): ArrayBuffer {
  return native("ggi_xs_allocate").call(this, length, pool);
}

function release(this: unknown, buffer: ArrayBufferLike): void {
  return native("ggi_xs_release").call(this, buffer);
}

export function allocateBytes(length: number, pool: number): Uint8Array {
  return new Uint8Array(allocate(length, pool));
}

export function releaseBytes(bytes: Uint8Array): void {
  release(bytes.buffer);
}

export function releaseRecord(this: unknown, record: KernelRecord): void {
  return native("ggi_xs_release_record").call(this, record);
}
