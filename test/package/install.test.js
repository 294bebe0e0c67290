// Installs the package as a stranger would, with the real npm, in folders outside the checkout.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { entryPoints } from "../../dist/tools/app/resolve.js";
import { isFile } from "../../dist/tools/files.js";
import { DIST, ROOT } from "../../dist/tools/paths.js";
import { needs } from "../support/needs.js";
import { folderWith } from "../support/run.js";

const ENV = {
  // What `npm test` says of this package is not for the next npm to hear.
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
    ),
  ),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_loglevel: "error",
  // A computer on which node-canvas can be neither fetched nor compiled.
  npm_config_build_from_source: "canvas",
  NODE_GYP_FORCE_PYTHON: "no-python",
  BUILT_DIST: DIST,
  // These short runs otherwise spend much of their time collecting garbage.
  NODE_OPTIONS: "--max-semi-space-size=64",
};

function run(cwd, program, ...args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env: ENV, encoding: "utf8" });
  assert.equal(status, 0, `${program} ${args.join(" ")}\n${error ?? ""}${stdout}${stderr}`);
  return { stdout, stderr };
}

const bin = (folder, name, ...args) => run(folder, join(folder, "node_modules", ".bin", name), ...args);
const script = (folder, name, ...args) => run(folder, "npm", "run", "--silent", name, "--", ...args);
const installedIn = (folder) => join(folder, "node_modules", "ggi-xs");

function filesOf(folder) {
  const names = fs.readdirSync(folder, { recursive: true });
  return names.filter((name) => !name.startsWith("node_modules") && isFile(join(folder, name))).sort();
}

function importOfEverything() {
  const names = [...entryPoints().keys(), "ggi-xs/testing"];
  return `${names.map((name, index) => `export * as entry${index} from "${name}";`).join("\n")}
    import photo from "./photo.png";
    import icon from "./icon.svg?width=8&pix";
    import font from "ggi-xs/fonts/sans?size=18&font";
    export const assets: Readonly<Uint8Array>[] = [photo, icon, font];`;
}

function sizeOf(file) {
  const { width, height } = PNG.sync.read(fs.readFileSync(file));
  return [width, height];
}

describe("the package", function () {
  this.timeout(15 * 60_000);
  let home, files;

  before(() => {
    const shelf = folderWith({});
    run(ROOT, "npm", "pack", "--pack-destination", shelf);
    home = folderWith({ "package.json": "{}" });
    run(home, "npm", "install", "--omit=optional", join(shelf, fs.readdirSync(shelf)[0]));
    files = filesOf(installedIn(home));
  });

  it("holds no cache, test, source or tool of its own making, and no path of this computer", () => {
    const needless =
      /(^|\/)\.|^(test|bench|docs|src|tools)\/|^dist\/(bench|tools\/(api|docs|translate))\/|tsbuildinfo/;
    const isSource = (file) => /(?<!\.d)\.ts$/.test(file) && !file.startsWith("template/");
    assert.deepEqual(
      files.filter((file) => needless.test(file) || isSource(file)),
      [],
    );
    assert.deepEqual(
      files.filter((file) => fs.readFileSync(join(installedIn(home), file)).includes(ROOT)),
      [],
    );
  });

  it("holds its licence and those of its fonts and icons", () => {
    assert.equal(files.includes("dist/icons/LICENSE.txt"), files.includes("dist/icons/index.js"));
    const families = files.flatMap((file) => /^(dist\/fonts\/.*)-\d+\.fnt$/.exec(file)?.[1] ?? []);
    for (const licence of [
      "LICENSE",
      ...[...families, "dist/fonts/cell"].map((name) => `${name}-LICENSE.txt`),
    ])
      assert.match(fs.readFileSync(join(installedIn(home), licence), "utf8"), /Permission is hereby granted/);
  });

  it("depends on just the packages that its files name, and locks them to no registry", () => {
    const { dependencies, devDependencies } = JSON.parse(fs.readFileSync(join(ROOT, "package.json")));
    const code = files
      .filter((file) => /^dist\/(tools|host-sim|src|drivers)\/.*\.js$/.test(file))
      .map((file) => fs.readFileSync(join(installedIn(home), file), "utf8"))
      .join();
    const imports = (name) => new RegExp(`(from |import\\(|\\)\\()["']${name}["'/]`).test(code);
    assert.deepEqual(Object.keys(devDependencies).filter(imports), []);
    assert.deepEqual(
      Object.keys(dependencies).filter((name) => !imports(name) && !new RegExp(`"${name}["/]`).test(code)),
      [],
    );
    assert.doesNotMatch(fs.readFileSync(join(ROOT, "package-lock.json"), "utf8"), /"resolved"/);
  });

  it("has whole types for each entry point, under nodenext", () => {
    fs.writeFileSync(join(home, "all.mts"), importOfEverything());
    // Checking the declarations themselves finds any that names something stripped as @internal.
    const options =
      "--noEmit --strict --skipDefaultLibCheck --module nodenext --lib es2022,dom --types ggi-xs/assets";
    bin(home, "tsc", "all.mts", ...options.split(" "));
  });

  describe("makes a project that, without node-canvas,", () => {
    let demo, made;

    before(() => {
      made = bin(home, "ggi", "new", "demo");
      // Away from the copy that made it, and under a name that a URL or a shell would trip over.
      demo = join(folderWith({}), "Zoë's demo (1)");
      fs.renameSync(join(home, "demo"), demo);
      run(demo, "npm", "install", "--omit=optional");
    });

    it("installs the same package, and is told in one line how to get node-canvas", () => {
      assert.deepEqual(filesOf(installedIn(demo)), files);
      assert.ok(!fs.existsSync(join(demo, "node_modules", "canvas")));
      assert.match(made.stderr, /^[^\n]*node-canvas[^\n]*npm install canvas[^\n]*\n$/);
    });

    it("has types for its app, each entry point and assets, under bundler", () => {
      fs.writeFileSync(join(demo, "all.ts"), importOfEverything());
      script(demo, "check");
    });

    it("passes its test", () => {
      assert.match(script(demo, "test").stdout, /pass 1\b/);
    });

    it("simulates", () => {
      script(demo, "start", "--screenshot", "out/glass.png");
      assert.deepEqual(sizeOf(join(demo, "out/glass.png")), [320, 240]);
    });

    it("profiles", function () {
      needs(this, "riscv");
      const { frames, ram } = JSON.parse(script(demo, "profile", "--json").stdout);
      assert.equal(frames[0].pixels, 320 * 240);
      assert.ok(ram.peak > 0);
    });

    it("builds", () => {
      script(demo, "build", "--no-compile", "--out", "out/project");
      const { modules } = JSON.parse(fs.readFileSync(join(demo, "out/project/ggi-build.json")));
      assert.ok(modules.includes("ggi-xs/ui"));
    });

    it("takes a photo as soon as node-canvas is there", function () {
      needs(this, "canvas");
      fs.symlinkSync(join(ROOT, "node_modules", "canvas"), join(demo, "node_modules", "canvas"));
      assert.equal(script(demo, "start", "--photo", "out/photo.png").stderr, "");
      assert.ok(sizeOf(join(demo, "out/photo.png"))[0] > 320);
    });
  });

  describe("from a git URL", () => {
    /** The working tree as a repository. Unless GGI_GIT_BUILD is set, its build only copies this checkout's. */
    function repository() {
      const folder = fs.mkdtempSync(join(home, "..", "git-"));
      const git = (tree, ...args) =>
        run(tree, "git", `--git-dir=${folder}/repository`, "--work-tree=.", ...args);
      run(folder, "git", "init", "--quiet", "--bare", "repository");
      git(ROOT, "add", "--all");
      if (!process.env.GGI_GIT_BUILD) {
        const manifest = JSON.parse(fs.readFileSync(join(ROOT, "package.json")));
        manifest.scripts.build = `sh -c 'cp -R "$BUILT_DIST" .'`;
        fs.writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
        git(folder, "add", "package.json");
      }
      git(ROOT, "-c", "user.name=test", "-c", "user.email=", "commit", "-qn", "--no-gpg-sign", "-m", "Test");
      return join(folder, "repository");
    }

    it("prepares itself though node-canvas fails to build, and gives the same files", () => {
      // Its dependencies stay, which saves unpacking them again.
      fs.rmSync(installedIn(home), { recursive: true });
      run(home, "npm", "install", "--omit=optional", `ggi-xs@git+file://${repository()}`);
      assert.deepEqual(filesOf(installedIn(home)), files);
      assert.match(bin(home, "ggi", "boards").stdout, /^ili9341 /m);
    });
  });
});
