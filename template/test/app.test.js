import assert from "node:assert/strict";
import { test } from "node:test";
import { startApp } from "ggi-xs/testing";

test("the buttons dim the lamp, and brighten it up to full", async () => {
  const app = await startApp(new URL("..", import.meta.url));
  const before = app.picture();

  const { log } = await app.tap(80, 215);
  assert.deepEqual(log, ["brightness 50"]);
  assert.notDeepEqual(app.picture(), before);

  for (let taps = 0; taps < 6; taps++) await app.tap(240, 215);
  assert.deepEqual(app.log.slice(-2), ["brightness 100", "brightness 100"]);

  // This would keep the picture on its first run, and compare with it from then on:
  // app.matchSnapshot(new URL("snapshots/full.png", import.meta.url));
});
