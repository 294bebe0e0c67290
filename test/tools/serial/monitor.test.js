import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { PNG } from "pngjs";
import { bundleApp } from "../../../dist/tools/app/bundle.js";
import { monitorCommand } from "../../../dist/tools/commands/monitor.js";
import { Failure } from "../../../dist/tools/errors.js";
import { harmless } from "../../../dist/tools/monitor/text.js";
import { buildApp, runBuilt } from "../../../dist/tools/run.js";
import { onEachEngine } from "../../support/engines.js";
import { needs } from "../../support/needs.js";
import { folderWith } from "../../support/run.js";
import { BRIDGE, Computer, newPath, outcomeOf, together, until } from "./cable.js";
import { Esp } from "./rom-loader.js";

function ggiMonitor(serial, args = [], patienceMs = 20_000) {
  const stopping = new AbortController();
  const session = { text: "", told: [], stop: () => (stopping.abort(), session.ended) };
  const write = (text) => (session.text += text);
  const tell = (text) => session.told.push(text);
  session.listens = (times = 1) =>
    until(() => session.told.filter((text) => /^Listening/.test(text)).length === times);
  session.ended = outcomeOf(
    monitorCommand({ serial, until: stopping.signal, patienceMs, write, tell }),
    args,
  );
  return session;
}

async function screenshot(computer, patienceMs) {
  const file = join(folderWith({}), "new é", "screen.png");
  const session = ggiMonitor(computer, ["--screenshot", file], patienceMs);
  return {
    ...(await session.ended),
    text: session.text,
    png: existsSync(file) ? readFileSync(file) : undefined,
  };
}

describe("ggi monitor", function () {
  needs(this, "cc");

  it("lets nothing through that a terminal would act on", () => {
    assert.equal(harmless("\x1b[0;32mI (5) boot:\tok é\x1b[0m\r\n"), "I (5) boot:\tok é\n");
    assert.equal(harmless("\x1b]0;title\x07\x9b2J\b\u202e"), "?]0;title??2J??");
    const unit = fc.constantFrom("\x1b", "[", "]", "0", "m", "\r", "\x9b", "\x7f", "\0", "\n", "a");
    const isPlain = (text) => /^[ -~\n]*$/.test(harmless(text));
    fc.assert(fc.property(fc.string({ unit }), isPlain), { seed: 1, numRuns: 500 });
  });

  together({
    async "shows the log however it is cut up, and a line that has not ended"(computer) {
      const { device } = await computer.plug({});
      const session = ggiMonitor(computer);
      await session.listens();
      for (const byte of Buffer.from("é€\r\n")) await sleep(5, device.send(Buffer.of(byte)));
      device.send(Buffer.from("\x1b[2J\xff> ", "latin1"));
      await until(() => session.text.endsWith("> "));
      assert.equal((await session.stop()).status, 0);
      assert.equal(session.text, "é€\n\ufffd> ");
    },

    async "resets the board only when asked, and goes on through the reset"(computer) {
      const { device } = await computer.plug(new Esp("esp32", { wiring: "bridge" }));
      const quiet = ggiMonitor(computer);
      await quiet.listens();
      await quiet.stop();
      assert.deepEqual([device.state, device.boots], ["app", []]);
      const session = ggiMonitor(computer, ["--reset"]);
      await until(() => session.text.includes("boot:0x13\n"));
      await session.stop();
      assert.deepEqual(device.boots, ["app"]);
    },

    async "follows a replugged board to its new port, and not another board"(computer) {
      const usb = { ...BRIDGE, serialNumber: "0001" };
      const { pull } = await computer.plug({}, { usb });
      const session = ggiMonitor(computer);
      await session.listens();
      await pull();
      await until(() => /is gone/.test(session.told.at(-1)));
      await computer.plug({}, { usb: { ...usb, serialNumber: "0002" } });
      await sleep(400);
      const { device } = await computer.plug({}, { usb });
      await session.listens(2);
      device.send("back\n");
      await until(() => session.text === "back\n");
      await session.stop();
    },

    async "waits for the port of --port to come back"(computer) {
      const { path, pull } = await computer.plug({});
      const session = ggiMonitor(computer, ["--port", path]);
      await session.listens();
      await pull();
      const { device } = await computer.plug({}, { path });
      await session.listens(2);
      device.send("back\n");
      await until(() => session.text === "back\n");
      await session.stop();
    },

    async "fails if there is no port to begin with"(computer) {
      assert.match((await ggiMonitor(computer).ended).error, /No board/);
      for (const more of [[], ["--screenshot", newPath()]]) {
        assert.match(
          (await ggiMonitor(computer, ["--port", newPath(), ...more]).ended).error,
          /no such port/,
        );
      }
    },

    async "says how to serve screenshots if the app does not"(computer) {
      await computer.plug({});
      const { error, png } = await screenshot(computer, 700);
      assert.match(error, /does not answer.*serveScreenshots/);
      assert.equal(png, undefined);
    },
  });

  describe("--screenshot, from frames of version 1,", () => {
    const LINES = readFileSync(new URL("screenshot-1.txt", import.meta.url), "utf8").match(/.*\n/g);
    const PIXELS = [255, 0, 0, 255, 0, 0, 255, 255];

    /** `answer` gives the lines for each request, from 0. */
    async function fetched(computer, answer, patienceMs) {
      let asked = 0;
      const { device } = await computer.plug({ receive: () => device.send(answer(asked++).join("")) });
      return screenshot(computer, patienceMs);
    }

    const recovers = (first) => async (computer) => {
      const { png, error } = await fetched(computer, (asked) => (asked === 0 ? first : LINES));
      assert.ifError(error);
      assert.deepEqual([...PNG.sync.read(png).data], PIXELS);
    };
    const fails = (lines, pattern, patienceMs) => async (computer) => {
      const { png, error } = await fetched(computer, () => lines, patienceMs);
      assert.match(error, pattern);
      assert.equal(png, undefined);
    };
    const damaged = LINES.with(1, LINES[1].replace("{ggi1 Aol", "{ggi1 Aom"));

    it("has the checksum that the format says", () => {
      assert.equal(Buffer.from(LINES[0].slice(6, -2), "base64").readUInt32LE(1), crc32(Buffer.of(1)));
      assert.notEqual(damaged[1], LINES[1]);
    });

    together({
      "asks again after a damaged frame": recovers(damaged),
      "asks again after a missing frame": recovers(LINES.toSpliced(1, 1)),
      "asks again after a log line inside a frame": recovers(
        LINES.with(1, LINES[1].replace("Aol", "A W (9) wifi\nol")),
      ),
      "asks again after a reset half-way": recovers([...LINES.slice(0, 2), "rst:0x1\n"]),
      "gives up on a wire that stays bad": fails(damaged, /corrupted on the way 3 times.*cable/),
      "gives up on a board that keeps restarting": fails(LINES.slice(0, 2), /keeps starting over/),
      "refuses a later version": fails(["{ggi2 AAAA}\n"], /Update ggi-xs/),
    });
  });
});

const APP = `
  import { log, open, rgba, sleep } from "ggi-xs";
  import board from "ggi-xs/board";
  import { serveScreenshots } from "ggi-xs/monitor";
  const vis = open(board);
  for (let i = 0; i < 40; i++) {
    vis.foreground = rgba(6 * i, 255 - 5 * i, 97 * i & 255, 200);
    vis.drawBox(7 * i, 5 * i, 31, 17 + i % 7);
  }
  vis.flush();
  const stop = serveScreenshots(vis, { budget: 10 });
  await sleep(1000);
  stop();
  serveScreenshots(vis);
  for (;;) await sleep(1000);`;

onEachEngine("serveScreenshots", (engine) => {
  it("tells why it cannot, and then sends what the glass shows, between lines of the log", async function () {
    needs(this, "cc");
    const app = await buildApp(join(folderWith({ "main.js": APP }), "main.js"), { engine });
    const computer = new Computer();
    const typed = [];
    const { device } = await computer.plug({ receive: (bytes) => typed.push(0x53, 0x05, 0x05, ...bytes) });
    try {
      // Virtual time would outrun the computer, so its first request is waiting when the board starts.
      const refused = screenshot(computer);
      await until(() => typed.length > 0);
      let isDone = false;
      let services = 0;
      const running = runBuilt(app, {
        forMs: 1e12,
        onLog(line) {
          if (line.startsWith("Serving")) services++;
          device.send(`W (7) wifi: \x1b[1mweak\r\nunended ${line}\r\n`);
        },
        readConsole() {
          if (isDone) throw new Failure("switched off");
          // Slows virtual time, which would take the whole processor.
          if (typed.length === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
          return typed.shift();
        },
      });
      const first = await refused;
      await until(() => services === 2);
      const second = await screenshot(computer);
      isDone = true;
      const { error, machine } = await running;
      assert.equal(error?.message, "switched off");
      assert.match(first.error, /cannot take a screenshot: .*budget/);
      assert.ifError(second.error);
      assert.match(second.text, /W \(7\) wifi: weak\nunended \n/);
      assert.doesNotMatch(second.text, /ggi1/);
      const { width, height, data } = PNG.sync.read(second.png);
      assert.deepEqual([width, height], [320, 240]);
      // The emulated panel widens its 5 and 6 bits in its own way.
      const { rgba } = machine.glass();
      assert.equal(
        data.findIndex((level, i) => Math.abs(level - rgba[i]) > 5),
        -1,
      );
      assert.ok(new Set(new Uint32Array(Uint8Array.from(data).buffer)).size > 40);
    } finally {
      await computer.unplugAll();
    }
  });
});

describe("an app that serves no screenshots", () => {
  it("carries nothing of the service", async () => {
    const bundle = async (source) =>
      bundleApp({
        entry: join(folderWith({ "main.js": source }), "main.js"),
        target: "xs",
        board: "export default {};",
        inputs: [],
      });
    assert.ok((await bundle(APP)).natives.includes("ggi_console_read"));
    const without = await bundle(APP.replace(/serveScreenshots\(vis.*\)/g, "() => {}"));
    assert.ok(!without.natives.includes("ggi_console_read") && !without.code.includes("ggi1"));
  });
});
