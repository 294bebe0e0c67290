import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runApp } from "../../dist/tools/run.js";
import { bareBoard as board } from "../support/bare-board.js";
import { onEachEngine } from "../support/engines.js";
import { dist, folderWith, runSource } from "../support/run.js";

const IMPORTS = `import { log, now, delay, endFrame, setInterval, setTimeout, sleep } from ${dist("src/platform/index.js")};`;

onEachEngine("a run", (engine) => {
  const run = (source, options) => runSource(IMPORTS + source, { engine, board, ...options });

  /** `body` starts on line 4 of lib/work.ts, under lines that JavaScript does not have. */
  async function failureOf(body, call) {
    const folder = folderWith({
      "main.ts": `${IMPORTS}\nimport { work } from "./lib/work";\nlog("before");\n${call}`,
      "lib/work.ts": `interface Unused {\n  field: number;\n}\n${body}`,
    });
    const { error, log } = await runApp(folder, { engine, board, typeCheck: false });
    assert.deepEqual(log, ["before"]);
    return { error, file: join(folder, "lib/work.ts") };
  }

  const THROWS = `export function work(): void {\n  throw Object.assign(new RangeError("too far"), { code: "far" });\n}`;
  for (const [when, call] of [
    ["at the top level", "work();"],
    ["after an await", "await sleep(5); work();"],
    ["in a timer", "setTimeout(work, 5);"],
    ["in a promise that nothing handles", "sleep(5).then(work); setTimeout(() => log('after'), 9);"],
  ]) {
    it(`places an exception ${when} in its TypeScript`, async () => {
      const { error, file } = await failureOf(THROWS, call);
      assert.deepEqual([error.place, error.thrown.code], [{ file, line: 5 }, "far"]);
      assert.match(error.message, /work\.ts:5: RangeError: too far\n {2}5 \| throw Object/);
    });
  }

  it("places an exception of the library at the app's call, and lists the library's TypeScript", async () => {
    const { error } = await run("\n\ndelay(NaN);");
    assert.equal(error.place.line, 3);
    assert.match(error.message, /at duration .*src\/platform\/index\.ts:\d+/);
  });

  it("reports a stack overflow where it happens", async () => {
    const { error, file } = await failureOf(
      "export function work(): number { return 1 + work(); }",
      "log(work());",
    );
    assert.match(error.message, /stack/i);
    assert.deepEqual(error.place, { file, line: 4 });
  });

  it("survives a recursion through C", async () => {
    const { error } = await run(
      "const loop = { get self() { return [1].map(() => this.self); } }; log(loop.self);",
    );
    assert.match(error.message, /stack/i);
  });

  it("explains a thrown value that is no Error", async () => {
    assert.match((await run('throw "oops";')).error.message, /threw "oops", which is not an Error/);
  });

  it("accepts a rejection that is handled within the same turn", async () => {
    const { error, log } = await run(
      'const p = Promise.reject(new Error("x")); await 0; p.catch(() => log("caught"));',
    );
    assert.deepEqual([error, log], [undefined, ["caught"]]);
  });

  it("has none of Node's or a browser's globals", async () => {
    const names = [
      "console",
      "process",
      "require",
      "Buffer",
      "TextDecoder",
      "queueMicrotask",
      "fetch",
      "Intl",
    ];
    const { log } = await run(`log(${JSON.stringify(names)}.filter((name) => name in globalThis));`);
    assert.deepEqual(log, ["[]"]);
  });

  it("gives any file as bytes, and carries megabytes in and out", async () => {
    const big = Uint8Array.from({ length: 3_000_001 }, (_, i) => i % 251);
    const { output, log, error } = await run(
      `import a from "./PHOTO.JPG"; import b from "./data"; import c from "./empty.png";
       import { inputs, output } from "ggi:run";
       log(a instanceof Uint8Array, a, b, c.length); output(inputs[1].subarray(1)); output(inputs[0]);`,
      { files: { "PHOTO.JPG": "ab", data: "c", "empty.png": "" }, inputs: [big, Uint8Array.of(5, 6)] },
    );
    assert.ifError(error);
    assert.deepEqual(log, ["true [97, 98] [99] 0"]);
    assert.ok(Buffer.concat([Uint8Array.of(6), big]).equals(output));
  });

  it("ends at its limit, whether the app idles or not", async () => {
    const idle = await run("setInterval(() => log(now()), 40);", { forMs: 120 });
    assert.deepEqual([idle.log, idle.machine.now], [["40", "80", "120"], 120_000]);
    const busy = await run("for (;;) { delay(40); endFrame(1); log(now()); }", { forMs: 100 });
    assert.deepEqual([busy.error, busy.log, busy.machine.now], [undefined, ["40", "80"], 120_000]);
  });

  it("stops an endless interval, and says how to choose the time", async () => {
    const notices = [];
    const { error, machine } = await run("setInterval(() => {}, 100);", {
      onNotice: (text) => notices.push(text),
    });
    assert.deepEqual([error, machine.now], [undefined, 100e6]);
    assert.match(notices.at(-1), /does not end by itself.*--for MS/);
  });

  it("stops a loop that never ends", async () => {
    assert.match((await run("for (;;);", { patienceMs: 300 })).error.message, /loop that never ends/);
  });

  if (engine !== "node") {
    it("reports an app that runs out of memory", async () => {
      const { error } = await run("const kept = []; for (;;) kept.push(new ArrayBuffer(2 ** 30));");
      assert.match(error.message, /Out of memory/);
    });

    it("keeps an imported file read-only", async () => {
      const { error } = await run('import a from "./a.bin"; a[0] = 1;', { files: { "a.bin": "x" } });
      assert.equal(error.thrown.name, "TypeError");
    });
  }
});

describe("a run", () => {
  const run = (source, options) => runSource(IMPORTS + source, { board, ...options });

  it("stops a loop that waits for the clock", async () => {
    assert.match((await run("while (now() < 5);")).error.message, /clock stands still.*sleep/);
  });

  it("starts a script when the app first idles, and waits for its end", async () => {
    const folder = folderWith({});
    const picture = join(folder, "new", "one.png");
    const script = join(folderWith({ steps: `wait 30\nscreenshot "${picture}"\nwait 12` }), "steps");
    const { machine, error } = await run("delay(100);", { script });
    assert.deepEqual([error, machine.now], [undefined, 142_000]);
    assert.equal(readFileSync(picture).toString("latin1", 1, 4), "PNG");
  });

  it("names the step that a limit cut off", async () => {
    const notices = [];
    const script = join(folderWith({ steps: "wait 30\nwait 1" }), "steps");
    await run("", { script, forMs: 10, onNotice: (text) => notices.push(text) });
    assert.deepEqual(notices, [`${script}:2: the run ended before this step.`]);
  });

  it("refuses an input step before anything runs", async () => {
    const script = join(folderWith({ steps: "wait 1\ntap 1 2" }), "steps");
    await assert.rejects(run("", { script }), /steps:2: The board \S+ has no touch screen/);
  });
});
