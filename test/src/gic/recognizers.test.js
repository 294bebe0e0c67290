import assert from "node:assert/strict";
import * as gic from "../../../dist/src/entry/gic.js";
import { featureOf, gameHead, heard, stage } from "./support.js";

const { click, doublePress, key, longPress, motion, pointer, sequence, swipe, touchArea, turn, valuator } =
  gic;

describe("recognizers", () => {
  const cases = [
    ["a key, in any letter case", () => key("A"), "+b +a 50 =a 50 -A", "on@0 repeat@50 off@100"],
    ["a chord", () => key("a", "b"), "+a =a 10 +b 10 -a 10 +a 10 -b", "on@10 off@20 on@30 off@40"],
    ["two keys of one feature", () => [key("a"), key("b")], "+a 1 +b 1 -a 1 -b", "on@0 off@3"],
    ["a click, but no long press", () => click("a"), "-a +a 499 -a +a 500 -a", "pulse@499"],
    ["a click that waits", () => click("a", 500, 300), "+a -a 400 +a -a 299 +a -a 900", "pulse@300"],
    ["a long press", () => longPress("a"), "+a 499 -a 1 +a =a 600 =a -a", "on@1000 repeat@1100 off@1100"],
    ["a double press", () => doublePress("a"), "+a -a 300 +a -a 299 +a -a 10 +a -a", "pulse@599"],
    ["a sequence that restarts in itself", () => sequence("a", "a", "b"), "+a +a +a 5 +b +b", "pulse@5"],
    ["no sequence past a pause or another key", () => sequence("a", "b"), "+a 1001 +b +a +c +b", ""],
    ["each detent", () => turn("clockwise"), "turn:2 turn:-3 1 turn:1", "pulse@0 pulse@0 pulse@1"],
    [
      "a stick past its dead zone",
      () => valuator(1, "-", 20),
      "stick:1,-6553 stick:0,-32767 stick:1,30000 1 stick:1,-19660 1 stick:1,-32767 1 stick:1,0",
      "on50%@1 on@2 off@3",
    ],
    ["a second finger", () => pointer(1), "down:1,1 1 down:5,5,1 up:1,1 1 up:5,5,1", "on@1 off@2"],
    [
      "fingers sliding over an area",
      () => touchArea(10, 10, 10, 10),
      "move:12,12 down:9,10 1 move:10,10 down:19,19,1 1 move:20,10 1 up:19,19,1",
      "on@1 off@3",
    ],
    ["motion", () => motion("up", 10), "down:0,50 move:0,45 move:0,48 1 up:9,8", "pulse50%@0 pulse@1"],
    ["one swipe a stroke", () => swipe("left"), "down:99,0 move:70,0 1 move:69,9 move:0,0 up:0,0", "pulse@1"],
    ["no swipe that began another way", () => swipe("left"), "down:99,0 move:90,40 up:0,40", ""],
  ];
  for (const [title, make, steps, expected] of cases)
    it(`know ${title}`, () => assert.equal(heard(make(), steps), expected));

  it("know a long press whose events were queued", () => {
    stage();
    const lazy = new gic.LazyAction();
    const feature = new gic.Feature("f", "F", [longPress("a")]);
    feature.attachAction(lazy.action);
    feature.handleEvent({ type: "keyPress", key: "a", time: 0 });
    feature.handleEvent({ type: "keyRelease", key: "a", time: 700 });
    assert.deepEqual([lazy.state, feature.state], [gic.FULL, 0]);
  });

  it("have names for people, and opposites", () => {
    const pairs = [
      key("up"),
      turn("clockwise"),
      valuator(0, "-"),
      swipe("up"),
      motion("right"),
      key("a", "b"),
    ];
    assert.deepEqual(
      pairs.map((each) => `${each.label}/${each.opposite()?.label}`),
      [
        "Up/Down",
        "Turn clockwise/Turn anticlockwise",
        "Stick left/Stick right",
        "Swipe up/Swipe down",
        "Drag right/Drag left",
        "A + B/undefined",
      ],
    );
  });

  it("refuse arguments that make no sense", () => {
    const bad = [
      key,
      () => key(""),
      () => sequence("a"),
      () => longPress("a", NaN),
      () => turn("up"),
      () => swipe("in"),
    ];
    for (const make of [...bad, () => valuator(0, "+", 100), () => touchArea(0, 0, 0, 5)])
      assert.throws(make, { code: "argument" });
  });
});

describe("conflicts", () => {
  const cases = [
    [key("a", "b"), key("B", "A"), "same"],
    [key("a"), key("a", "b"), "overlap"],
    [key("a", "c"), key("a", "b"), "none"],
    [key("a"), longPress("a"), "overlap"],
    [click("a"), longPress("a"), "none"],
    [click("a", 900), longPress("a"), "overlap"],
    [click("a"), doublePress("a"), "overlap"],
    [click("a", 500, 300), doublePress("a"), "none"],
    [longPress("a"), doublePress("a"), "none"],
    [doublePress("a"), sequence("b", "a", "a"), "overlap"],
    [sequence("a", "b"), sequence("c", "a", "b"), "overlap"],
    [sequence("a", "b"), sequence("b", "a"), "none"],
    [valuator(0, "+"), valuator(0, "+", 50), "overlap"],
    [valuator(0, "+"), valuator(0, "-"), "none"],
    [touchArea(0, 0, 10, 10), touchArea(10, 0, 10, 10), "none"],
    [touchArea(0, 0, 10, 10), touchArea(9, 9, 10, 10), "overlap"],
    [pointer(), swipe("up"), "overlap"],
    [swipe("up"), motion("up"), "overlap"],
    [swipe("up"), swipe("down"), "none"],
  ];

  it("are found from either side", () => {
    for (const [a, b, expected] of cases) {
      for (const [held, candidate] of [
        [a, b],
        [b, a],
      ]) {
        const feature = new gic.Feature("f", "F", [held]);
        const [found] = feature.findConflicts(candidate);
        assert.equal(!found ? "none" : found.isSame ? "same" : "overlap", expected, `${a.label}, ${b.label}`);
        feature.detach();
      }
    }
  });

  it("are found at each level", () => {
    const head = gameHead();
    const names = (path) =>
      (path ? featureOf(head, path) : head).findConflicts(key("a")).map(({ feature }) => feature.name);
    assert.deepEqual(["", "play", "play/move", "play/move/right"].map(names), [
      ["left", "choose"],
      ["left"],
      ["left"],
      [],
    ]);
  });
});

describe("a head", () => {
  it("gives events to its active context, and lets go on a change", () => {
    const { play } = stage();
    const head = gameHead();
    const calls = [];
    const note = (state, _kind, feature) => calls.push(`${feature.name} ${state > 0 ? "on" : "off"}`);
    assert.deepEqual(head.mapActions({ LEFT: note, choose: note }), ["right"]);
    play(head, "+a");
    head.activate("Menu");
    play(head, "-a +a");
    assert.deepEqual(calls, ["left on", "left off", "choose on"]);
    assert.throws(() => head.activate("pause"), /no context "pause". It has: play, menu/);
  });

  it("stops an event, and a pending long press, when an action changes the context", () => {
    const { play, timers } = stage();
    const head = gameHead();
    let calls = 0;
    featureOf(head, "play/move/right").attach(turn("anticlockwise"));
    featureOf(head, "play/move/right").attach(longPress("c"));
    head.mapActions({ left: () => (calls++, head.activate("menu")), right: () => calls++ });
    play(head, "+c turn:-3");
    assert.deepEqual([calls, timers.size], [1, 0]);
  });

  it("releases a feature whose recognizer or control is detached", () => {
    const { play } = stage();
    const head = gameHead();
    const [left, right] = featureOf(head, "play/move").members;
    play(head, "+a +b");
    left.detach(left.recognizers[0]);
    assert.deepEqual([left.state, right.state, left.describe()], [0, gic.FULL, "Turn anticlockwise"]);
    head.active.detach(featureOf(head, "play/move"));
    assert.equal(right.state, 0);
    assert.throws(() => left.attach(right.recognizers[0]), /belongs to another feature/);
    assert.throws(() => head.attach(new gic.Context("PLAY")), /already/);
  });
});

describe("ready-made actions", () => {
  it("press once for a stick that trembles about half way", () => {
    const { play } = stage();
    const feature = new gic.Feature("f", "F", [valuator(0, "+", 0), key("a")]);
    const counts = [0, 0];
    const once = gic.onPress(() => counts[0]++);
    feature.attachAction(once);
    feature.attachAction(gic.onPress(() => counts[1]++, true));
    play(feature, "stick:0,17000 stick:0,16000 stick:0,17000 stick:0,0 +a =a =a -a");
    feature.detachAction(once);
    feature.activate();
    assert.deepEqual(counts, [2, 5]);
  });

  it("keep a press that ended between two frames", () => {
    const { play } = stage();
    const lazy = new gic.LazyAction();
    const feature = new gic.Feature("f", "F", [key("a"), turn("clockwise")]);
    feature.attachAction(lazy.action);
    const frame = (steps) => {
      play(feature, steps);
      const seen = [lazy.state / gic.FULL, lazy.pulses / gic.FULL].join();
      lazy.reset();
      return seen;
    };
    assert.deepEqual(["+a -a", "1", "+a", "1", "-a turn:3", "1"].map(frame), [
      "1,0",
      "0,0",
      "1,0",
      "1,0",
      "1,3",
      "0,0",
    ]);
  });
});

describe("training", () => {
  function learnt(steps, drivers) {
    const { play } = stage();
    let found;
    play(new gic.Training((candidates) => (found = candidates), drivers), `${steps} 400`);
    return found?.map(({ recognizer }) => recognizer.label);
  }

  const NOISE = "stick:0,900 stick:0,-2100 stick:1,29000 stick:1,31000 stick:0,5000 stick:1,28000";
  const cases = [
    ["+a 100 -a", "A"],
    ["+a 600 -a", "A"],
    ["+a 1200 -a", "Hold A"],
    ["+a 50 -a 200 +a 50 -a", "Press A twice"],
    ["+a 20 +b 90 -a -b", "A + B"],
    ["+a -a 350 +b -b 350 +a -a", "A, B, A"],
    ["turn:-1 turn:1 turn:1 turn:1", "Turn clockwise"],
    ["stick:0,-32767 stick:0,0", "Stick left"],
    ["down:40,40 up:42,41", "Touch at 40, 40"],
    ["down:40,140 move:45,90 up:50,20", "Swipe up"],
  ];
  for (const [steps, label] of cases)
    it(`ranks ${label} first after ${steps}, beside a noisy and a stuck axis`, () =>
      assert.equal(learnt(`${NOISE} ${steps} ${NOISE}`)[0], label));

  it("waits through noise, a release left over from the menu, and a held button", () => {
    assert.equal(learnt(`-a ${NOISE} 5000`), undefined);
    assert.equal(learnt("+a 5000"), undefined);
  });

  it("waits for a knob to stop, so that its last detents do not reach the next screen", () => {
    const { play, now } = stage();
    let doneAt;
    play(new gic.Training(() => (doneAt = now())), `${"turn:1 100 ".repeat(20)}1000`);
    assert.equal(doneAt, 1900 + 400);
  });

  it("uses only the drivers that it is given", () => {
    assert.deepEqual(learnt("+a 2000 -a", new gic.RecognizerDrivers(["key"])), ["A"]);
  });
});
