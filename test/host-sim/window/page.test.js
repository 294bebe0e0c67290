// The window as its user meets it, in Chromium.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PNG } from "pngjs";
import { openWindow } from "../../../dist/host-sim/window/server.js";
import { runApp } from "../../../dist/tools/run.js";
import { needs } from "../../support/needs.js";
import { folderWith } from "../../support/run.js";
import { launchBrowser, saveByRename, until } from "./support.js";

const MARKUP = '<img src=x onerror="alert(1)">';

/** Logs its input, marks each press of the glass, and ends with `more`. */
const app = (more = "") => `import { log, open, rgb, setInterval } from "ggi-xs";
import board, { inputs } from "ggi-xs/board";
import { openInput } from "ggi-xs/input";
import { attach } from "ggi-xs/wmh";
import paper from "./paper.bin";
const vis = open(board);
const input = openInput(inputs, vis);
vis.foreground = rgb(paper[0], paper[1], paper[2]);
vis.fillScreen();
vis.flush();
vis.foreground = rgb(255, 255, 255);
input.listen((event) => {
  if (event.type === "pointerPress") vis.drawBox(event.x, event.y, 10, 6), vis.flush();
  if (event.type === "pointerPress" || event.type === "pointerRelease") log(event.type, event.x, event.y);
  if (event.type === "keyPress" || event.type === "keyRelease") log(event.type, event.key);
  if (event.type === "valuatorRelative") log("turn", event.value);
});
${more}
`;
const LAST_LINE = app().split("\n").length - 1;

describe("the window, in a browser", function () {
  needs(this, "chromium");
  const folder = folderWith({ "main.ts": app(), "paper.bin": Uint8Array.of(255, 0, 0) });
  const faults = [];
  let browser, page, served;

  const text = (selector) => () => page.locator(selector).textContent();
  const log = () => page.locator("#log span").allTextContents();
  const windowOf = (board) => page.locator(`.window[data-board="${board}"]`);
  const glassOf = (board) => windowOf(board).locator("canvas");
  const dot =
    (x, y, board = "ili9341") =>
    () =>
      glassOf(board).evaluate(
        (canvas, at) => [
          ...canvas
            .getContext("2d")
            .getImageData(...at, 1, 1)
            .data.slice(0, 3),
        ],
        [x, y],
      );
  const click = (name) => page.getByRole("button", { name, exact: true }).click();
  let saves = 0;

  async function save(more) {
    saveByRename(join(folder, "main.ts"), app(`${more}; log("save ${++saves}");`));
    await until(text("#log"), new RegExp(`save ${saves}`));
  }

  async function download(button) {
    const [file] = await Promise.all([page.waitForEvent("download"), click(button)]);
    return readFileSync(await file.path());
  }

  async function drag(locator, dx, dy) {
    const { x, y } = await locator.boundingBox();
    await page.mouse.move(x + 10, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + 10 + dx, y + 10 + dy);
    await page.mouse.up();
  }

  async function show(options) {
    served?.close();
    served = await openWindow({ app: folder, boards: ["ili9341"], port: 0, onLog() {}, ...options });
    await page.goto(served.url);
  }

  before(async () => {
    browser = await launchBrowser();
    page = await browser.newPage({ viewport: { width: 1280, height: 860 }, hasTouch: true });
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => faults.push(error.message));
    await show();
  });
  afterEach(() => assert.deepEqual(faults.splice(0), []));
  after(async () => {
    served?.close();
    await browser?.close();
  });

  it("shows the glass at a whole zoom, and what the first flush cost", async () => {
    await until(dot(319, 239), [255, 0, 0]);
    await until(async () => (await glassOf("ili9341").boundingBox()).width, 640);
    await until(text("#areas"), "320×240 at 0,0");
    await until(text("#flush"), /^76,800 pixels/);
    await until(text("#memory"), /band/);
  });

  it("works the chips with mouse, touch, keys and wheel, and records a script that does the same", async () => {
    const expected = [];
    const gives = (...lines) => (expected.push(...lines), until(log, expected));
    await page.getByLabel("Outline the areas").check();
    const outlined = page.locator(".outlines i").first().waitFor({ state: "attached" });
    await glassOf("ili9341").click({ position: { x: 201, y: 101 } });
    await gives("pointerPress 100 50", "pointerRelease 100 50");
    await outlined;
    await until(text("#areas"), "10×6 at 100,50");
    await until(text("#flush"), /^60 pixels/);
    await glassOf("ili9341").tap({ position: { x: 41, y: 401 } });
    await gives("pointerPress 20 200", "pointerRelease 20 200");
    await drag(glassOf("ili9341"), 200, 100);
    await gives("pointerPress 5 5", "pointerRelease 105 55");
    await click("b");
    await gives("keyPress b", "keyRelease b");
    await page.keyboard.press("1");
    await gives("keyPress a", "keyRelease a");
    await page.mouse.wheel(0, 100);
    await gives("turn 1");
    await page.keyboard.press("ArrowLeft");
    await gives("turn -1");

    const script = join(folder, "input.txt");
    writeFileSync(script, await download("Save input as script"));
    const replay = await runApp(folder, { script, typeCheck: false });
    assert.deepEqual(replay.log, expected);
    const shot = PNG.sync.read(await download("Screenshot"));
    assert.ok(shot.data.equals(replay.machine.glass().rgba), "the screenshot is the replay's glass");
  });

  it("reloads when an asset is saved, and films across that", async () => {
    await click("Record GIF");
    await sleep(200);
    writeFileSync(join(folder, "paper.bin"), Uint8Array.of(0, 0, 255));
    await until(dot(100, 50), [0, 0, 255]);
    await sleep(200);
    const gif = await download("Stop GIF");
    assert.deepEqual(
      [gif.toString("latin1", 0, 6), gif.readUInt16LE(6), gif.readUInt16LE(8)],
      ["GIF89a", 320, 240],
    );
    const [red, blue] = ["ff0000", "0000ff"].map((color) => gif.indexOf(Buffer.from(color, "hex")));
    assert.ok(red > 0 && blue > red, "a red palette comes before a blue one");
  });

  it("never runs ahead of the real clock, and stands still when paused", async () => {
    const began = Date.now();
    await save('let ticks = 0; setInterval(() => log("tick", ++ticks), 250)');
    await until(text("#log"), /tick 3/);
    assert.ok(Date.now() - began >= 750);
    await click("Pause");
    await until(text("#status"), "paused");
    await sleep(300);
    const lines = await log();
    await sleep(500);
    assert.deepEqual(await log(), lines);
    await click("Resume");
    await until(async () => (await log()).length > lines.length, true);
  });

  for (const [what, source, shown] of [
    ["an exception", 'throw new Error("<b>no</b>")', `main.ts:${LAST_LINE}: Error: <b>no</b>`],
    ["a syntax error", "const = ;", `main.ts:${LAST_LINE}:7: `],
    [
      "a type error",
      'const n: number = "one"; log(n)',
      `main.ts:${LAST_LINE}:7: Type 'string' is not assignable`,
    ],
  ]) {
    it(`shows ${what} with its file and line, and recovers`, async () => {
      saveByRename(join(folder, "main.ts"), app(source));
      await until(text("#errors"), new RegExp(shown));
      await save("");
      await until(text("#errors"), "");
    });
  }

  it("recovers when a missing file is made", async () => {
    saveByRename(join(folder, "main.ts"), app('import "./later";'));
    await until(text("#errors"), new RegExp(`main.ts:${LAST_LINE}: "./later" is missing`));
    writeFileSync(join(folder, "later.ts"), 'import { log } from "ggi-xs"; log("at last");');
    await until(log, ["at last"]);
  });

  it("outlives an endless loop", async () => {
    saveByRename(join(folder, "main.ts"), app('log("looping"); for (;;);'));
    await until(text("#status"), "busy");
    assert.deepEqual(await log(), ["looping"]);
    await save("");
    await until(text("#status"), "running");
  });

  it("adds a round board, shows a glass at its true size, and removes a board", async () => {
    await page.getByLabel("Add a board").selectOption("gc9a01");
    await until(dot(120, 120, "gc9a01"), [0, 0, 255]);
    assert.equal(
      await glassOf("gc9a01").evaluate(
        (canvas) => globalThis.getComputedStyle(canvas.parentElement).borderRadius,
      ),
      "50%",
    );
    await windowOf("gc9a01").getByLabel("Zoom").selectOption("True size");
    // It is a glass of 1.28 inches, and a browser has 96 pixels to the inch.
    await until(async () => Math.abs((await glassOf("gc9a01").boundingBox()).width - 1.28 * 96) < 2, true);
    await windowOf("gc9a01").getByLabel("Remove this board").click();
    await until(() => page.locator(".window").count(), 1);
  });

  it("does what Wmh asks, and keeps titles and logs as text", async () => {
    const frame = windowOf("ili9341");
    const desk = await page.locator("#desk").boundingBox();
    const placeOf = (locator) => async () => {
      const { x, y, width, height } = await locator.boundingBox();
      return [x - desk.x, y - desk.y, width, height];
    };
    await save(`const wmh = attach(vis); wmh.move(30, 40); wmh.resize(400, 420);
      wmh.allowResize({ min: { width: 400, height: 420 }, max: { width: 700, height: 500 }, step: { width: 100, height: 40 } });
      wmh.setTitle('${MARKUP}'); log('${MARKUP}');
      input.listen((event) => event.type === "keyPress" && log(JSON.stringify([wmh.getPos(), wmh.getSize()])))`);
    await until(placeOf(frame), [30, 40, 400, 420]);
    await until(() => frame.locator(".title").textContent(), MARKUP);
    assert.equal((await log())[0], MARKUP);
    assert.equal(await page.locator('img[src="x"]').count(), 0);
    await drag(frame.locator(".grip"), 130, 300);
    await until(placeOf(frame), [30, 40, 500, 500]);
    await drag(frame.locator(".title"), 20, 5);
    await until(placeOf(frame), [50, 45, 500, 500]);
    await page.keyboard.press("a");
    await until(text("#log"), /\[\{"x":50,"y":45\},\{"width":500,"height":500\}\]/);

    await save("attach(vis).maximize(100, 100)");
    await until(placeOf(frame), [0, 0, desk.width, desk.height]);
    await save(
      'const wmh = attach(vis); wmh.setIconTitle("Small"); wmh.moveIcon(70, 80); wmh.iconify("icon")',
    );
    await until(
      async () => (await placeOf(page.getByRole("button", { name: "Small" }))()).slice(0, 2),
      [70, 80],
    );
    assert.equal(await frame.isVisible(), false);
    await save('attach(vis).iconify("withdrawn")');
    await until(() => page.locator(".window:visible, .icon:visible").count(), 0);
    await until(text("#warnings"), /The glass is dark/);
  });

  it("runs boards side by side on XS, with Wmh, a controller's warning and a board's file", async function () {
    needs(this, "cc");
    const boardFile = (name) => `import base from "ggi-xs/boards/ili9341";
      export { inputs } from "ggi-xs/boards/ili9341";
      export default { ...base, name: "${name}", bus: { ...base.bus, mode: 1 } };`;
    const own = join(folder, "own.js");
    writeFileSync(own, boardFile("mine"));
    saveByRename(
      join(folder, "main.ts"),
      app(
        'const wmh = attach(vis); wmh.setTitle("é 🙂"); if (board.name !== "ili9341") wmh.zOrder("bottom");',
      ),
    );
    await show({ engine: "xs", boards: ["ili9341", own] });
    await until(dot(0, 0), [0, 0, 255]);
    await until(() => page.locator(".title").allTextContents(), ["é 🙂", "é 🙂"]);
    const levels = () =>
      page
        .locator(".window")
        .evaluateAll((all) => Object.fromEntries(all.map((each) => [each.dataset.board, each.style.zIndex])));
    await until(levels, { ili9341: "2", mine: "1" });
    await glassOf("ili9341").click({ position: { x: 30, y: 20 } });
    await until(log, ["pointerPress 30 20", "pointerRelease 30 20"]);
    await click("mine");
    await until(text("#warnings"), /mode 1/);
    saveByRename(own, boardFile("renamed"));
    await until(text("#board"), "renamed");
    saveByRename(join(folder, "main.ts"), app('throw new RangeError("on XS")'));
    await until(text("#errors"), new RegExp(`main.ts:${LAST_LINE}: RangeError: on XS`));
  });
});
