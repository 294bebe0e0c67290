// A tiny project with the real scripts, on a PATH that holds nothing but mocks.
import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const log = (name) => `echo "${name} $*" >> "$BOX/calls"`;
const has = (name) => `[ -e "$BOX/installed/${name}" ]`;
const fails = (name) => `[ -e "$BOX/fails/${name}" ]`;
const RECORD_ARGUMENTS = `import { appendFileSync } from "node:fs";
appendFileSync(process.env.BOX + "/calls", "run " + process.argv.slice(2).join(" ") + "\\n");
process.exitCode = Number(process.env.STATUS ?? 0);`;

const MOCKS = {
  "apt-get": `[ "$1" = --version ] && exit 0
    while [ "$1" != update ] && [ "$1" != install ]; do shift; done
    ${log("apt-get")}; ${fails("apt-get")} && exit 100
    for name; do : > "$BOX/installed/$name"; done
    if ${has("chromium")}; then : > "$BOX/mocks/chromium"; fi`,
  "dpkg-query": `[ "$1" = --version ] || { ${has("$3")} && echo installed; }`,
  "pkg-config": has("libcairo2-dev"),
  cc: `if [ "$1" = -E ]; then ${has("libstb-dev")}; else ${has("gcc")}; fi`,
  clang: has("libclang-rt-dev"),
  mandoc: has("mandoc"),
  convert: "echo 'Version: ImageMagick'",
  "riscv64-unknown-elf-gcc": has("picolibc-riscv64-unknown-elf"),
  "qemu-system-riscv32": has("qemu-system-misc"),
  "xtensa-lx106-elf-gcc": has("gcc-xtensa-lx106"),
  npm: `${log("npm")}; ${fails("npm-$1")} && exit 1
    if [ "$1" = run ]; then /bin/mkdir -p dist; : > dist/index.js; exit; fi
    if [ "$1" = ci ]; then /bin/rm -rf node_modules; /bin/cp -R "$BOX/registry" node_modules; fi
    if ${has("libcairo2-dev")} && ! ${fails("canvas")}; then
      /bin/mkdir -p node_modules/canvas; : > node_modules/canvas/index.js
    fi`,
};

export class Sandbox {
  /** `installed` lists the Debian packages that the mocks take to be there. */
  constructor(installed = []) {
    this.folder = mkdtempSync(join(tmpdir(), "ggi scripts "));
    for (const [name, body] of Object.entries(MOCKS)) this.mock(name, body);
    for (const name of ["dpkg", ...installed]) this.write(`installed/${name}`);
    cpSync(new URL("../../scripts", import.meta.url), this.path("project/scripts"), { recursive: true });
    this.write("project/package.json", '{ "type": "module" }');
    this.lockMocha("1.0.0");
    this.write("project/src/index.ts");
    this.write("project/bin/ggi.js", RECORD_ARGUMENTS);
    this.write("project/tools/docs/main.ts");
    this.write("project/dist/tools/docs/main.js", RECORD_ARGUMENTS);
    this.write("registry/.package-lock.json");
    this.write("registry/mocha/bin/mocha.js", RECORD_ARGUMENTS);
  }

  path(file) {
    return join(this.folder, file);
  }

  write(file, content = "", options = {}) {
    mkdirSync(dirname(this.path(file)), { recursive: true });
    writeFileSync(this.path(file), content, options);
  }

  read(file) {
    return readFileSync(this.path(file), "utf8");
  }

  edit(file) {
    appendFileSync(this.path(file), "\n");
  }

  remove(file = "") {
    rmSync(this.path(file), { recursive: true, force: true });
  }

  mock(name, body) {
    this.write(`mocks/${name}`, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  }

  lockMocha(version) {
    const packages = { "": {}, "node_modules/mocha": { version }, "node_modules/canvas": { optional: true } };
    this.write("project/package-lock.json", JSON.stringify({ packages }));
    this.write("registry/mocha/package.json", JSON.stringify({ version, type: "module" }));
  }

  /** Runs scripts/NAME.js. `calls` is what it asked of apt-get, npm, ggi and mocha. */
  run(name, { args = [], uid = 0, env = {} } = {}) {
    this.remove("calls");
    const user = `data:text/javascript,process.getuid = () => ${uid}`;
    const script = this.path(`project/scripts/${name}.js`);
    const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", user, script, ...args], {
      env: { PATH: this.path("mocks"), BOX: this.folder, ...env },
      encoding: "utf8",
    });
    const calls = existsSync(this.path("calls")) ? this.read("calls").trim().split("\n") : [];
    return { status, stdout, stderr, calls };
  }
}
