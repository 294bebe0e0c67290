// Files built byte by byte, for the forms that ImageMagick does not write.

export const le16 = (value) => [value & 255, (value >> 8) & 255];
export const le32 = (value) => [...le16(value), ...le16(value >> 16)];
export const zeros = (count) => Array(count).fill(0);

/** Numbers, Latin-1 strings, byte arrays and lists of them, end to end. */
export function bytes(...parts) {
  const flat = parts
    .flat(Infinity)
    .map((part) => Buffer.from(typeof part === "number" ? [part] : part, "latin1"));
  return new Uint8Array(Buffer.concat(flat));
}

/** Black, red, green and blue. */
export const KRGB = [0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255];

/** Packs `[code, bits]` pairs into sub-blocks of one byte each. */
export function gifCodes(rootBits, codes) {
  const bits = codes.flatMap(([code, size]) => zeros(size).map((_, i) => (code >> i) & 1));
  const blocks = [];
  for (let at = 0; at < bits.length; at += 8)
    blocks.push(
      1,
      bits.slice(at, at + 8).reduce((byte, bit, i) => byte | (bit << i), 0),
    );
  return [rootBits, blocks, 0];
}

/** `pixels` is a digit each. A clear code goes before every one, so the codes never grow. */
export function gifFrame([x, y, width, height], pixels, { palette, interlaced, data } = {}) {
  const codes = [...pixels].flatMap((digit) => [8, Number(digit)]).map((code) => [code, 4]);
  const flags = (palette ? 0x81 : 0) | (interlaced ? 0x40 : 0);
  const place = [x, y, width, height].map(le16);
  return [0x2c, place, flags, palette ?? [], data ?? gifCodes(3, [...codes, [9, 4]])];
}

export function gifControl({ disposal = 0, delay = 0, clear }) {
  return [0x21, 0xf9, 4, (disposal << 2) | (clear === undefined ? 0 : 1), le16(delay), clear ?? 0, 0];
}

export function gifFile(width, height, ...blocks) {
  return bytes("GIF89a", le16(width), le16(height), 0x81, 0, 0, KRGB, blocks, 0x3b);
}

/** Depths up to 8 get black, red, green and blue, or as many of them as they can use. */
export function bmpFile({ width, height, depth, compression = 0, header = 40, masks = [] }, ...pixels) {
  const colors = depth > 8 ? [] : [0, 0xff0000, 0xff00, 0xff].slice(0, 2 ** depth);
  const fields = [[header, width, height].map(le32), 1, 0, le16(depth), le32(compression), zeros(12)];
  const stated = bytes(fields, le32(colors.length), zeros(4), masks.map(le32));
  const info = bytes(stated, zeros(Math.max(0, header - stated.length)), colors.map(le32));
  return bytes("BM", zeros(8), le32(14 + info.length), info, pixels);
}

/** `alphaMeaning` adds an extension area and a footer. */
export function tgaFile({ type, width, height, depth, descriptor = 0x20, map, alphaMeaning }, ...pixels) {
  const mapFields = map ? [le16(map.first), le16(map.length), map.depth] : zeros(5);
  const size = [width, height].map(le16);
  const body = bytes(
    2,
    map ? 1 : 0,
    type,
    mapFields,
    zeros(4),
    size,
    depth,
    descriptor,
    "id",
    map?.entries ?? [],
    pixels,
  );
  if (alphaMeaning === undefined) return body;
  return bytes(body, le16(495), zeros(492), alphaMeaning, le32(body.length), zeros(4), "TRUEVISION-XFILE.\0");
}

export function pcxFile({ width, height, bits, planes, line, version = 5, rle = 1, colors = KRGB }, ...data) {
  const window = [3, 7, width + 2, height + 6].map(le16);
  const palette = [colors, zeros(48 - colors.length)];
  return bytes(10, version, rle, bits, window, zeros(4), palette, 0, planes, le16(line), zeros(60), data);
}

export function qoiFile(width, height, channels, ...ops) {
  return bytes("qoif", le32(width).reverse(), le32(height).reverse(), channels, 0, ops, zeros(7), 1);
}
