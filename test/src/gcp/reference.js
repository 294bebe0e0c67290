// Pixel conversion in exact fractions, written from the definitions in docs/pixels.md and ITU-T H.273.
// A format here is { channels, endian, highBitRight, range }.

const fraction = (n, d = 1) => ({ n: BigInt(n), d: BigInt(d) });
const add = (a, b) => ({ n: a.n * b.d + b.n * a.d, d: a.d * b.d });
const sub = (a, b) => ({ n: a.n * b.d - b.n * a.d, d: a.d * b.d });
const mul = (a, b) => ({ n: a.n * b.n, d: a.d * b.d });
const div = (a, b) => ({ n: a.n * b.d, d: a.d * b.n });
const max = (a, b) => (a.n * b.d > b.n * a.d ? a : b);
const [ZERO, ONE] = [fraction(0), fraction(1)];
const clamp = (a) => (a.n < 0n ? ZERO : a.n > a.d ? ONE : a);
const [KR, KG, KB] = [299, 587, 114].map((n) => fraction(n, 1000));
const twiceRest = (k) => mul(fraction(2), sub(ONE, k));

/** A seeded source of whole numbers below a limit. */
export function seeded(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

export const bitsOf = ({ channels }) => channels.reduce((sum, { bits }) => sum + bits, 0);

/** The stored values of pixel `x`, by channel. */
export function valuesAt(format, row, x) {
  const bits = bitsOf(format);
  let digits;
  if (format.highBitRight) {
    digits = ((row[(x * bits) >> 3] >> ((x * bits) % 8)) % 2 ** bits).toString(2).padStart(bits, "0");
  } else {
    let bytes = [...row.slice((x * bits) >> 3, Math.ceil(((x + 1) * bits) / 8))];
    if (format.endian === "little") bytes.reverse();
    if (format.endian === "little-channels") bytes = bytes.map((_, i) => bytes[i ^ 1]);
    digits = bytes
      .map((byte) => byte.toString(2).padStart(8, "0"))
      .join("")
      .slice((x * bits) % 8);
  }
  const values = {};
  for (const { meaning, bits: width } of format.channels) {
    values[meaning] = parseInt(digits.slice(0, width), 2);
    digits = digits.slice(width);
  }
  return values;
}

/** A stored value is `gain * fraction + offset`. */
function scaleOf({ range }, { meaning, bits }) {
  const unit = fraction(2 ** bits, 256);
  const isChroma = "uv".includes(meaning);
  if (range === "limited" && "yuv".includes(meaning))
    return [mul(fraction(isChroma ? 224 : 219), unit), mul(fraction(isChroma ? 128 : 16), unit)];
  return [fraction(2 ** bits - 1), fraction(isChroma ? 2 ** (bits - 1) : 0)];
}

const has = (format, letters) => format.channels.some(({ meaning }) => letters.includes(meaning));

/** The level that each channel of `to` would have if it needed no rounding, as a float. */
export function idealLevels(from, values, to, background) {
  let own = {};
  for (const channel of from.channels) {
    const [gain, offset] = scaleOf(from, channel);
    own[channel.meaning] = div(sub(fraction(values[channel.meaning]), offset), gain);
  }
  const get = (meaning) => own[meaning] ?? ZERO;
  let primaries = [..."rgb"].map(get);
  if (has(from, "CMYK")) primaries = [..."CMY"].map((ink) => mul(sub(ONE, get(ink)), sub(ONE, get("K"))));
  if (has(from, "yuv")) {
    const red = add(get("y"), mul(twiceRest(KR), get("v")));
    const blue = add(get("y"), mul(twiceRest(KB), get("u")));
    primaries = [red, div(sub(get("y"), add(mul(KR, red), mul(KB, blue))), KG), blue].map(clamp);
  }
  let alpha = own.a ?? ONE;
  if (background !== undefined && alpha.n !== alpha.d) {
    const under = [16, 8, 0].map((shift) => fraction((background >> shift) & 255, 255));
    primaries = primaries.map((level, i) => add(mul(level, alpha), mul(under[i], sub(ONE, alpha))));
    [alpha, own] = [ONE, {}];
  }
  const inks = to.channels.filter(({ meaning }) => "CMYK".includes(meaning)).length;
  if (inks > 1 && has(from, "K") !== has(to, "K")) own = {};
  const [r, g, b] = primaries;
  const y = add(mul(KR, r), add(mul(KG, g), mul(KB, b)));
  const most = has(to, "K") ? primaries.reduce(max) : ONE;
  const [C, M, Y] = primaries.map((level) => (most.n === 0n ? ZERO : div(sub(most, level), most)));
  const [u, v] = [div(sub(b, y), twiceRest(KB)), div(sub(r, y), twiceRest(KR))];
  const all = { r, g, b, y, u, v, C, M, Y, K: sub(ONE, most), ...own, a: alpha, x: ZERO };
  const levels = {};
  for (const channel of to.channels) {
    const [gain, offset] = scaleOf(to, channel);
    const { n, d } = add(mul(all[channel.meaning], gain), offset);
    levels[channel.meaning] = Math.max(0, Math.min(2 ** channel.bits - 1, Number((n << 30n) / d) / 2 ** 30));
  }
  return levels;
}

/** Some of a model's channels in any order, with alpha, padding and a byte order as they come. */
export function randomFormat(random, model) {
  const letters = random(5) === 0 ? [model[random(model.length)]] : [...model];
  if (random(2)) letters.push("a");
  if (random(3) === 0) letters.push("x");
  const even = [0, 0, 0, 4, 8, 8, 16][random(7)];
  const channels = [];
  for (const meaning of letters)
    channels.splice(random(channels.length + 1), 0, { meaning, bits: even || 1 + random(16) });
  const format = { channels };
  const bits = bitsOf(format);
  if (bits % 8 === 0 && random(2)) format.endian = even === 16 && random(2) ? "little-channels" : "little";
  if ([1, 2, 4].includes(bits) && random(2)) format.highBitRight = true;
  if (has(format, "uv") && random(2)) format.range = "limited";
  return format;
}
