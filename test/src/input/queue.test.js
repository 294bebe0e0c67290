import assert from "node:assert/strict";
import fc from "fast-check";
import { Machine } from "../../../dist/host-sim/machine.js";
import { openInput } from "../../../dist/src/entry/input.js";
import { bareBoard } from "../../support/bare-board.js";
import { installHost } from "../../support/host.js";

const key = (type, name = "a") => ({ type: `key${type}`, key: name });
const turn = (value) => ({ type: "valuatorRelative", value });
const drain = (input) => Array.from({ length: input.pending }, () => input.read());

describe("an input's queue", () => {
  let machine, runTimers;
  const openBare = (options) => openInput([], undefined, options);
  beforeEach(() => ({ runTimers } = installHost((machine = new Machine(bareBoard)))));

  it("gives injected events in order, with time and origin, however long the board has run", () => {
    const input = openBare();
    input.send(key("Press"));
    machine.advance(5000);
    input.send({ type: "pointerMove", x: -3, y: -32768, id: 2, origin: "remote" });
    assert.deepEqual(drain(input), [
      { type: "keyPress", time: 0, origin: "app", key: "a" },
      { type: "pointerMove", time: 5, origin: "remote", x: -3, y: -32768, id: 2 },
    ]);
    machine.advance(2 ** 33 * 1000);
    input.send(turn(-2));
    machine.advance(1000);
    assert.deepEqual(drain(input), [
      { type: "valuatorRelative", time: 2 ** 33 + 5, origin: "app", axis: 0, value: -2 },
    ]);
    assert.equal(input.read(), undefined);
  });

  it("keeps room for a release, and reports an overflow where it began", () => {
    const input = openBare({ capacity: 4 });
    input.send(key("Press"));
    for (const name of "bcd") for (const type of ["Press", "Release"]) input.send(key(type, name));
    input.send(key("Release"));
    assert.deepEqual(
      drain(input).map((event) => `${event.type} ${event.key ?? event.lost}`),
      ["keyPress a", "keyPress b", "keyRelease b", "overflow 4", "keyRelease a"],
    );
  });

  it("leaves nothing down that is up, and counts all that it drops", () => {
    const steps = fc.array(fc.oneof(fc.constantFrom(..."abcdefg"), fc.constant("read")), {
      maxLength: 80,
      size: "max",
    });
    const property = fc.property(steps, fc.integer({ min: 4, max: 9 }), (names, capacity) => {
      const input = openBare({ capacity });
      const [down, seenDown, seen] = [new Set(), new Set(), []];
      for (const name of names) {
        if (name === "read") seen.push(input.read());
        else input.send(key(down.delete(name) ? "Release" : down.add(name) && "Press", name));
      }
      let count = 0;
      for (const event of [...seen, ...drain(input)].filter(Boolean)) {
        count += event.lost ?? 1;
        if (event.type === "keyPress") assert.ok(!seenDown.has(event.key) && seenDown.add(event.key));
        if (event.type === "keyRelease") seenDown.delete(event.key);
      }
      assert.ok([...seenDown].every((name) => down.has(name)));
      assert.equal(count, names.filter((name) => name !== "read").length);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("merges movements once it is half full, but not opposite turns", () => {
    const input = openBare({ capacity: 8 });
    for (let x = 0; x < 100; x++) input.send({ type: "pointerMove", x, y: 0 });
    for (let i = 0; i < 20; i++) input.send(turn(i < 10 ? 1 : -1));
    assert.deepEqual(
      drain(input).map(({ x, value }) => x ?? value),
      [0, 1, 2, 99, 10, -10],
    );
  });

  it("gives listeners the backlog, then each event in one reused object, in order", async () => {
    const input = openBare();
    const [heard, objects] = [[], new Set()];
    input.send(key("Press", "early"));
    const stop = input.listen((event) => event.key === "a" && input.send(key("Press", "echo")));
    input.listen((event) => heard.push(event.key) && objects.add(event));
    await runTimers();
    input.send(key("Press"));
    stop();
    input.send(key("Release"));
    assert.deepEqual([heard, objects.size, input.pending], [["early", "a", "echo", "a"], 1, 0]);
  });

  it("goes on after a listener throws", () => {
    const input = openBare();
    const heard = [];
    input.listen(({ value }) => heard.push(value === 1 ? assert.fail("mine") : value));
    assert.throws(() => input.send(turn(1)), /mine/);
    input.send(turn(2));
    assert.deepEqual(heard, [2]);
  });

  it("can be awaited until it is closed", async () => {
    const input = openBare();
    const [first, second] = [input.next(), input.next()];
    input.send(turn(3));
    input.close();
    input.close();
    assert.deepEqual([(await first).value, await second, await input.next()], [3, undefined, undefined]);
    assert.throws(() => input.read(), { code: "closed" });
  });

  it("refuses what is no event, device or option", () => {
    const input = openBare();
    for (const [call, message] of [
      [() => input.send({ type: "click" }), /"click".*keyPress/],
      [() => input.send(), /type undefined/],
      [() => input.send({ type: "keyPress" }), /key must be a name/],
      [() => input.send({ type: "pointerPress", x: 1.5, y: 0 }), /x must be a whole number/],
      [() => input.listen(), /needs a function/],
      [() => openBare({ capacity: 1 }), /capacity .* from 4/],
      [() => openInput(bareBoard), /import \{ inputs \}/],
      [() => openInput([], {}), /the visual/],
    ]) {
      assert.throws(call, { code: "argument", message });
    }
    assert.equal(input.pending, 0);
  });
});
