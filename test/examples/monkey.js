// An app that works the gallery with seeded nonsense. It logs only what monkey.test.js listens for.
import { inputs as given, liveHeap } from "ggi:run";
import { log, open, sleep } from "ggi-xs";
import board from "ggi-xs/board";
import { memoryMap } from "ggi-xs/galloc";
import { openUi } from "ggi-xs/ui";
import { createState, showGallery } from "../../examples/gallery/gallery.ts";

const { seed, count, warmUp, checkEvery } = JSON.parse(String.fromCharCode(...given[0]));
// Devices that start nothing, since the events come from here.
const ui = openUi(open(board), [
  { chip: "sensor", start: (port) => (port.touch = {}) },
  { chip: "encoder", start() {} },
  { chip: "buttons", pins: { a: 0, b: 1 }, start() {} },
]);
const state = createState();
const signals = Object.values(state).filter((each) => each.peek);
const firstValues = signals.map((signal) => signal.value);
const { width, height } = ui.visual;
showGallery(ui, state);

let random = seed;
const below = (limit) => ((random = (Math.imul(random, 1103515245) + 12345) | 0) >>> 12) % limit;
const held = { finger: false, a: false, b: false };
/** A bit for each tab that has shown, and above those for each page of pictures. */
let seen = 0;
let sent = 0;
let [x, y] = [0, 0];

function send(event) {
  sent++;
  ui.controls.input.send(event);
}

function finger(isDown) {
  held.finger = isDown;
  send({ type: isDown ? "pointerPress" : "pointerRelease", x, y });
}

function key(name, isDown) {
  held[name] = isDown;
  send({ type: isDown ? "keyPress" : "keyRelease", origin: "buttons", key: name });
}

/** Fingers, keys and turns, which may overlap. */
function act() {
  const kind = below(20);
  if (held.finger && kind < 18) {
    if (kind < 10) return finger(false);
    x = Math.max(0, Math.min(width - 1, x + below(width >> 1) - (width >> 2)));
    y = Math.max(0, Math.min(height - 1, y + below(height >> 1) - (height >> 2)));
    send({ type: "pointerMove", x, y });
  } else if (held.a || held.b) {
    key(held.a ? "a" : "b", false);
  } else if (kind < 7) {
    [x, y] = [below(width), below(height)];
    finger(true);
  } else if (kind < 15) {
    send({ type: "valuatorRelative", origin: "encoder", value: below(3) > 0 ? 1 + (below(8) >> 2) : -1 });
  } else {
    key(kind < 19 ? "a" : "b", true);
  }
}

/** The test takes the glass at each of the two lines. */
function compareWithRedraw() {
  ui.flush();
  log("patched");
  ui.theme = { ...ui.theme };
  ui.visual.invalidate();
  ui.flush();
  log("redrawn");
}

async function run(inputs) {
  let checkAt = checkEvery;
  for (sent = 0; sent < inputs;) {
    act();
    seen |= (1 << state.tab.value) | (state.tab.value === 7 ? 256 << state.picture.value : 0);
    // Mostly the next comes at once. Sometimes animations get a frame or two, and seldom a press becomes a long one.
    if (below(6) === 0) await sleep(below(100) === 0 ? 700 : below(30));
    if (sent < checkAt) continue;
    checkAt += checkEvery;
    compareWithRedraw();
  }
  if (held.finger) finger(false);
  for (const name of ["a", "b"]) if (held[name]) key(name, false);
  await sleep(1000);
  compareWithRedraw();
}

/** Brings the gallery back to how it opened, with the same UI and the same tabs. */
async function reset(tab = 0) {
  for (let i = 0; i < 4; i++) ui.act("back");
  state.tab.value = tab === 1 ? 0 : 1;
  await sleep(1);
  signals.forEach((signal, i) => (signal.value = firstValues[i]));
  // A tap beside the first title puts the focus on the tabs, and hides it.
  [x, y] = [1, 1];
  finger(true);
  finger(false);
  state.tab.value = tab;
  await sleep(1);
}

/**
 * XS keeps the last instance of each class that has a private method, unless the class is preloaded. So before the heap
 * is measured every page and every layer is opened once more, always in the same way.
 */
async function measure() {
  await sleep(5000);
  ui.isAnimated = false;
  for (let tab = 0; tab < 8; tab++) {
    for (let steps = 2; steps <= 6; steps++) {
      await reset(tab);
      for (let i = 0; i < steps; i++) ui.act("next");
      if (tab === 7) state.picture.value = steps & 3;
      ui.act("select");
      await sleep(5000);
    }
  }
  await reset();
  ui.isAnimated = true;
  compareWithRedraw();
  const heap = liveHeap();
  log(JSON.stringify({ heap, leased: memoryMap().ram.used, seen }));
}

// Much is made when it is first needed and then kept, so the heap is first measured after some use.
for (const inputs of [warmUp, count]) {
  await run(inputs);
  await measure();
}
ui.close();
