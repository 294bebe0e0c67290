// SVG to pixels, by node-canvas, drawn at the size that is wanted and not scaled to it.
import { createRequire } from "node:module";
import { gunzipSync } from "node:zlib";
import type { Size } from "../../src/geometry.js";
import { type ViewOptions, viewOf } from "../../src/gpf/view.js";
import { causeOf, Failure } from "../errors.js";
import { decodeText } from "../files.js";

// node-canvas is optional, so the build cannot rely on its declarations. These are the parts in use.
interface NodeCanvas {
  readonly version: string;
  readonly rsvgVersion?: string;
  readonly Image: new () => { src: Uint8Array; onerror: (error: Error) => void };
  createCanvas(
    width: number,
    height: number,
  ): {
    getContext(type: "2d"): {
      drawImage(image: unknown, x: number, y: number): void;
      getImageData(x: number, y: number, width: number, height: number): { data: Uint8ClampedArray };
    };
  };
}

/** Cairo's limit on a side, and ours on a picture. */
const MOST_SIDE = 32767;
const MOST_PIXELS = 1 << 26;
const MOST_TEXT_BYTES = 1 << 26;
/** CSS pixels in a unit. */
const UNITS = new Map(
  Object.entries({
    "": 1,
    px: 1,
    pt: 96 / 72,
    pc: 16,
    in: 96,
    cm: 96 / 2.54,
    mm: 96 / 25.4,
    em: 16,
    rem: 16,
  }),
);

/** What may come before the root element: the XML declaration, comments and a document type. */
const PROLOG = /\s*(?:<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>)/iy;
const ROOT = /\s*<((?:[\w.-]+:)?svg)((?:\s+[^\s=>]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/y;
const ATTRIBUTE = /([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;

export interface Svg {
  /** The document type, which may declare entities. */
  readonly doctype: string;
  readonly tag: string;
  /** The root's attributes, with their quotes. */
  readonly attributes: ReadonlyMap<string, string>;
  /** All that follows them. */
  readonly rest: string;
}

function textOf(bytes: Uint8Array): string {
  try {
    const isZipped = bytes[0] === 0x1f && bytes[1] === 0x8b;
    return decodeText(isZipped ? gunzipSync(bytes, { maxOutputLength: MOST_TEXT_BYTES }) : bytes);
  } catch {
    return "";
  }
}

/** The document, if these bytes are SVG or compressed SVG. */
export function parseSvg(bytes: Uint8Array): Svg | undefined {
  const text = textOf(bytes);
  let at = 0;
  let doctype = "";
  for (let part; (PROLOG.lastIndex = at), (part = PROLOG.exec(text)); at += part[0].length)
    if (/^\s*<!DOCTYPE/i.test(part[0])) doctype = part[0].trim();
  ROOT.lastIndex = at;
  const root = ROOT.exec(text);
  if (!root) return undefined;
  const attributes = new Map([...root[2].matchAll(ATTRIBUTE)].map(([, name, value]) => [name, value]));
  return { doctype, tag: root[1], attributes, rest: `${root[3]}>${text.slice(ROOT.lastIndex)}` };
}

function loadCanvas(): NodeCanvas {
  const remedy =
    "Save the picture as PNG, or install librsvg (Debian's librsvg2-dev) and then run: npm install canvas";
  let library: NodeCanvas;
  try {
    library = createRequire(import.meta.url)("canvas") as NodeCanvas;
  } catch {
    throw new Failure(`SVG is drawn by node-canvas, which is not installed. ${remedy}`);
  }
  if (!library.rsvgVersion)
    throw new Failure(`node-canvas was built without SVG. ${remedy} --build-from-source`);
  return library;
}

/** In CSS pixels, which may be fractions. */
function naturalSize({ attributes }: Svg): Size {
  const valueOf = (name: string): string => attributes.get(name)?.slice(1, -1).trim() ?? "";
  const [width, height] = ["width", "height"].map((name) => {
    const [, number, unit] = /^([\d.e+-]*\d)([a-z]*)$/i.exec(valueOf(name)) ?? [];
    return Number(number) * (UNITS.get(unit?.toLowerCase()) ?? NaN);
  });
  const [, , across, down] = valueOf("viewBox")
    .split(/[\s,]+/)
    .map(Number);
  const size = {
    width: width || (height * across) / down || across,
    height: height || (width * down) / across || down,
  };
  if (size.width > 0 && size.height > 0 && Number.isFinite(size.width * size.height)) return size;
  throw new Failure("The SVG has no size. Give its <svg> a viewBox, or a width and a height.");
}

/** The document's pixels in rgba8888. */
export function drawSvg(svg: Svg, options: ViewOptions): Size & { pixels: Uint8Array } {
  const natural = naturalSize(svg);
  // Where only its proportions count, they are kept from being rounded to a small natural size.
  const isScaled =
    (options.width ?? options.height) !== undefined && !options.crop && options.fit !== "scale-down";
  const unit = isScaled ? MOST_SIDE / Math.max(natural.width, natural.height) : 1;
  const [across, down] = [natural.width, natural.height].map((side) => Math.max(1, Math.round(side * unit)));
  const whole = { x: 0, y: 0, width: across, height: down };
  const { area, width, height } = viewOf(whole, options) ?? { ...whole, area: whole };
  if (Math.max(width, height) > MOST_SIDE || width * height > MOST_PIXELS)
    throw new Failure(`${width}×${height} pixels are too many to draw. Ask for a smaller \`width\`.`);

  // The document goes inside another, which crops and stretches it.
  const inner = new Map(svg.attributes)
    .set("width", `"${natural.width}"`)
    .set("height", `"${natural.height}"`);
  inner.delete("x");
  inner.delete("y");
  const box = [area.x, area.y, area.width, area.height].map(
    (value, i) => value * (i % 2 ? natural.height / down : natural.width / across),
  );
  const text =
    `${svg.doctype}<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
    `viewBox="${box.join(" ")}" preserveAspectRatio="none">` +
    `<${svg.tag} ${[...inner].map((pair) => pair.join("=")).join(" ")}${svg.rest}</svg>`;

  const library = loadCanvas();
  const image = new library.Image();
  try {
    image.onerror = (error) => {
      throw error;
    };
    image.src = Buffer.from(text);
  } catch (error) {
    throw new Failure(
      `The SVG cannot be drawn (${causeOf(error)}). Check that it opens in a browser, or save it as PNG.`,
    );
  }
  const context = library.createCanvas(width, height).getContext("2d");
  context.drawImage(image, 0, 0);
  return { width, height, pixels: new Uint8Array(context.getImageData(0, 0, width, height).data) };
}
