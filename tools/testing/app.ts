import { AssertionError } from "node:assert";
import type { Picture } from "../../host-sim/glass.js";
import { type Controls, PAUSE_MICROSECONDS } from "../../host-sim/input/controls.js";
import { encodePng } from "../../host-sim/screenshot.js";
import { Surface } from "../../host-sim/surface.js";
import type { MemoryMap } from "../../src/galloc/map.js";
import type { Box } from "../../src/geometry.js";
import type * as Api from "../../types/testing.js";
import { Failure } from "../errors.js";
import { writeWhole } from "../files.js";
import { type BuiltApp, readScript } from "../run.js";
import { checkKeys, microsecondsOf, pathOf } from "./arguments.js";
import { Session } from "./session.js";
import { colorAt, crop, matchSnapshot } from "./snapshot.js";

const POLL_MICROSECONDS = 10_000;
const LINES_SHOWN = 5;

type Step = Promise<Api.Activity>;

/** Stops the engine of an app that a test has let go of, so that a long suite does not pile them up. */
const forgotten = new FinalizationRegistry<Session>((session) => void session.stop());

export class TestedApp implements Api.App {
  readonly #built: BuiltApp;
  readonly #options: Api.StartOptions;
  #session: Session;
  #isStepping = false;

  constructor(built: BuiltApp, options: Api.StartOptions) {
    this.#built = built;
    this.#options = options;
    this.#session = this.#powerOn(options.settings);
  }

  #powerOn(settings: Api.GivenSettings | undefined): Session {
    const session = new Session(this.#built, { ...this.#options, settings });
    forgotten.unregister(this);
    forgotten.register(this, session, this);
    return session;
  }

  /** The session, which is standing still. */
  get #still(): Session {
    if (this.#isStepping)
      throw new Failure('The app is in the middle of a step. Put "await" before that step.');
    return this.#session;
  }

  get width(): number {
    return this.#still.glass.width;
  }

  get height(): number {
    return this.#still.glass.height;
  }

  get now(): number {
    return this.#still.machine.now / 1000;
  }

  get log(): string[] {
    return [...this.#still.run.log];
  }

  get warnings(): string[] {
    return this.#still.machine.problems.flatMap(({ severity, message }) =>
      severity === "warning" ? [message] : [],
    );
  }

  get trace(): Api.PanelCommand[] {
    if (!this.#options.trace) throw new Failure("No trace was kept. Start the app with { trace: true }.");
    return this.#still.trace;
  }

  get memory(): MemoryMap {
    return this.#still.run.readings.memory;
  }

  get peakMemory(): MemoryMap {
    return this.#still.run.readings.fullestMemory;
  }

  get settings(): Record<string, Uint8Array> {
    return this.#still.settings.all;
  }

  async #step(work: (session: Session) => Promise<void>): Step {
    const session = this.#still;
    session.check();
    const activity = session.measure();
    this.#isStepping = true;
    try {
      await work(session);
    } finally {
      this.#isStepping = false;
    }
    return activity();
  }

  /** Each action returns the microseconds that it takes, if it takes any. */
  #act(...actions: ((controls: Controls) => unknown)[]): Step {
    return this.#step(async (session) => {
      const { machine } = session;
      for (const action of actions) {
        const lasts = Number(action(machine.controls) ?? 0);
        await session.runTo(machine.now + lasts + (action === actions.at(-1) ? PAUSE_MICROSECONDS : 0));
      }
    });
  }

  wait(ms: number): Step {
    return this.#step((session) => session.runTo(session.machine.now + microsecondsOf(ms)));
  }

  async waitFor(condition: string | RegExp | (() => unknown), withinMs = 10_000): Step {
    const session = this.#still;
    const { machine } = session;
    const { log } = session.run;
    const activity = session.measure();
    const end = machine.now + microsecondsOf(withinMs);
    let seen = log.length;
    const isMet = async (): Promise<unknown> => {
      if (typeof condition === "function") return condition();
      const lines = log.slice(seen);
      seen = log.length;
      return lines.some((line) =>
        condition instanceof RegExp ? line.search(condition) >= 0 : line.includes(condition),
      );
    };
    while (!(await isMet())) {
      if (machine.now >= end) {
        const what = typeof condition === "string" ? JSON.stringify(condition) : String(condition);
        const lines = log.slice(-LINES_SHOWN).map((line) => `\n  ${line}`);
        const tail = lines.length > 0 ? ` The log ends with:${lines.join("")}` : "";
        throw new AssertionError({
          message: `Waited ${withinMs} ms of virtual time in vain for ${what}.${tail}`,
        });
      }
      await this.#step(() => session.runTo(Math.min(end, machine.now + POLL_MICROSECONDS)));
    }
    return activity();
  }

  tap(x: number, y: number): Step {
    return this.#act((hand) => hand.tap(x, y));
  }

  drag(x: number, y: number, toX: number, toY: number, ms = 200): Step {
    return this.#act((hand) => hand.drag(x, y, toX, toY, microsecondsOf(ms) / 1000));
  }

  touch(x: number, y: number, finger?: number): Step {
    return this.#act((hand) => hand.touch(x, y, finger));
  }

  lift(finger?: number): Step {
    return this.#act((hand) => hand.lift(finger));
  }

  click(button: string, ms = 80): Step {
    const hold = (hand: Controls): number => {
      const microseconds = microsecondsOf(ms);
      hand.press(button);
      return microseconds;
    };
    return this.#act(hold, (hand) => hand.release(button));
  }

  press(button: string): Step {
    return this.#act((hand) => hand.press(button));
  }

  release(button: string): Step {
    return this.#act((hand) => hand.release(button));
  }

  turn(detents: number, encoder?: string): Step {
    return this.#act((hand) => hand.turn(detents, encoder));
  }

  tilt(x: number, y: number, stick?: string): Step {
    return this.#act((hand) => hand.tilt(x, y, stick));
  }

  runScript(file: Api.Path, options: { readonly screenshots?: boolean } = {}): Step {
    return this.#step(async (session) => {
      checkKeys("runScript", options, ["screenshots"]);
      const { machine } = session;
      // As in `ggi sim`, a wait counts towards the pause after an action.
      let [due, noticed] = [machine.now, 0];
      for (const step of readScript(pathOf(file), this.#built.board)) {
        if (step.kind === "wait") {
          due += microsecondsOf(step.ms);
          continue;
        }
        await session.runTo(Math.max(due, noticed));
        if (step.kind !== "screenshot") {
          due = machine.now + (machine.controls.perform(step) ?? 0);
          noticed = due + PAUSE_MICROSECONDS;
        } else if (options.screenshots !== false) {
          writeWhole(step.file, encodePng(session.glass));
        }
      }
      await session.runTo(Math.max(due, noticed));
    });
  }

  async restart(options: { readonly settings?: Api.GivenSettings } = {}): Step {
    checkKeys("restart", options, ["settings"]);
    const last = this.#still;
    this.#session = this.#powerOn(options.settings ?? last.settings.all);
    return this.#step(async (session) => {
      await last.stop();
      await session.runTo(0);
    });
  }

  pixel(x: number, y: number): number {
    return colorAt(this.picture({ x, y, width: 1, height: 1 }), 0, 0);
  }

  picture(area?: Box): Picture {
    return crop(this.#still.glass, area);
  }

  canvas<Canvas>(): Canvas {
    const surface = Surface.open(this.#still.glass);
    if (surface) return surface.canvas as Canvas;
    throw new Failure(
      'node-canvas is missing. Install the package "canvas", or use picture(), which needs none.',
    );
  }

  screenshot(file: Api.Path): void {
    writeWhole(pathOf(file), encodePng(this.#still.glass));
  }

  matchSnapshot(file: Api.Path, options: Api.SnapshotOptions = {}): void {
    checkKeys("matchSnapshot", options, ["area", "tolerance"]);
    matchSnapshot(this.picture(options.area), pathOf(file), options.tolerance);
  }

  close(): Promise<void> {
    return this.#session.stop();
  }
}
