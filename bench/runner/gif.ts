// A plain GIF encoder, so that the benchmark's picture does not change with the library's own writer.

const CLEAR = 256;
const END = 257;
const MOST_CODES = 4096;

function compress(pixels: readonly number[]): number[] {
  const bytes: number[] = [];
  const strings = new Map<number, number>();
  let [bits, count] = [0, 0];
  const put = (code: number): void => {
    bits |= code << count;
    for (count += 32 - Math.clz32(END + strings.size); count >= 8; count -= 8, bits >>= 8)
      bytes.push(bits & 255);
  };
  put(CLEAR);
  let string = pixels[0];
  for (const pixel of pixels.slice(1)) {
    const key = (string << 8) | pixel;
    if (!strings.has(key)) put(string);
    string = strings.get(key) ?? pixel;
    if (strings.has(key)) continue;
    if (END + 1 + strings.size < MOST_CODES) {
      strings.set(key, END + 1 + strings.size);
    } else {
      put(CLEAR);
      strings.clear();
    }
  }
  put(string);
  // A reader makes an entry for the last string too.
  if (END + 1 + strings.size < MOST_CODES) strings.set(-1, 0);
  put(END);
  return [...bytes, bits];
}

/** A still picture of `rows` of indices into `palette`, which is 256 of red, green and blue. */
export function gif(rows: readonly number[][], palette: readonly number[]): Uint8Array {
  const size = [rows[0].length, rows.length].flatMap((side) => [side & 255, side >> 8]);
  const data = compress(rows.flat());
  const blocks: number[][] = [];
  for (let at = 0; at < data.length; at += 255) {
    const block = data.slice(at, at + 255);
    blocks.push([block.length, ...block]);
  }
  const screen = [...Buffer.from("GIF87a"), ...size, 0xf7, 0, 0, ...palette];
  return Uint8Array.from([screen, 0x2c, 0, 0, 0, 0, size, 0, 8, ...blocks, 0, 0x3b].flat());
}
