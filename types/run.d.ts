// The module "ggi:run", for programs that a tool or a test runs. A board does not have it.

/** The `inputs` that were given to `runApp`, in flash. */
export const inputs: readonly Readonly<Uint8Array>[];

/** Appends a copy of `bytes` to the run's `output`. */
export function output(bytes: Readonly<Uint8Array>): void;

/** On the "xs" engine: collects, and gives the bytes that are live in the heap. On Node it is undefined. */
export function liveHeap(): number | undefined;
