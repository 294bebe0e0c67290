// What the server and its pages say to each other, as JSON over a WebSocket.
// A glass comes as a binary message: its board, width and height in 16 bits each, little-endian, then RGBA.
import type { MemoryMap } from "../../../src/galloc/map.js";
import type { WindowRequest } from "../../../src/platform/host.js";
import type { Technology } from "../../../src/visual/board.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

/** The size is that of the glass as its user sees it. */
export interface BoardFacts extends Size {
  readonly name: string;
  readonly controller: string;
  /** Such as "SPI, 40 MHz". */
  readonly bus: string;
  readonly technology: Technology;
  readonly round: boolean;
  /** In micrometres. */
  readonly pitch?: number;
  readonly touch: boolean;
  readonly buttons: readonly string[];
  readonly encoders: readonly string[];
  readonly sticks: readonly string[];
}

/** A board's window on the desk, in CSS pixels, with its title bar and its controls. */
export interface WindowState extends Box {
  readonly title?: string;
  readonly iconTitle?: string;
  readonly state: "normal" | "icon" | "withdrawn";
  readonly icon?: { readonly x: number; readonly y: number };
  readonly limits?: { readonly min: Size; readonly max: Size; readonly step: Size };
  /** The zoom that gives the glass its true size, while that is chosen. */
  readonly trueZoom?: number;
}

export interface BoardState {
  readonly id: number;
  readonly facts: BoardFacts;
  readonly window: WindowState;
  /** "busy": the app has been computing for a while. */
  readonly status: "starting" | "running" | "busy" | "paused" | "stopped";
  readonly error?: string;
  readonly isFilming: boolean;
  readonly warnings: readonly { readonly severity: "error" | "warning"; readonly message: string }[];
}

export interface Flush {
  readonly pixels: number;
  readonly busBytes: number;
  readonly wireMicroseconds: number;
  readonly areas: readonly Box[];
}

export interface Meters {
  /** Virtual time. */
  readonly microseconds: number;
  /** These two are over the last second of it. */
  readonly frameRate: number;
  readonly busShare: number;
  /** The time on the wire of the latest flushes, oldest first. */
  readonly history: readonly number[];
  readonly lastFlush?: Flush;
  readonly memory: MemoryMap;
  readonly darkBecause?: string;
}

export interface LogLine {
  readonly microseconds: number;
  readonly text: string;
}

export interface State {
  readonly type: "state";
  readonly app: string;
  readonly engine: string;
  readonly presets: readonly string[];
  /** From the bottom of the stack to its top. */
  readonly boards: readonly BoardState[];
  readonly typeErrors?: string;
}

export type News =
  | { readonly type: "meters"; readonly meters: Meters }
  | { readonly type: "areas"; readonly areas: readonly Box[] }
  | { readonly type: "log"; readonly lines: readonly LogLine[]; readonly isWhole: boolean };

export type ToPage = State | (News & { readonly id: number });

/** What a hand does. Places are dots of the glass. */
export type Action =
  | { readonly kind: "touch"; readonly x: number; readonly y: number; readonly finger: number }
  | { readonly kind: "lift"; readonly finger: number }
  | { readonly kind: "press" | "release"; readonly name: string }
  | { readonly kind: "turn"; readonly steps: number; readonly name: string }
  | { readonly kind: "tilt"; readonly x: number; readonly y: number; readonly name: string };

export type Order =
  | { readonly type: "act"; readonly action: Action }
  | { readonly type: "window"; readonly request: WindowRequest }
  | { readonly type: "zoom"; readonly zoom: number; readonly isTrue: boolean }
  | { readonly type: "pause" | "film"; readonly on: boolean }
  | { readonly type: "restart" | "remove" };

export type ToServer =
  | ({ readonly type: "desk" } & Size)
  | { readonly type: "add"; readonly board: string }
  | (Order & { readonly id: number });
