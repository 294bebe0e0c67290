// A font's workspace grows to suit its labels. A long text borrows one from the allocator.
import { Lease } from "../galloc/memory.js";

export const FIRST_WORKSPACE = 112;
const LARGEST_KEPT = 1024;

/** Runs `action` while the font's workspace has at least `size` bytes. */
export function withRoom<Result>(
  font: { workspace: Uint8Array },
  size: number,
  action: () => Result,
): Result {
  if (size <= LARGEST_KEPT) {
    font.workspace = new Uint8Array((size + 63) & ~63);
    return action();
  }
  const kept = font.workspace;
  const lease = new Lease("text being set");
  try {
    font.workspace = lease.bytes(size);
    return action();
  } finally {
    font.workspace = kept;
    lease.release();
  }
}
