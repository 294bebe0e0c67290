// Modes: what an app asks for, and what the board makes of it.
import { GgiError } from "../error.js";
import { type PixelFormat, packedFormat } from "../gcp/format.js";
import { INDEX, LUMA, PADDING, RGB } from "../gcp/layout.kernel.js";

/** What to ask of `open`. What is left out is chosen to suit the board. */
export interface ModeRequest {
  /** 1 keeps the picture as pixels; 0 keeps it as a list of what was drawn. */
  readonly frames?: number;
  /** A scheme and a depth: `"C16"` true colour, `"P4"` a palette, `"K2"` grey. */
  readonly graphType?: string;
  /** Without a frame, the most bytes that the list may grow to. */
  readonly listBytes?: number;
}

/** The channels and widths of each depth of true colour. */
function trueColor(depth: number): PixelFormat | undefined {
  if (depth === 8) return packedFormat(RGB, 0x122, 0);
  if (depth === 15) return packedFormat(PADDING | (RGB << 4), 0x4440, 0);
  if (depth === 16) return packedFormat(RGB, 0x454, 0);
  return depth === 24 ? packedFormat(RGB, 0x777, 0) : undefined;
}

export function formatOf(graphType: string): PixelFormat {
  const scheme = String(graphType).charAt(0).toUpperCase();
  const depth = Number(String(graphType).slice(1));
  const isSmall = depth === 1 || depth === 2 || depth === 4 || depth === 8;
  if (isSmall && (scheme === "P" || scheme === "K"))
    return packedFormat(scheme === "P" ? INDEX : LUMA, depth - 1, 0);
  const format = scheme === "C" ? trueColor(depth) : undefined;
  if (format) return format;
  throw new GgiError(
    "mode",
    `There is no graph type "${graphType}". Use P1, P2, P4 or P8 for a palette, K1, K2, K4 or K8 for grey, or C8, C15, C16 or C24.`,
  );
}

/** Reads `"[P4]"`, `"F0"` or `"F1[K2]"`. Case, spaces and dots do not matter. */
export function parseMode(text: string): ModeRequest {
  let rest = [...text.toUpperCase()].filter((character) => !" \t.[]".includes(character)).join("");
  const at = rest.indexOf("F");
  if (at < 0) return rest === "" ? {} : { graphType: rest };
  const frames = parseInt(rest.slice(at + 1), 10);
  rest = rest.slice(0, at) + rest.slice(at + 1 + String(frames).length);
  return rest === "" ? { frames } : { frames, graphType: rest };
}
