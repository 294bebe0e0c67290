import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../dist/tools/paths.js";
import { packageName } from "../../dist/tools/project/create.js";
import { folderWith } from "../support/run.js";

/** Runs `ggi new` with a mock of npm, whose last argument is where the tarball goes. install.test.js uses the real one. */
function ggiNew(cwd, name, npm = 'for last; do :; done; echo packed > "$last/ggi-xs.tgz"') {
  const PATH = folderWith({ npm: `#!/bin/sh\n${npm}\n` });
  chmodSync(join(PATH, "npm"), 0o755);
  const args = [join(ROOT, "bin", "ggi.js"), "new", "--", name];
  return spawnSync(process.execPath, args, { cwd, encoding: "utf8", env: { ...process.env, PATH } });
}

describe("ggi new", () => {
  it("takes an odd name, and prints a cd that leads there", () => {
    const cwd = folderWith({});
    const name = `-Zoë's "$HOME" #1`;
    const { status, stdout } = ggiNew(cwd, name);
    assert.equal(status, 0);
    const there = spawnSync("sh", ["-c", `${/cd .*/.exec(stdout)[0]} && cat package.json`], { cwd });
    assert.equal(JSON.parse(there.stdout).name, "zoe-s-home-1");
  });

  it("finds a package name for any folder", () => {
    const names = ["/a/温度", "/a/ggi-xs", "/a/.My_App", "/a/node_modules"].map(packageName);
    assert.deepEqual(names, ["app", "ggi-xs-app", "my-app", "node-modules"]);
  });

  it("adds to a folder that has other files", () => {
    const cwd = folderWith({ "test/mine.js": "mine" });
    assert.equal(ggiNew(cwd, ".").status, 0);
    assert.deepEqual(readdirSync(join(cwd, "test")).sort(), ["app.test.js", "mine.js"]);
    assert.match(readFileSync(join(cwd, ".gitignore"), "utf8"), /node_modules/);
  });

  it("overwrites neither a file nor a link to nowhere", () => {
    const cwd = folderWith({ "main.ts": "mine" });
    symlinkSync("nowhere", join(cwd, "package.json"));
    const { status, stderr } = ggiNew(cwd, ".");
    assert.deepEqual([status, readdirSync(cwd).sort()], [1, ["main.ts", "package.json"]]);
    assert.match(stderr, /already has main\.ts, package\.json\. Nothing was written/);
    assert.equal(readFileSync(join(cwd, "main.ts"), "utf8"), "mine");
  });

  for (const [what, name, npm, message] of [
    ["DIR is a file", "vendor", undefined, /^Cannot make a project in vendor: part of its path is a file/],
    ["a file stands where a folder must", ".", undefined, /^Cannot make a project in \.: /],
    ["npm fails", "demo", "echo no room >&2; exit 1", /^Packing ggi-xs failed:\nno room/],
  ]) {
    it(`leaves nothing behind when ${what}`, () => {
      const cwd = folderWith({ vendor: "" });
      const { status, stderr } = ggiNew(cwd, name, npm);
      assert.deepEqual([status, readdirSync(cwd)], [1, ["vendor"]]);
      assert.match(stderr, message);
    });
  }
});
