// What can be asked of a resource, and what is said of one in return.
import type { PixelFormat } from "../gcp/format.js";
import type { Motor } from "./motor.js";

/** The kinds of thing that can be requested. */
export type ResourceType =
  | "frame"
  | "stereo"
  | "swatch"
  | "direct buffer"
  | "Z buffer"
  | "alpha buffer"
  | "stencil buffer"
  | "texture"
  | "sprite"
  | "window"
  | "video"
  | "pass-through"
  | "decoder"
  | "blit";

/** Where data lies. In GGI's words these are RAM, TRANSFER, VIRT, SECONDARY and VRAM. */
export type Pool = "ram" | "dma" | "psram" | "flash" | "panel";

/** A pool, or something that is true of the data: it can be addressed, is never written, or is copied when it first is. */
export type Storage = Pool | "direct" | "read-only" | "copy-on-write";

/** The most that AUTO may choose. What is given outright is not capped. */
export interface Cap {
  readonly width?: number | undefined;
  readonly height?: number | undefined;
  /** Pictures, or a mode's frames. */
  readonly count?: number | undefined;
  readonly bytes?: number | undefined;
}

/** What every request may say. */
export interface RequestOptions {
  /** What to call it in advice and in the memory map, to follow "the". */
  readonly name?: string | undefined;
  /** All of these must hold. */
  readonly storageNeed?: readonly Storage[] | undefined;
  /** The pools that will do. Without it, any will. */
  readonly storageOk?: readonly Pool[] | undefined;
  /** The most that AUTO may choose. */
  readonly cap?: Cap | undefined;
  /** Once granted it is kept as it is by every later `set`, as if it were tied. */
  readonly noReset?: boolean | undefined;
  /** If it cannot be had as it is asked for, nothing is suggested in its place. */
  readonly noChange?: boolean | undefined;
  /** It refers to the last request before it that does not have this flag. */
  readonly seeAbove?: boolean | undefined;
}

/**
 * `"failed"`: it cannot be had as asked, but its properties say what can. `"unavailable"`: nothing like it can.
 * `"underspecified"`: it says too little to be settled.
 */
export type Status = "ok" | "failed" | "unavailable" | "underspecified";

/** GGI's state bits. */
export interface State {
  /** It is in service, or was asked for with this flag. */
  readonly noReset: boolean;
  /** It was asked for with this flag. */
  readonly noChange: boolean;
  /** It was asked for with this flag. */
  readonly seeAbove: boolean;
  /** AUTO was filled in, or something was changed to fit. */
  readonly modified: boolean;
  /** It cannot be had as it was asked for. */
  readonly failed: boolean;
  /** Its data is another's, or the app's own. */
  readonly shared: boolean;
}

/** The part of a resource that holds data. */
export interface Tank {
  readonly width: number;
  readonly height: number;
  /** The pictures that it holds, one after another. */
  readonly count: number;
  readonly format: PixelFormat;
  /** The bytes from one row to the next. For a format with planes, in the first plane. */
  readonly stride: number;
  /** The entries of its palette, or 0. */
  readonly paletteSize: number;
}

/** A way in which data is mixed into the picture. */
export type Mix = "copy" | "key" | "alpha" | "z" | "stencil";

/** The part of a resource that mixes its data into the picture. */
export interface Carb {
  /** The ways in which it can be laid over what is under it. */
  readonly mixes: readonly Mix[];
  /** The bits of alpha, depth or stencil for each pixel, or 0. */
  readonly depth: number;
}

/** What a request came to. One that is unavailable or under-specified has only its status and advice. */
export interface Properties {
  readonly type: ResourceType;
  /** Whether it can be had as it was asked for. */
  readonly status: Status;
  /** Its flags, as asked for and as answered. */
  readonly state: State;
  /** Unless it is `"ok"`: what was asked, what is free and what would fit. */
  readonly advice?: string;
  /** The pool that holds its data. */
  readonly storage?: Pool;
  /** The RAM and PSRAM that it is promised, with its records and an allowance for its objects. */
  readonly bytes: number;
  /** What it holds. */
  readonly tank?: Tank;
  /** Where it can be put, and how it can be scaled. */
  readonly motor?: Motor;
  /** How it is mixed into the picture. */
  readonly carb?: Carb;
}
