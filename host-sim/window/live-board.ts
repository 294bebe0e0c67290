// A board that runs its app in real time, and tells the pages what happens.
import { setTimeout as sleep } from "node:timers/promises";
import type { BoardDescription } from "../../drivers/boards/description.js";
import { Failure } from "../../tools/errors.js";
import { type BuiltApp, type RunOptions, stepBuilt, type SteppedRun } from "../../tools/run.js";
import { Film } from "../film.js";
import type { Picture } from "../glass.js";
import { Machine } from "../machine.js";
import { Hand } from "./hand.js";
import { FlushMeter } from "./meters.js";
import type { Action, BoardFacts, BoardState, Box, LogLine, News, WindowState } from "./page/messages.js";
import { transcribe } from "./transcript.js";

const STEP_MS = 16;
const REPORT_MS = 100;
/** When this computer falls behind, the board's time is not made up beyond this. */
const MOST_LAG_MICROSECONDS = 100_000;
const BUSY_MS = 1500;
const PATIENCE_MS = 20_000;
const LOG_LINES = 1000;
const LONGEST_LINE = 4000;
const FILM_STEP_MICROSECONDS = 40_000;
const LONGEST_FILM_MICROSECONDS = 60e6;

export function factsOf(board: BoardDescription): BoardFacts {
  const machine = new Machine(board);
  const { width, height } = machine.glass();
  const { type, hz } = board.bus;
  return {
    name: board.name,
    controller: machine.panel.controller.name,
    bus: `${{ spi: "SPI", i80: "8080", i2c: "I²C" }[type]}, ${hz < 1e6 ? `${hz / 1e3} kHz` : `${+(hz / 1e6).toFixed(1)} MHz`}`,
    width,
    height,
    pitch: board.glass.pitch,
    ...machine.panel.look,
    ...machine.controls.devices,
  };
}

export interface Audience {
  /** Whether any page is open. */
  readonly isWatching: boolean;
  /** What `state` gives has changed. */
  changed(): void;
  tell(news: News): void;
  show(glass: Picture): void;
  print(lines: readonly LogLine[]): void;
  complain(text: string): void;
}

interface Running {
  readonly run: SteppedRun;
  readonly hand: Hand;
  readonly meter: FlushMeter;
  /** The real time at which the step in progress began. */
  stepSince?: number;
}

export class LiveBoard {
  facts: BoardFacts;
  window: WindowState = { x: 0, y: 0, width: 0, height: 0, state: "normal" };
  glass: Picture | undefined;
  log: LogLine[] = [];
  readonly id: number;
  readonly #audience: Audience;
  readonly #reports = setInterval(() => this.#report(), REPORT_MS);
  #running: Running | undefined;
  #status: BoardState["status"] = "starting";
  #error: string | undefined;
  #isPaused = false;
  #warnings: BoardState["warnings"] = [];
  #unsent: LogLine[] = [];
  #dropped = 0;
  #areas: Box[] = [];
  /** The film's time runs on across restarts. */
  #filming: { film: Film; microseconds: number; shotAt: number } | undefined;
  #filmed: Promise<Uint8Array> | undefined;

  constructor(id: number, facts: BoardFacts, audience: Audience) {
    this.id = id;
    this.facts = facts;
    this.#audience = audience;
  }

  get state(): BoardState {
    const { id, facts, window } = this;
    const status = this.#isPaused && this.#status === "running" ? "paused" : this.#status;
    return {
      id,
      facts,
      window,
      status,
      error: this.#error,
      isFilming: !!this.#filming,
      warnings: this.#warnings,
    };
  }

  get meters(): News | undefined {
    const running = this.#running;
    return running && { type: "meters", meters: running.meter.read(running.run.readings) };
  }

  /** Powers the board on afresh. Resolves when that run is over: to true if it has lasted for `forMs`. */
  async start(app: BuiltApp, { forMs = Infinity, ...options }: RunOptions): Promise<boolean> {
    this.halt();
    const warnings: BoardState["warnings"][number][] = app.bundle.warnings.map((message) => ({
      severity: "warning",
      message,
    }));
    const run: SteppedRun = stepBuilt(app, {
      ...options,
      patienceMs: PATIENCE_MS,
      onTrace() {},
      onLog: (text) => this.#write({ microseconds: run.machine.now, text: text.slice(0, LONGEST_LINE) }),
      onFrame: (frame) => void this.#areas.push(...running.meter.note(frame).areas),
      onProblem: (problem) => {
        options.onProblem?.(problem);
        warnings.push(problem);
        this.#audience.changed();
      },
    });
    const running: Running = { run, hand: new Hand(run.machine), meter: new FlushMeter(run.machine) };
    this.#running = running;
    this.#warnings = warnings;
    this.#isPaused = false;
    this.log = [];
    this.#audience.tell({ type: "log", lines: [], isWhole: true });
    this.#audience.tell({ type: "areas", areas: [] });
    this.#become("running");

    await this.#keepTime(running, forMs * 1000);
    const hasLasted = !run.ended;
    const { error } = await run.stop();
    if (error && this.#running === running && this.#status !== "stopped") this.fail(error.message);
    return hasLasted;
  }

  async #keepTime(running: Running, end: number): Promise<void> {
    const { run } = running;
    let horizon = 0;
    for (let before = performance.now(); !run.ended && horizon < end;) {
      const now = performance.now();
      if (!this.#isPaused) {
        const from = run.machine.now;
        horizon = Math.min(horizon + 1000 * (now - before), from + MOST_LAG_MICROSECONDS, end);
        running.stepSince = now;
        await run.runTo(horizon, 0);
        running.stepSince = undefined;
        if (this.#running !== running) return;
        run.readings.frames.length = run.readings.marks.length = 0;
        if (this.#status === "busy") this.#become("running");
        if (this.#areas.length > 0) this.#look();
        this.#shoot(run.machine.now - from);
      }
      before = now;
      await sleep(Math.max(1, now + STEP_MS - performance.now()));
    }
  }

  /** Stops the app, and shows why. The glass keeps its picture. */
  fail(error: string): void {
    this.halt();
    this.#become("stopped", error);
    this.#audience.complain(error);
  }

  /** Stops the app, whatever it is doing. */
  halt(): void {
    this.#report();
    void this.#running?.run.stop();
  }

  close(): void {
    this.halt();
    clearInterval(this.#reports);
    this.#running = undefined;
  }

  #become(status: BoardState["status"], error?: string): void {
    this.#status = status;
    this.#error = error;
    this.#audience.changed();
  }

  pause(on: boolean): void {
    this.#isPaused = on;
  }

  act(action: Action): void {
    if (this.#running?.run.ended === false) this.#running.hand.act(action);
  }

  #write(line: LogLine): void {
    if (this.#unsent.length < LOG_LINES) this.#unsent.push(line);
    else this.#dropped++;
  }

  /** Sends the glass if it has changed, and the areas that were flushed. */
  #look(): void {
    const areas = this.#areas.splice(0);
    if (!this.#running || !(this.#audience.isWatching || this.#filming)) return;
    const glass = this.#running.run.machine.glass();
    if (this.glass?.width !== glass.width || Buffer.compare(this.glass.rgba, glass.rgba) !== 0) {
      this.glass = glass;
      this.#audience.show(glass);
    }
    if (areas.length > 0) this.#audience.tell({ type: "areas", areas });
  }

  /** It has a timer of its own, so that it goes on while the app is stuck. */
  #report(): void {
    const running = this.#running;
    if (!running || this.#status === "stopped") return;
    const lines = this.#unsent.splice(0);
    if (this.#dropped)
      lines.push({
        microseconds: running.run.machine.now,
        text: `… ${this.#dropped} more lines came too fast to show.`,
      });
    this.#dropped = 0;
    if (lines.length > 0) {
      this.log = [...this.log, ...lines].slice(-LOG_LINES);
      this.#audience.tell({ type: "log", lines, isWhole: false });
      this.#audience.print(lines);
    }
    const computingFor = performance.now() - (running.stepSince ?? Infinity);
    if (computingFor > BUSY_MS && this.#status === "running") this.#become("busy");
    // A backlight, a scroll or e-paper changes the glass without a flush. In mid-step it may be half drawn.
    if (running.stepSince === undefined || computingFor > REPORT_MS) this.#look();
    if (this.#audience.isWatching) this.#audience.tell(this.meters as News);
  }

  /** The glass as it is now, whether or not a page is open. */
  picture(): Picture {
    if (!this.#running) throw new Failure("The app has not run yet. Mend the error, and save.");
    return this.#running.run.machine.glass();
  }

  /** All the input since the board started, as a script. */
  script(): string {
    if (!this.#running) throw new Failure("The app has not run yet. Mend the error, and save.");
    const { run, hand } = this.#running;
    return transcribe(run.machine.board, hand.done, run.schedule.startedAt ?? 0, run.machine.now);
  }

  film(on: boolean): void {
    const filming = this.#filming;
    if (on && !filming) {
      const film = new Film();
      film.add(this.picture(), 0);
      this.#filming = { film, microseconds: 0, shotAt: 0 };
    } else if (filming && !on) {
      this.#filming = undefined;
      this.#filmed = filming.film.gif(filming.microseconds);
    }
    this.#audience.changed();
  }

  #shoot(passed: number): void {
    const filming = this.#filming;
    if (!filming) return;
    filming.microseconds += passed;
    if (filming.microseconds >= LONGEST_FILM_MICROSECONDS) return this.film(false);
    if (filming.microseconds < filming.shotAt + FILM_STEP_MICROSECONDS) return;
    filming.shotAt = filming.microseconds;
    filming.film.add(this.picture(), filming.microseconds);
  }

  /** The last film that was made. */
  gif(): Promise<Uint8Array> {
    if (!this.#filmed) throw new Failure("Nothing has been filmed. Press Record GIF, and then Stop.");
    return this.#filmed;
  }
}
