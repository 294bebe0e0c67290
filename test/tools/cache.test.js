import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { cached, cachePath } from "../../dist/tools/cache.js";
import { folderWith } from "../support/run.js";

describe("the cache", () => {
  const { GGI_CACHE } = process.env;
  beforeEach(() => (process.env.GGI_CACHE = folderWith({ file: "" })));
  afterEach(() =>
    GGI_CACHE === undefined ? delete process.env.GGI_CACHE : (process.env.GGI_CACHE = GGI_CACHE),
  );

  it("builds an entry once for all who ask at once, and shows it only when it is whole", async () => {
    let builds = 0;
    async function build(folder) {
      builds++;
      await sleep(20);
      writeFileSync(join(folder, "done"), "");
    }
    const seen = await Promise.all(
      [1, 2, 3].map(async () => readdirSync(await cached("kind", "one", build))),
    );
    assert.deepEqual([builds, seen], [1, [["done"], ["done"], ["done"]]]);
  });

  it("keeps nothing of a build that failed", async () => {
    await assert.rejects(
      cached("kind", "one", () => Promise.reject(new Error("broken"))),
      /broken/,
    );
    assert.deepEqual(readdirSync(cachePath("kind")), []);
  });

  it("takes over from a builder that died", async () => {
    mkdirSync(cachePath("kind"), { recursive: true });
    writeFileSync(cachePath("kind", "one.lock"), String(spawnSync(process.execPath, ["--version"]).pid));
    await cached("kind", "one", async () => {});
    assert.deepEqual(readdirSync(cachePath("kind")), ["one"]);
  });

  it("names the remedy when it cannot be written", async () => {
    process.env.GGI_CACHE = join(process.env.GGI_CACHE, "file");
    await assert.rejects(
      cached("kind", "one", async () => {}),
      /Cannot use the cache.*GGI_CACHE/,
    );
  });
});
