// Which graph types there are, and the pixel format of each.
import { type PixelFormat, packedFormat } from "../gcp/format.js";
import {
  CHROMA_U,
  CHROMA_V,
  HIGH_BIT_RIGHT,
  INDEX,
  LIMITED_RANGE,
  LITTLE_ENDIAN,
  LUMA,
  PADDING,
  RGB,
} from "../gcp/layout.kernel.js";
import type { GraphType, Scheme } from "./mode.js";

/** A depth, a size, and the channels and widths of a layout. */
type Variant = readonly [depth: number, size: number, meanings: number, widths: number];

/** A scheme's variants, from the smallest up. */
function variantsOf(scheme: Scheme): Variant[] {
  const PADDED = PADDING | (RGB << 4);
  switch (scheme) {
    case "gray":
    case "palette":
    case "static-palette":
      return [1, 2, 4, 8].map((bits) => [bits, bits, scheme === "gray" ? LUMA : INDEX, bits - 1]);
    case "truecolor":
      return [
        [8, 8, RGB, 0x122],
        [12, 16, PADDED, 0x3333],
        [15, 16, PADDED, 0x4440],
        [16, 16, RGB, 0x454],
        [24, 24, RGB, 0x777],
        [24, 32, PADDED, 0x7777],
      ];
    case "text":
      return [
        [4, 16, INDEX | (PADDING << 4), 0xb3],
        [8, 32, PADDING | (PADDING << 4) | (INDEX << 8), 0x77f],
      ];
    case "yuv":
    case "ycbcr":
      return [[24, 24, LUMA | (CHROMA_U << 4) | (CHROMA_V << 8), 0x777]];
    default:
      return [];
  }
}

/** The nearest graph type to a request: its own if there is one, else the next above, else the highest below. */
export function nearestGraphType(request: Partial<GraphType>, panel: PixelFormat): GraphType {
  const isText = request.scheme === "text";
  const bits = request.depth ?? request.size;
  if (request.scheme === undefined && bits === undefined && panel.meanings === LUMA)
    return nearestGraphType({ ...request, scheme: "gray", depth: panel.bitsPerPixel }, panel);
  const asked = request.scheme ?? (bits !== undefined && bits <= 8 ? "palette" : "truecolor");
  const scheme = variantsOf(asked).length > 0 ? asked : asked === "signed-ycbcr" ? "ycbcr" : "truecolor";
  const variants = variantsOf(scheme);
  // Only a size was asked for: the deepest variant of that size is meant.
  const deepest = variants.filter(([, size]) => size === request.size).pop()?.[0];
  const depth =
    request.depth ??
    deepest ??
    bits ??
    (scheme === "truecolor" ? Math.max(16, panel.bitsPerPixel) : isText ? 4 : 8);
  const [variantDepth, size] =
    variants.find((variant) => variant[0] >= depth && variant[1] >= (request.size ?? 0)) ??
    variants[variants.length - 1];
  return {
    scheme,
    depth: variantDepth,
    size,
    reverseEndian: size > 8 && !isText && request.reverseEndian === true,
    highBitRight: size < 8 && request.highBitRight === true,
    packedGetPut: request.packedGetPut === true,
  };
}

/** The format of a graph type that `nearestGraphType` gave. It is `panel` itself if the two are alike. */
export function formatOf(type: GraphType, panel: PixelFormat): PixelFormat {
  const [, , meanings, widths] = variantsOf(type.scheme).filter(
    ([depth, size]) => depth === type.depth && size === type.size,
  )[0];
  const order = type.reverseEndian ? LITTLE_ENDIAN : type.highBitRight ? HIGH_BIT_RIGHT : 0;
  const flags = order | (type.scheme === "ycbcr" ? LIMITED_RANGE : 0);
  const isPanels = meanings === panel.meanings && widths === panel.widths && flags === panel.flags;
  return isPanels ? panel : packedFormat(meanings, widths, flags);
}
