import assert from "node:assert/strict";
import { startApp } from "ggi-xs/testing";
import { needs } from "../support/needs.js";

const GAME = new URL("../../examples/bricks", import.meta.url);
const snapshot = (name) => new URL(`snapshots/bricks.${name}.png`, import.meta.url);

/** The middle of the bright pixels in a band of rows. */
function middleOf(app, y, height, isBright) {
  const { width, rgba } = app.picture({ x: 0, y, width: app.width, height });
  const found = [];
  for (let at = 0; at < rgba.length; at += 4)
    if (isBright(rgba[at], rgba[at + 1])) found.push((at / 4) % width);
  return (Math.min(...found) + Math.max(...found)) / 2;
}

const paddleOf = (app) => middleOf(app, app.height === 64 ? 61 : 227, 1, (_, green) => green > 140);

/** -1 if an action moves the paddle to the left, and 1 if to the right. */
async function wayOf(app, action) {
  const before = paddleOf(app);
  await action();
  return Math.sign(paddleOf(app) - before);
}

async function openMenu(app) {
  for (const step of ["press", "release"]) for (const button of "ab") await app[step](button);
}

for (const [engine, board] of [
  ["node", "ili9341"],
  ["xs", "ssd1306"],
]) {
  describe(`Bricks on ${engine} and an ${board}`, function () {
    if (engine === "xs") needs(this, "cc");
    let app;
    const tapRow = (row) => app.tap(60, board === "ssd1306" ? 18 + 10 * row : 65 + 36 * row);
    const tapAt = (across, down) => app.tap(Math.floor(app.width * across), Math.floor(app.height * down));
    before(async () => (app = await startApp(GAME, { engine, board })));
    after(() => app?.close());
    afterEach(() => assert.deepEqual(app.warnings, []));

    it("is steered by buttons, the encoder and touch", async () => {
      app.matchSnapshot(snapshot(`${board}-start`));
      const ways = [];
      for (const action of [
        () => app.click("a"),
        () => app.click("b"),
        () => app.turn(-2),
        () => app.turn(2),
        () => tapAt(0.2, 0.7),
        () => tapAt(0.8, 0.7),
      ]) {
        ways.push(await wayOf(app, action));
      }
      assert.deepEqual(ways, [-1, 1, -1, 1, -1, 1]);
      assert.deepEqual(app.log, ["level 1", "served"]);
    });

    it("is rebound by each of them, and keeps that over a restart", async () => {
      await app.restart({ settings: {} });
      // Buttons alone: Controls, Left, B, and then "Swap them".
      await openMenu(app);
      for (const button of "abbb") await app.click(button);
      await app.waitFor("B is in use for Right.");
      app.matchSnapshot(snapshot(`${board}-conflict`));
      assert.deepEqual((await app.click("b")).log, ["Left: B", "Right: A"]);

      // The encoder goes to Right, which learns a turn that Left has. "Cancel" is the second row.
      await app.turn(1);
      await app.click("b");
      await app.turn(-2);
      await app.waitFor("Anticlockwise is in use for Left.");
      await app.turn(1);
      assert.deepEqual((await app.click("b")).log, []);

      // Touch alone: Left learns a drag, and Right is offered its opposite.
      await tapRow(0);
      await app.drag(100, 40, 40, 40);
      await app.waitFor("Use Drag right for Right?");
      // "Yes" stands under two rows of text.
      assert.deepEqual((await tapRow(2)).log, ["Right: Drag right"]);
      app.matchSnapshot(snapshot(`${board}-controls`));

      await app.restart();
      const actions = [
        () => app.click("a"),
        () => app.click("b"),
        () => app.turn(1),
        () => app.drag(90, 62, 50, 62),
      ];
      const ways = [];
      for (const action of actions) ways.push(await wayOf(app, action));
      assert.deepEqual(ways, [1, -1, 1, -1]);

      await tapAt(0.5, 0.1);
      await tapRow(1);
      assert.deepEqual((await tapRow(3)).log, ["default controls"]);
      assert.deepEqual(app.settings, {});
    });

    if (engine !== "node") return;

    it("scores for a player who follows the ball, in small flushes, and ends for one who does not", async () => {
      await app.restart({ settings: { "ggi.bindings": "ggi-bindings 1\nnonsense" } });
      assert.match(app.log[0], /saved controls were not loaded.*2/);
      await app.turn(1);
      await app.waitFor("served");
      const { frames, pixels } = await app.wait(500);
      assert.ok(frames === 25 && pixels < 25 * 400, `${pixels} pixels in ${frames} frames`);
      for (const end = app.now + 6000; app.now < end;) {
        const ball = middleOf(app, 112, 112, (red, green) => red === 255 && green === 255);
        const detents = Math.round((ball - paddleOf(app)) / 16);
        await (detents ? app.turn(detents) : app.wait(80));
      }
      assert.ok(!app.log.some((line) => line.startsWith("lost")), app.log.join("\n"));
      await app.press("a");
      await app.waitFor("game over", 60_000);
      assert.match(app.log.at(-2), /lost a ball with [1-9]\d+ points/);
      await app.waitFor("level 1");
    });
  });
}
