import { GgiError } from "../error.js";
import { BOOLEAN, TRUTH_SHIFT } from "../raster/filter.kernel.js";
import { Mixer } from "./mixer.kernel.js";

/** A raster operation: how what is drawn meets what is there. They are the members of `rops`. */
export interface Rop {
  readonly name: string;
  /** Its bits of a blend. @internal */
  readonly code: number;
  /** Only an app that names an operation links this. @internal */
  readonly Mixer: typeof Mixer;
}

/** `truth` has the results for source and destination bits of 11, 10, 01 and 00. */
function boolean(name: string, truth: number): Rop {
  return Object.freeze({ name, code: BOOLEAN | (truth << TRUTH_SHIFT), Mixer });
}

type RopName =
  | "alpha"
  | "clear"
  | "nor"
  | "andInverted"
  | "copyInverted"
  | "andReverse"
  | "invert"
  | "xor"
  | "nand"
  | "and"
  | "equiv"
  | "noop"
  | "orInverted"
  | "copy"
  | "orReverse"
  | "or"
  | "set";

function allRops(): Readonly<Record<RopName, Rop>> {
  return Object.freeze({
    /** Ordinary drawing, but with an `opacity`. */
    alpha: Object.freeze({ name: "alpha", code: 0, Mixer }),
    clear: boolean("clear", 0b0000),
    nor: boolean("nor", 0b0001),
    /** Not the source, and the destination. */
    andInverted: boolean("andInverted", 0b0010),
    copyInverted: boolean("copyInverted", 0b0011),
    /** The source, and not the destination. */
    andReverse: boolean("andReverse", 0b0100),
    invert: boolean("invert", 0b0101),
    xor: boolean("xor", 0b0110),
    nand: boolean("nand", 0b0111),
    and: boolean("and", 0b1000),
    equiv: boolean("equiv", 0b1001),
    noop: boolean("noop", 0b1010),
    /** Not the source, or the destination. */
    orInverted: boolean("orInverted", 0b1011),
    copy: boolean("copy", 0b1100),
    /** The source, or not the destination. */
    orReverse: boolean("orReverse", 0b1101),
    or: boolean("or", 0b1110),
    set: boolean("set", 0b1111),
  });
}

/** The sixteen boolean operations on the bits of pixels, by the names that X11 gives them, and `alpha`. */
export const rops = /*#__PURE__*/ allRops();

export function requireRop(rop: Rop): Rop {
  if (typeof rop?.Mixer === "function") return rop;
  throw new GgiError(
    "argument",
    `A raster operation is a member of \`rops\`, such as rops.xor, not ${String(rop)}.`,
  );
}

/** An opacity as kernels take it: a transparency from 0 to 255. */
export function throughOf(opacity: number): number {
  if (opacity === (opacity & 255)) return 255 - opacity;
  if (typeof opacity === "number" && opacity >= 0 && opacity <= 255) return (255 - Math.round(opacity)) | 0;
  throw new GgiError("argument", `An opacity is from 0 to 255, not ${String(opacity)}.`);
}
