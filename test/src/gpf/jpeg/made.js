// JPEG files made from random coefficients, with the pixels that ITU-T T.81's equations give for them. They reach what
// common encoders do not write: any sampling factors, any division into scans, and tables that change between scans.

const word = (value) => [value >> 8, value & 255];
export const segment = (marker, body) => [0xff, marker, ...word(body.length + 2), ...body];
const range = (length) => Array.from({ length }, (_, i) => i);
const clamp = (value) => Math.max(0, Math.min(255, Math.round(value)));

/** The [u, v] of each coefficient, along the diagonals in turn. */
const ZIGZAG = range(64)
  .map((i) => [i & 7, i >> 3])
  .sort(([u, v], [s, t]) => u + v - (s + t) || ((u + v) % 2 ? v - t : u - s));

export function seeded(seed) {
  return (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}

/** A code for `symbols` in an order of its own, with lengths of `shortest` to 16 bits. */
function huffman(symbols, shortest, random) {
  const order = symbols.map((symbol) => [random(1000), symbol]).sort(([a], [b]) => a - b);
  const counts = new Array(16).fill(0);
  const codes = new Map();
  let [code, length] = [0, shortest];
  order.forEach(([, symbol], i) => {
    const next = shortest + Math.floor((i * (17 - shortest)) / order.length);
    code <<= next - length;
    length = next;
    counts[length - 1]++;
    codes.set(symbol, (code++).toString(2).padStart(length, "0"));
  });
  return { codes, body: [...counts, ...codes.keys()] };
}

function coded(table, run, value) {
  const size = 32 - Math.clz32(Math.abs(value));
  const bits = size ? (value < 0 ? value + 2 ** size - 1 : value).toString(2).padStart(size, "0") : "";
  return table.codes.get(16 * run + size) + bits;
}

function stuffed(bits) {
  const bytes = bits.padEnd(Math.ceil(bits.length / 8) * 8, "1").match(/.{8}/g);
  return bytes.flatMap((byte) => (byte === "11111111" ? [255, 0] : [parseInt(byte, 2)]));
}

function sampleOf(block, steps, x, y) {
  const basis = (k, n) => (k ? Math.cos(((2 * n + 1) * k * Math.PI) / 16) / 2 : Math.SQRT1_2 / 2);
  const term = (value, k) => value && value * steps[k] * basis(ZIGZAG[k][0], x) * basis(ZIGZAG[k][1], y);
  return block.reduce((sum, value, k) => sum + term(value, k), 128);
}

/**
 * `factors` is the [across, down] of each component. `scans` is a list of [components, first, last]; with
 * `progressive` the last two are a band. `colors` is "ycc", "rgb", "cmyk" or "ycck". `between` goes before each marker
 * outside a scan. The result's `pixels(shift)` are grey or RGB, at full size or reduced.
 */
export function makeJpeg({
  width = 37,
  height = 41,
  factors = [[1, 1]],
  scans = [[range(factors.length)]],
  colors = "ycc",
  progressive = false,
  restart = 0,
  wideSteps = false,
  strength = 6,
  between = [],
  extra = [],
  seed = 1,
} = {}) {
  const random = seeded(seed);
  const sampling = factors.length === 1 ? [[1, 1]] : factors;
  const [mostH, mostV] = [0, 1].map((axis) => Math.max(...sampling.map((pair) => pair[axis])));
  const [columns, rows] = [Math.ceil(width / 8 / mostH), Math.ceil(height / 8 / mostV)];
  const makeBlock = () => {
    const [reach, gaps] = [random(65), 1 + random(6) ** 2];
    const ac = (k) => (k < reach && random(gaps) === 0 ? random(2 * strength + 1) - strength : 0);
    return range(64).map((k) => (k ? ac(k) : random(161) - 80));
  };
  const components = sampling.map(([h, v]) => ({
    h,
    v,
    steps: range(64).map((k) => (wideSteps && k === 9 ? 300 : 1 + random(5))),
    blocks: range(rows * v).map(() => range(columns * h).map(makeBlock)),
  }));
  if (wideSteps) for (const { blocks } of components) for (const block of blocks.flat()) block[9] %= 2;

  function scanSegments([members, first = 0, last = 63]) {
    const acSymbols = [0, 240, ...range(160).map((i) => 16 * (i & 15) + 1 + (i >> 4))];
    const tables = members.map(() => [huffman(range(12), 3, random), huffman(acSymbols, 7, random)]);
    const only = components[members[0]];
    const [across, down] =
      members.length > 1
        ? [columns, rows]
        : [Math.ceil((width * only.h) / mostH / 8), Math.ceil((height * only.v) / mostV / 8)];
    const data = [];
    let [bits, predictions] = ["", members.map(() => 0)];
    for (let unit = 0; unit < across * down; unit++) {
      if (restart && unit && unit % restart === 0) {
        data.push(...stuffed(bits), 0xff, 0xff, 0xd0 + ((unit / restart - 1) % 8));
        [bits, predictions] = ["", members.map(() => 0)];
      }
      members.forEach((c, i) => {
        const { h, v } = members.length > 1 ? components[c] : { h: 1, v: 1 };
        for (const part of range(h * v)) {
          const line = components[c].blocks[Math.floor(unit / across) * v + Math.floor(part / h)];
          const block = line[(unit % across) * h + (part % h)];
          if (first === 0) bits += coded(tables[i][0], 0, block[0] - predictions[i]);
          predictions[i] = block[0];
          let run = 0;
          for (let k = Math.max(first, 1); k <= last; k++, run++) {
            if (block[k] === 0) continue;
            bits += coded(tables[i][1], 15, 0).repeat(run >> 4) + coded(tables[i][1], run & 15, block[k]);
            run = -1;
          }
          if (run > 0) bits += coded(tables[i][1], 0, 0);
        }
      });
    }
    const header = [members.length, ...members.flatMap((c, i) => [c + 1, 17 * i]), first, last, 0];
    return [
      segment(
        0xc4,
        tables.flatMap(([dc, ac], i) => [i, ...dc.body, 16 + i, ...ac.body]),
      ),
      [...segment(0xda, header), ...data, ...stuffed(bits)],
    ];
  }

  const adobe = [...Buffer.from("Adobe"), 0, 100, 0, 0, 0, 0, { ycc: 1, ycck: 2 }[colors] ?? 0];
  const frame = [8, ...word(height), ...word(width), factors.length];
  const segments = [
    segment(0xee, adobe),
    ...extra,
    segment(
      0xdb,
      components.flatMap(({ steps }, c) => (wideSteps ? [16 + c, ...steps.flatMap(word)] : [c, ...steps])),
    ),
    segment(progressive ? 0xc2 : 0xc1, [...frame, ...factors.flatMap(([h, v], c) => [c + 1, 16 * h + v, c])]),
    ...(restart ? [segment(0xdd, word(restart))] : []),
    ...scans.flatMap(scanSegments),
    [0xff, 0xd9],
  ];

  function levelAt({ h, v, blocks, steps }, x, y) {
    const [s, t] = [Math.floor(((x + 0.5) * h) / mostH), Math.floor(((y + 0.5) * v) / mostV)];
    return sampleOf(blocks[t >> 3][s >> 3], steps, s & 7, t & 7);
  }

  function pixelAt(x, y, side) {
    const mean = (component) =>
      range(side * side).reduce(
        (sum, i) => sum + levelAt(component, x * side + (i % side), y * side + Math.floor(i / side)),
        0,
      ) /
      side ** 2;
    const [a, b, c, black = 255] = components.map(mean).map(clamp);
    if (components.length === 1) return [a];
    const rgb = [
      a + 1.402 * (c - 128),
      a - 0.344136 * (b - 128) - 0.714136 * (c - 128),
      a + 1.772 * (b - 128),
    ].map(clamp);
    const levels = { ycc: rgb, ycck: rgb.map((level) => 255 - level) }[colors] ?? [a, b, c];
    return levels.map((level) => clamp((level * black) / 255));
  }

  const reduced = (length, shift) => range(Math.ceil(length / 2 ** shift));
  return {
    file: Uint8Array.from([0xff, 0xd8, ...segments.flatMap((each, i) => (i ? [...between, ...each] : each))]),
    pixels: (shift = 0) =>
      reduced(height, shift).flatMap((y) => reduced(width, shift).flatMap((x) => pixelAt(x, y, 2 ** shift))),
  };
}
