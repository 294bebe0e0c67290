// Writes what a hand has done as a script.
import type { BoardDescription } from "../../drivers/boards/description.js";
import { Controls, PAUSE_MICROSECONDS } from "../input/controls.js";
import { parseScript } from "../script.js";
import { Wires } from "../wires.js";
import type { Done } from "./hand.js";

type Touch = Extract<Done, { kind: "touch" }>;
/** A step, and when it starts. */
type Timed = readonly [microseconds: number, text: string];

/** In dots: how far a finger may stray from a point or a line. */
const SLACK = 4;
const LONGEST_TAP = 200_000;
/** A finger that rests longer than this before it moves makes no plain drag. */
const LONGEST_REST = 300_000;

function distanceToPath(point: Touch, from: Touch, to: Touch): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(1, Math.max(0, along));
  return Math.hypot(from.x + share * dx - point.x, from.y + share * dy - point.y);
}

/** A stroke as one tap or drag, if it is that simple. */
function gestureOf(stroke: readonly Touch[], liftedAt: number): string | undefined {
  const [from, to] = [stroke[0], stroke[stroke.length - 1]];
  const duration = liftedAt - from.microseconds;
  const moved = stroke.find((point) => distanceToPath(point, from, from) > SLACK);
  if (!moved && duration <= LONGEST_TAP) return `tap ${from.x} ${from.y}`;
  if (!moved || moved.microseconds - from.microseconds > LONGEST_REST) return undefined;
  if (liftedAt - to.microseconds > LONGEST_REST) return undefined;
  if (stroke.some((point) => distanceToPath(point, from, to) > SLACK)) return undefined;
  return `drag ${from.x} ${from.y} ${to.x} ${to.y} ${Math.round((to.microseconds - moved.microseconds) / 1000)}`;
}

function textOf(done: Done): string {
  if (done.kind === "lift") return "lift";
  if (done.kind === "turn") return `turn ${done.steps}`;
  if (done.kind === "touch" || done.kind === "tilt") return `${done.kind} ${done.x} ${done.y}`;
  return `${done.kind} ${/^\w+$/.test(done.name) ? done.name : `"${done.name}"`}`;
}

function stepsOf(all: readonly Done[]): Timed[] {
  const steps: Timed[] = [];
  let isDown = false;
  for (let index = 0; index < all.length; index++) {
    const done = all[index];
    if (done.kind === "touch" && !isDown) {
      let end = index;
      while (all[end]?.kind === "touch") end++;
      const gesture =
        all[end]?.kind === "lift" && gestureOf(all.slice(index, end) as Touch[], all[end].microseconds);
      if (gesture) {
        steps.push([done.microseconds, gesture]);
        index = end;
        continue;
      }
    }
    // A script pauses after each action, so it can follow only some of a smooth movement.
    const isSmooth = (done.kind === "touch" && isDown) || done.kind === "tilt";
    const isEarly = done.microseconds < (steps.at(-1)?.[0] ?? -Infinity) + PAUSE_MICROSECONDS;
    if (done.kind === "touch" || done.kind === "lift") isDown = done.kind === "touch";
    if (!(isSmooth && isEarly && all[index + 1]?.kind === done.kind))
      steps.push([done.microseconds, textOf(done)]);
  }
  return steps;
}

/** The script that does `done` again, between the virtual times `start`, when a script starts, and `end`. */
export function transcribe(
  board: BoardDescription,
  done: readonly Done[],
  start: number,
  end: number,
): string {
  const rehearsal = new Controls(board, new Wires());
  const { encoders, sticks } = rehearsal.devices;
  const isFirst = (each: Done): boolean =>
    "finger" in each
      ? each.finger === 0
      : each.kind === "press" ||
        each.kind === "release" ||
        each.name === (each.kind === "turn" ? encoders : sticks)[0];
  const lines = [`# Recorded on the board ${board.name}, from power-on.`];
  if (!done.every(isFirst))
    lines.push("# A script has one finger, one encoder and one stick. The others are left out.");

  // These follow the time of the replay, so that its pauses do not add up.
  let [due, noticed] = [start, 0];
  function waitUntil(microseconds: number): void {
    const ms = Math.round((microseconds - due) / 1000);
    if (ms <= 0) return;
    lines.push(`wait ${ms}`);
    due += 1000 * ms;
  }
  for (const [microseconds, text] of stepsOf(done.filter(isFirst))) {
    waitUntil(microseconds);
    lines.push(text);
    const [step] = parseScript(Buffer.from(text), "");
    due = Math.max(due, noticed) + (rehearsal.perform(step) ?? 0);
    noticed = due + PAUSE_MICROSECONDS;
  }
  waitUntil(end);
  return `${lines.join("\n")}\n`;
}
