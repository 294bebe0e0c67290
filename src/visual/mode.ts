// What a mode is. In a request, whatever is left out is LibGGI's AUTO.

import type { Size } from "../geometry.js";

/** What a pixel's value stands for. */
export type Scheme =
  "truecolor" | "gray" | "palette" | "static-palette" | "text" | "yuv" | "ycbcr" | "signed-ycbcr";

/** How a pixel stands for a colour. */
export interface GraphType {
  /** What a pixel's value stands for. */
  readonly scheme: Scheme;
  /** The bits of a pixel that hold colour. */
  readonly depth: number;
  /** All the bits of a pixel. */
  readonly size: number;
  /** The bytes of a pixel are stored lowest first. Otherwise they are in the panel's order, highest first. */
  readonly reverseEndian: boolean;
  /** Of the pixels in a byte, the leftmost is in the lowest bits. */
  readonly highBitRight: boolean;
  /** `putBox` and `getBox` pack pixels of under 8 bits as the frame does. Otherwise each takes a byte. */
  readonly packedGetPut: boolean;
}

/** A visual's sizes and depth, with nothing left to choose. */
export interface Mode {
  /** How many pictures are kept as pixels. With 0, the picture is a list of what was drawn. */
  readonly frames: number;
  /** The pixels that are on the panel, or in a text mode the cells. */
  readonly visible: Size;
  /** The area that can be drawn on. The origin says which part of it is visible. */
  readonly virtual: Size;
  /** The visible area in millimetres; 0 where it is not known. */
  readonly size: Size;
  /** The scheme and the depth of its pixels. */
  readonly graphType: GraphType;
  /** The panel's dots for each pixel or cell. */
  readonly dpp: Size;
}

/** A `Mode` as it is asked for. Whatever is left out is AUTO, and is chosen to suit the board. */
export interface ModeRequest {
  readonly frames?: number | undefined;
  readonly visible?: Partial<Size> | undefined;
  readonly virtual?: Partial<Size> | undefined;
  readonly size?: Partial<Size> | undefined;
  /** Its parts, or its name as in a mode string: `"P4"`, `"C24/32"`, `"GT_8BIT"`. */
  readonly graphType?: Partial<GraphType> | string | undefined;
  readonly dpp?: Partial<Size> | undefined;
  /** Without a frame, the most bytes that the list may grow to. The default is 4096. */
  readonly listBytes?: number | undefined;
}
