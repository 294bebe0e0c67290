import assert from "node:assert/strict";
import ili9341 from "../../../dist/drivers/boards/presets/ili9341.js";
import * as g from "../../../dist/src/entry/galloc.js";
import { Lease, memory } from "../../../dist/src/galloc/memory.js";
import { checkMode, open } from "../../../dist/src/index.js";
import { boardWith, listOf, start } from "./support.js";

const holder = (purpose) => g.memoryMap().holders.find((other) => other.purpose === purpose);
const buffer = (bytes, more) =>
  g.requestDirectBuffer({ width: 100, height: bytes / 100, format: "gray8", ...more });

describe("request lists", () => {
  after(() => delete globalThis.ggiMemory);

  it("settle a mode's AUTO parts from what the other requests leave", () => {
    const settle = (budget, ...others) => {
      const list = new g.RequestList();
      const screen = list.addMode("[P4]");
      others.forEach((other) => list.add(other));
      return start(budget).galloc.set(list).properties(screen);
    };
    const rich = settle(200_000);
    assert.deepEqual(
      [rich.mode.frames, rich.bandRows, rich.storage, rich.state.modified],
      [1, 8, "ram", true],
    );
    const poor = settle(30_000);
    assert.deepEqual(
      [poor.mode.frames, poor.listBytes, poor.storage, poor.mode.visible.width],
      [0, 4096, "panel", 320],
    );
    assert.equal(settle(200_000, buffer(160_000)).mode.frames, 0);
  });

  it("say what was asked, what is free and what would fit", () => {
    const { galloc } = start(23_000);
    const [first, second] = [buffer(10_000, { name: "log" }), buffer(28_000)];
    const { ok, status, advice, list } = galloc.check(listOf(first, second));
    assert.deepEqual([ok, status], [false, "failed"]);
    // Each has 3,000 bytes of objects, so 7,000 are left for pixels: a quarter of them, or half of each side.
    assert.equal(
      advice,
      "The direct buffer (100×280 gray8) needs 31000 bytes, but what is free is 10000 of RAM (the log takes 13000). " +
        "What would fit is 50×140 gray8, in 10000 bytes.",
    );
    assert.deepEqual(list.properties(second).state, {
      noReset: false,
      noChange: false,
      seeAbove: false,
      modified: true,
      failed: true,
      shared: false,
    });
    assert.equal(list.properties(first).state.modified, false);
    assert.throws(() => galloc.set(listOf(first, second)), { code: "memory", message: advice });
  });

  it("give up pictures before size, and nothing under NOCHANGE", () => {
    const { galloc } = start(11_500);
    const { tank } = galloc.checkOne(buffer(2000, { count: 9 }));
    assert.deepEqual([tank.width, tank.height, tank.count], [100, 20, 4]);
    const fixed = galloc.checkOne(buffer(2000, { count: 9, noChange: true }));
    assert.deepEqual([fixed.status, fixed.state.failed, fixed.tank], ["unavailable", true, undefined]);
  });

  it("tell unavailable from under-specified", () => {
    const { galloc } = start();
    const statusOf = (request) => galloc.check(listOf(request)).status;
    const vague = [
      g.requestDirectBuffer({ width: 8 }),
      g.requestSwatch({ width: 8, height: 8 }),
      g.requestDecoder(),
      g.requestZBuffer(),
      g.requestStereo(),
      g.requestDirectBuffer({ seeAbove: true }),
    ];
    assert.deepEqual(new Set(vague.map(statusOf)), new Set(["underspecified"]));
    for (const need of ["psram", "flash", "panel"])
      assert.equal(statusOf(buffer(100, { storageNeed: [need] })), "unavailable");
    assert.match(
      galloc.check(listOf(g.requestFrame(), g.requestFrame())).advice,
      /needs the panel that the frame has/,
    );
  });

  it("keep AUTO within its caps", () => {
    const { galloc } = start();
    const icons = g.requestDirectBuffer({ format: "i4", cap: { width: 48, height: 32, count: 5 } });
    const rest = g.requestDirectBuffer({ format: "gray8", cap: { bytes: 9000 } });
    const screen = g.requestFrame("[P4]", { cap: { width: 160, count: 0 } });
    const { list } = galloc.check(listOf(screen, icons, rest));
    const { tank, bytes } = list.properties(icons);
    assert.deepEqual([tank.width, tank.height, tank.count, bytes], [48, 32, 5, 5 * 24 * 32 + 4 * 16 + 3000]);
    assert.ok(list.properties(rest).bytes <= 9000 && list.properties(rest).bytes > 8800);
    assert.deepEqual(
      [list.properties(screen).mode.visible, list.properties(screen).mode.frames],
      [{ width: 160, height: 120 }, 0],
    );
  });

  it("replace earlier grants, but for those that are tied or NORESET", () => {
    const { galloc } = start();
    const [loose, tied, kept, later] = [
      buffer(100),
      buffer(200),
      buffer(300, { noReset: true }),
      buffer(400),
    ];
    galloc.set(listOf(loose, tied, kept));
    const pixels = galloc.tie(tied);
    galloc.set(listOf(later));
    assert.deepEqual(galloc.get().requests, [tied, kept, later]);
    assert.equal(galloc.properties(tied).state.noReset, true);
    assert.throws(() => galloc.tie(loose), /has not been granted/);
    galloc.untie(tied);
    assert.throws(() => pixels.bytes, { code: "closed" });
  });

  it("make a closed resource again in the same room", () => {
    const { galloc } = start(60_000);
    const screen = g.requestFrame("F1 [P4]");
    galloc.set(listOf(screen));
    galloc.tie(screen).close();
    new Lease("hog").bytes(memory().free);
    const vis = galloc.tie(screen);
    vis.flush();
    assert.throws(() => vis.setMode("[K1]"), /Untie it/);
  });

  it("count attachments, and lift the budget with the last", () => {
    const { galloc } = start(30_000);
    assert.equal(g.attach(ili9341), galloc);
    assert.equal(checkMode(ili9341, "320x240 F1 [P4]").ok, false);
    open(ili9341).close();
    galloc.alloc(buffer(1000));
    galloc.detach();
    assert.deepEqual(g.memoryMap().ram, { size: 30_000, used: 4000 });
    galloc.detach();
    assert.deepEqual(g.memoryMap().ram, { size: ili9341.memory, used: 0 });
    assert.throws(() => galloc.get(), { code: "closed" });
  });

  it("name what is wrong with a request", () => {
    const { galloc } = start();
    for (const [act, message] of [
      [() => g.requestDirectBuffer({ widht: 3 }), /has no `widht`/],
      [() => g.requestDirectBuffer({ width: 0.5 }), /`width` is a whole number from 1/],
      [() => g.requestSwatch({ storageNeed: "dma" }), /is an array of/],
      [() => g.requestDecoder({ images: [{ width: 3 }] }), /needs a `reader`/],
      [() => g.requestDecoder(null), /takes an object/],
      [() => new g.RequestList().add({ type: "icons" }), /takes a request/],
      [() => galloc.check(buffer(100)), /takes a RequestList/],
      [() => g.attach(ili9341, { budget: "30k" }), /`budget` is a whole number/],
    ])
      assert.throws(act, { code: "argument", message });
  });
});

describe("pools", () => {
  after(() => delete globalThis.ggiMemory);

  it("take a frame into PSRAM without GAlloc, and keep the band inside", () => {
    const board = boardWith(60_000, { psram: 400_000, dma: 2000 });
    start(undefined, board);
    delete globalThis.ggiMemory;
    const vis = open(board, "F2 [C16]");
    vis.flush();
    assert.equal(holder("visual").psram, 2 * 320 * 240 * 2);
    assert.deepEqual(holder("band"), { purpose: "band", ram: 3 * 640, psram: 0 });
    assert.throws(
      () => new Lease("camera").bytes(1500, true),
      /1500 bytes that DMA can read, but 1360 of 2000/,
    );
    assert.equal(vis.checkMode("F2 [C16]").ok, true);
    vis.close();
    assert.deepEqual([memory().used, memory().pools.psramUsed, memory().pools.dmaUsed], [0, 0, 0]);
  });

  it("follow storageNeed and storageOk, and spare RAM for those that must have it", () => {
    const { galloc } = start(undefined, boardWith(30_000, { psram: 50_000, dma: 10_000 }));
    const requests = [
      buffer(20_000),
      buffer(8000, { storageNeed: ["dma"] }),
      buffer(9000, { storageOk: ["ram"] }),
    ];
    const list = galloc.set(listOf(...requests));
    assert.deepEqual(
      requests.map((request) => list.properties(request).storage),
      ["psram", "dma", "ram"],
    );
    requests.forEach((request) => galloc.tie(request));
    assert.deepEqual(holder("direct buffer"), { purpose: "direct buffer", ram: 17_000, psram: 20_000 });
    assert.equal(memory().pools.dmaUsed, 8000);
    assert.match(galloc.checkOne(buffer(3000, { storageNeed: ["dma"] })).advice, /2000 of that for DMA/);
  });
});

describe("snap", () => {
  const pair = (x, y = x) => ({ x, y });
  const motor = {
    posSnap: pair(10),
    sizeSnap: pair(4),
    gridStart: pair(5, 0),
    gridSize: pair(101),
    mulMin: pair(1),
    mulMax: pair(3),
    divMin: pair(1),
    divMax: pair(2),
  };
  const source = { width: 16, height: 16 };

  it("rounds to the nearest point of the grid", () =>
    assert.deepEqual(g.snap(motor, { x: 19, y: 16, width: 17, height: 23 }, source), {
      x: 15,
      y: 20,
      width: 16,
      height: 24,
    }));

  it("keeps within the grid and the scaling limits", () =>
    assert.deepEqual(g.snap(motor, { x: -50, y: 999, width: 1, height: 999 }, source), {
      x: 5,
      y: 100,
      width: 8,
      height: 48,
    }));
});
