// `ggi-xs/testing`: runs an app on an emulated board, from any test runner. It is for Node, not for apps.
import type { Box, Rotation } from "ggi-xs";
import type { MemoryMap } from "ggi-xs/galloc";

/** A path, from the current folder, or a `file:` URL such as `new URL("../app", import.meta.url)`. */
export type Path = string | URL;

/** A board's settings by their keys. A string stands for its UTF-8. */
export type GivenSettings = Readonly<Record<string, Uint8Array | string>>;

/** The board and the engine that `startApp` uses. */
export interface StartOptions {
  /** One of `ggi boards`, or a board's file. The default is `"ili9341"`. */
  readonly board?: Path;
  readonly rotation?: Rotation;
  /** `"node"`, the default, or real XS with the generated C. */
  readonly engine?: "node" | "xs";
  /** What the board has stored when it starts. The default is nothing. */
  readonly settings?: GivenSettings;
  /** Keeps all that reaches the panel, in `app.trace`. */
  readonly trace?: boolean;
  /** How long, in real time, the app may compute without a flush, a timer or a line of log. The default is 60,000. */
  readonly patienceMs?: number;
}

/** What an app did during one step. */
export interface Activity {
  /** The flushes that sent pixels. */
  readonly frames: number;
  /** The pixels that they sent. */
  readonly pixels: number;
  /** The bytes of those flushes and of all else on the buses, an input chip's too. */
  readonly busBytes: number;
  /** The lines that the app wrote. */
  readonly log: readonly string[];
}

/** A command that reached the panel, with the bytes that followed it. */
export interface PanelCommand {
  /** Virtual milliseconds. */
  readonly time: number;
  /** Undefined for bytes that no command came before. */
  readonly command: number | undefined;
  readonly data: Uint8Array;
}

/** Opaque pixels, four bytes each, row after row. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
}

/** How closely `App.matchSnapshot` compares. */
export interface SnapshotOptions {
  /** The part of the glass to compare. The default is all of it. */
  readonly area?: Box;
  /** By how much a channel may differ, out of 255. The default is 0. */
  readonly tolerance?: number;
}

/**
 * An app on an emulated board. It stands still between steps, which are the methods that give an `Activity`. A step
 * rejects if the app throws or breaks a rule of the hardware. Each action ends with 50 ms for the app to see it.
 */
export interface App {
  /** The size of the glass, as its user holds it. */
  readonly width: number;
  readonly height: number;
  /** Virtual milliseconds since the board started. */
  readonly now: number;
  /** Every line since the board started. */
  readonly log: readonly string[];
  /** The controllers' complaints that do not fail a step. */
  readonly warnings: readonly string[];
  /** All that reached the panel since the board started. It needs the option `trace`. */
  readonly trace: readonly PanelCommand[];
  /** Who holds which of the allocator's memory now. */
  readonly memory: MemoryMap;
  /** The same at its fullest, of all the times that a frame ended or the app waited. */
  readonly peakMemory: MemoryMap;
  /** A copy of what the board has stored. */
  readonly settings: Record<string, Uint8Array>;

  /** Lets virtual time pass. */
  wait(ms: number): Promise<Activity>;
  /**
   * Lets time pass, 10 ms at a go, until a function returns true, or a new line of the log contains the text or matches
   * the pattern. Rejects after `withinMs`, by default 10,000.
   */
  waitFor(condition: string | RegExp | (() => unknown), withinMs?: number): Promise<Activity>;

  /** Touches the glass for 80 ms. */
  tap(x: number, y: number): Promise<Activity>;
  /** Moves a finger evenly, by default in 200 ms, and lifts it. */
  drag(x: number, y: number, toX: number, toY: number, ms?: number): Promise<Activity>;
  /** Puts a finger down, or moves it. It stays until `lift`. The first finger is 0. */
  touch(x: number, y: number, finger?: number): Promise<Activity>;
  /** Takes off the finger that `touch` put down. */
  lift(finger?: number): Promise<Activity>;
  /** Presses a button and releases it, by default after 80 ms. */
  click(button: string, ms?: number): Promise<Activity>;
  /** Holds a button down until `release`. */
  press(button: string): Promise<Activity>;
  /** Lets go of a button that `press` held. */
  release(button: string): Promise<Activity>;
  /** Turns the first encoder, or the one named, at 40 ms a detent. Positive is clockwise. */
  turn(detents: number, encoder?: string): Promise<Activity>;
  /** Holds the first stick, or the one named, from -1 to 1: to the right and downwards. */
  tilt(x: number, y: number, stick?: string): Promise<Activity>;
  /** Runs a script of `ggi sim --script`. With `screenshots: false`, those steps write nothing. */
  runScript(file: Path, options?: { readonly screenshots?: boolean }): Promise<Activity>;
  /** Cuts the power and starts again, with the settings that the board has stored, or else with those given. */
  restart(options?: { readonly settings?: GivenSettings }): Promise<Activity>;

  /** The colour on the glass, as 0xRRGGBB. */
  pixel(x: number, y: number): number;
  /** A copy of the glass, or of a part of it. */
  picture(area?: Box): Picture;
  /** The glass on a new node-canvas `Canvas`; name that type for `Canvas`. It throws without that optional package. */
  canvas<Canvas = { toBuffer(type: "image/png"): Uint8Array }>(): Canvas;
  /** Writes the glass as a PNG. */
  screenshot(file: Path): void;
  /**
   * Throws unless the glass looks like a PNG file, and then writes NAME.diff.png beside it. A missing file is written,
   * except under CI. With GGI_UPDATE_SNAPSHOTS=1, so is one that differs.
   */
  matchSnapshot(file: Path, options?: SnapshotOptions): void;

  /** Stops the engine. What the app has shown and stored can still be read. A test need not call it. */
  close(): Promise<void>;
}

/** Builds an app, which is a source file or a folder with a main.ts, and runs it until it first waits. */
export function startApp(app: Path, options?: StartOptions): Promise<App>;
