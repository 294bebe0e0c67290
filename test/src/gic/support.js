import { Context, Control, FULL, Feature, Head, key, turn } from "../../../dist/src/entry/gic.js";

/** A host of timers and settings alone, and a way to play steps such as "+a 100 -a" to something that takes events. */
export function stage() {
  let time = 0;
  let count = 0;
  const timers = new Map();
  const settings = new Map();
  globalThis.ggiHost = {
    now: () => time,
    setTimer: (callback, ms) => (timers.set(++count, { callback, due: time + ms }), count),
    clearTimer: (id) => timers.delete(id),
    settings: {
      get: (name) => settings.get(name)?.slice().buffer,
      set: (name, bytes) => settings.set(name, Uint8Array.from(bytes)),
      delete: (name) => settings.delete(name),
    },
  };
  function wait(ms) {
    const end = time + ms;
    for (let next; (next = [...timers].sort((a, b) => a[1].due - b[1].due)[0]) && next[1].due <= end;) {
      timers.delete(next[0]);
      time = next[1].due;
      next[1].callback();
    }
    time = end;
  }
  function eventOf(step) {
    const type = { "+": "keyPress", "-": "keyRelease", "=": "keyRepeat" }[step[0]];
    if (type) return { type, key: step.slice(1), origin: "buttons" };
    const [verb, ...rest] = step.split(/[:,]/);
    const [a, b, id = 0] = rest.map(Number);
    if (verb === "turn") return { type: "valuatorRelative", axis: 0, value: a, origin: "encoder" };
    if (verb === "stick") return { type: "valuatorAbsolute", axis: a, value: b, origin: "stick" };
    const kind = { down: "pointerPress", move: "pointerMove", up: "pointerRelease" }[verb];
    return { type: kind, x: a, y: b, id, origin: "touch" };
  }
  function play(target, steps) {
    for (const step of steps.split(" ")) {
      if (/^\d+$/.test(step)) wait(Number(step));
      else target.handleEvent({ ...eventOf(step), time });
    }
  }
  return { play, timers, settings, now: () => time };
}

/** What a feature with these recognizers does for some steps: "on@0 off@100". */
export function heard(recognizers, steps) {
  const { play, now } = stage();
  const calls = [];
  const feature = new Feature("f", "F", [recognizers].flat());
  feature.attachAction((state, kind) => {
    const size = state === FULL ? "" : `${Math.round((100 * state) / FULL)}%`;
    calls.push(`${kind !== "level" ? kind + size : state === 0 ? "off" : `on${size}`}@${now()}`);
  });
  play(feature, steps);
  return calls.join(" ");
}

export function gameHead() {
  const move = new Control("move", "Moving", [
    new Feature("left", "Go left", [key("a"), turn("anticlockwise")]),
    new Feature("right", "Go right", [key("b")]),
  ]);
  const menu = new Control("list", "list", [new Feature("choose", "choose", [key("a")])]);
  return new Head("game", "My game", [
    new Context("play", "Playing", [move]),
    new Context("menu", "menu", [menu]),
  ]);
}

export const featureOf = (head, path) => path.split("/").reduce((part, name) => part.lookup(name), head);
