/** A seeded stream of choices (Marsaglia's xorshift). */
export class Random {
  constructor(seed) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  int32() {
    let x = this.state;
    x ^= x << 13;
    x ^= x >>> 17;
    return (this.state = x ^ (x << 5));
  }

  /** From 0 to `limit - 1`. */
  below(limit) {
    return Math.floor(((this.int32() >>> 0) / 2 ** 32) * limit);
  }

  oneIn(times) {
    return this.below(times) === 0;
  }

  pick(list) {
    return list[this.below(list.length)];
  }
}

/** Where 32-bit arithmetic, shifts and narrow elements change their ways. */
export const EDGES = [
  -0x80000000, -0x7fffffff, -0x8000, -129, -2, -1, 31, 32, 33, 127, 128, 255, 256, 0x7fff, 0xffff, 0x10000,
  0x40000000, 0x7ffffffe, 0x7fffffff,
];
