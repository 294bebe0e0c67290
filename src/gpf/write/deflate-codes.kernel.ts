// Making the Huffman codes of deflate (RFC 1951) from how often each symbol occurs.
import { type Bytes, fill } from "../../kernel/intrinsics.js";

/** Lists the symbols that occur in `order`, rarest first, and returns how many there are: at least two. */
function sortSymbols(counts: Readonly<Uint16Array>, order: Uint16Array): number {
  let used = 0;
  for (let symbol = 0; symbol < counts.length; symbol++) {
    if (counts[symbol] !== 0) {
      order[used] = symbol;
      used++;
    }
  }
  // Some decoders refuse a code of one symbol.
  while (used < 2) {
    order[used] = used === 1 && order[0] === 0 ? 1 : 0;
    used++;
  }
  for (let gap = 40; gap > 0; gap /= 3) {
    for (let i = gap; i < used; i++) {
      const symbol = order[i];
      let at = i;
      for (; at >= gap && counts[order[at - gap]] > counts[symbol]; at -= gap) order[at] = order[at - gap];
      order[at] = symbol;
    }
  }
  return used;
}

/**
 * Builds the tree of `used` sorted symbols, with their counts divided by `1 << shift`. Leaves the depth of each inner
 * node in `nodes`, the root last. Until then a node holds its weight, and once it has a parent, that.
 */
function growTree(
  counts: Readonly<Uint16Array>,
  order: Readonly<Uint16Array>,
  used: number,
  shift: number,
  nodes: Uint16Array,
): void {
  let leaf = 0;
  let orphan = 0;
  for (let node = 0; node < used - 1; node++) {
    let weight = 0;
    for (let child = 0; child < 2; child++) {
      const lightest = leaf < used ? ((counts[order[leaf]] - 1) >> shift) + 1 : 0x10000;
      if (orphan < node && nodes[orphan] < lightest) {
        weight += nodes[orphan];
        nodes[orphan] = node;
        orphan++;
      } else {
        weight += lightest;
        leaf++;
      }
    }
    nodes[node] = weight;
  }
  nodes[used - 2] = 0;
  for (let node = used - 3; node >= 0; node--) nodes[node] = nodes[nodes[node]] + 1;
}

/** Gives each symbol a length of up to `limit` bits, or 0. `order` and `nodes` are scratch, each as long as `counts`. */
export function chooseLengths(
  counts: Readonly<Uint16Array>,
  limit: number,
  lengths: Uint8Array,
  order: Uint16Array,
  nodes: Uint16Array,
): void {
  const used = sortSymbols(counts, order);
  // Coarser counts make a flatter tree.
  let shift = 0;
  do {
    growTree(counts, order, used, shift, nodes);
    shift++;
  } while (nodes[0] >= limit);
  fill(lengths, 0);
  let node = used - 2;
  let leaf = used - 1;
  let places = 1;
  for (let depth = 0; places > 0; depth++) {
    let inner = 0;
    for (; node >= 0 && nodes[node] === depth; node--) inner++;
    for (; places > inner; places--) {
      lengths[order[leaf]] = depth;
      leaf--;
    }
    places = 2 * inner;
  }
}

/** The canonical code for each of `lengths`, with its first bit lowest. */
export function assignCodes(lengths: Bytes, codes: Uint16Array): void {
  const next = new Int32Array(16);
  fill(next, 0);
  for (let symbol = 0; symbol < lengths.length; symbol++) next[lengths[symbol] & 15]++;
  let first = 0;
  for (let size = 1; size < 16; size++) {
    const count = next[size];
    next[size] = first;
    first = (first + count) << 1;
  }
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const size = lengths[symbol] & 15;
    let reversed = 0;
    for (let bit = 0; bit < size; bit++) reversed = (reversed << 1) | ((next[size] >> bit) & 1);
    codes[symbol] = reversed;
    next[size]++;
  }
}
