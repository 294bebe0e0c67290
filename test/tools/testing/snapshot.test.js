import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { crop, matchSnapshot } from "../../../dist/tools/testing/snapshot.js";
import { folderWith } from "../../support/run.js";

/** A picture of greys, from rows of levels. */
const greys = (...rows) => ({
  width: rows[0].length,
  height: rows.length,
  rgba: Uint8Array.from(rows.flat().flatMap((level) => [level, level, level, 255])),
});
const OLD = greys([0, 10, 20], [30, 40, 50]);
const NEW = greys([0, 13, 20], [30, 40, 52]);

describe("snapshots", () => {
  const { env } = process;
  const { write } = process.stderr;
  let folder, file, said;
  const stored = (name = "a.png") => PNG.sync.read(readFileSync(join(folder, name)));

  beforeEach(() => {
    process.env = { ...env, CI: "", GGI_UPDATE_SNAPSHOTS: "0" };
    process.stderr.write = (text) => (said += text);
    // Another program's PNG, of another kind than ours.
    const png = PNG.sync.write({ ...OLD, data: Buffer.from(OLD.rgba) }, { colorType: 0 });
    folder = folderWith({ "a.png": png });
    [file, said] = [join(folder, "a.png"), ""];
  });
  afterEach(() => {
    process.env = env;
    process.stderr.write = write;
  });

  it("show where a picture differs, and clear that away once it matches", () => {
    assert.throws(() => matchSnapshot(NEW, file), {
      code: "ERR_ASSERTION",
      message:
        /2 pixels differ, within 2x2 at 1, 0; 1, 0 is #0d0d0d instead of #0a0a0a.*a\.diff\.png.*GGI_UPDATE/s,
    });
    const diff = stored("a.diff.png");
    const reds = [1, 12, 22, 23].map((x) => diff.data[4 * x]);
    assert.deepEqual([diff.width, ...reds], [25, 10, 13, 0, 255]);
    assert.throws(() => matchSnapshot(NEW, file, 2), /the pixel at 1, 0/);
    assert.throws(() => matchSnapshot(greys([0]), file), /it is 3x2, and the picture is 1x1/);
    matchSnapshot(NEW, file, 3);
    assert.deepEqual([readdirSync(folder), said], [["a.png"], ""]);
  });

  it("are written when missing, but not under CI", () => {
    process.env.CI = "true";
    assert.throws(() => matchSnapshot(NEW, join(folder, "new/b")), /b\.png is missing, and CI writes none/);
    assert.deepEqual(readdirSync(folder), ["a.png"]);
    process.env.CI = "false";
    matchSnapshot(NEW, join(folder, "new/b"));
    assert.deepEqual([...stored("new/b.png").data], [...NEW.rgba]);
    assert.match(said, /Wrote the snapshot .*b\.png/);
  });

  it("are replaced only on request, and then only if they differ or are damaged", () => {
    const before = readFileSync(file);
    process.env.GGI_UPDATE_SNAPSHOTS = "1";
    matchSnapshot(OLD, file);
    assert.deepEqual(readFileSync(file), before);
    matchSnapshot(NEW, file);
    assert.deepEqual([...stored().data], [...NEW.rgba]);
    writeFileSync(file, before.subarray(0, 45));
    matchSnapshot(OLD, file);
    assert.deepEqual([...stored().data], [...OLD.rgba]);
    process.env.GGI_UPDATE_SNAPSHOTS = "";
    writeFileSync(file, "version https://git-lfs");
    assert.throws(() => matchSnapshot(OLD, file), /a\.png cannot be read/);
  });

  it("can be of a part", () => {
    assert.deepEqual(crop(OLD, { x: 1, y: 1, width: 2, height: 1 }), greys([40, 50]));
    assert.throws(() => crop(OLD, { x: 2, y: 0, width: 2, height: 1 }), /not on the glass.*3x2/);
  });
});
