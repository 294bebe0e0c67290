import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import seal from "../../../dist/firmware/moddable/seal.js";
import { entryPoints } from "../../../dist/tools/app/resolve.js";
import { allBoards } from "../../../dist/tools/boards.js";
import { PACKAGE } from "../../../dist/tools/moddable/package.js";
import { sealed, topLevelNames } from "../../../dist/tools/moddable/preload.js";
import { DIST, ROOT } from "../../../dist/tools/paths.js";
import { buildApp, runBuilt } from "../../../dist/tools/run.js";
import { examples } from "../../support/examples.js";
import { faultsInPreloading, faultsInText } from "./rules.js";

const texts = new Map();
const read = (file) => texts.get(file) ?? texts.set(file, readFileSync(file, "utf8")).get(file);

/** What mcconfig would gather from a manifest of ours for the ESP32. */
function gather(file, found = { modules: new Map(), c: new Set(), preload: new Set(), seen: new Set() }) {
  if (found.seen.has(file)) return found;
  found.seen.add(file);
  const manifest = JSON.parse(read(file));
  for (const { include = [], modules = {}, preload = [] } of [manifest, manifest.platforms?.esp32 ?? {}]) {
    for (const path of include) if (!path.startsWith("$")) gather(resolve(dirname(file), path), found);
    for (const [name, path] of Object.entries(modules)) {
      if (name === "*") for (const each of path) found.c.add(resolve(dirname(file), each));
      else found.modules.set(name, resolve(dirname(file), path.replace(/(\.js)?$/, ".js")));
    }
    for (const name of preload) found.preload.add(name);
  }
  return found;
}

describe("the package, as a Moddable project includes it", function () {
  const manifests = () =>
    readdirSync(PACKAGE, { recursive: true })
      .filter((file) => basename(file) === "manifest.json" && !file.startsWith("internal"))
      .map((file) => join(PACKAGE, file));
  const everything = () => manifests().reduce((found, file) => gather(file, found), undefined);
  const library = () =>
    new Map(
      [...everything().modules].flatMap(([name, file]) =>
        file.startsWith(PACKAGE) ? [[name, read(file)]] : [],
      ),
    );

  it("has a manifest and declarations for each entry point and board", async function () {
    const boards = (await allBoards()).map(({ name }) => `ggi-xs/boards/${name}`);
    const built = [...entryPoints()].flatMap(([name, { file }]) => (existsSync(file) ? [name] : []));
    for (const name of [...built.filter((each) => each !== "ggi-xs/board"), ...boards]) {
      const file = gather(
        join(name === "ggi-xs" ? ROOT : join(PACKAGE, name.slice(7)), "manifest.json"),
      ).modules.get(name);
      const declarations = /from "(.+)\.js"/.exec(read(file.replace(/\.js$/, ".d.ts")))[1];
      assert.ok(existsSync(resolve(dirname(file), `${declarations}.d.ts`)), name);
    }
  });

  it("keeps readers and boards out of the core", function () {
    const { modules, c } = gather(join(ROOT, "manifest.json"));
    assert.deepEqual(
      [...modules.keys(), ...[...c].map((file) => basename(file))].filter((name) =>
        /png|jpeg|gif|ili9341|dcs/.test(name),
      ),
      [],
    );
  });

  it("lists in each manifest every module, function and header that it needs, and preloads all", function () {
    for (const manifest of manifests()) {
      const { modules, c, preload } = gather(manifest);
      const defined = new Set([...c].flatMap((file) => read(file).match(/(?<=^void )\w+/gm) ?? []));
      const names = new Set([...c].map((file) => basename(file)));
      for (const [name, file] of modules) {
        assert.ok(preload.has(name), `${manifest} does not preload ${name}`);
        for (const [, imported] of read(file).matchAll(/^(?:import|export)\b[^\n"'=(]*["'](.+)["'];$/gm))
          assert.ok(
            modules.has(imported) || /^(embedded:|timer?$|Resource$)/.test(imported),
            `${manifest} lacks ${imported}`,
          );
        for (const [, symbol] of read(file).matchAll(/\b[nN]ative\("(\w+)"\)/g))
          assert.ok(defined.has(symbol), `${manifest} lacks ${symbol}`);
      }
      for (const [, stem] of [...c].flatMap((file) => [
        ...read(file).matchAll(/^#include ".*?([\w-]+\.kernel)\.h"/gm),
      ]))
        assert.ok(names.has(`${stem}.c`), `${manifest} lacks ${stem}.c`);
    }
  });

  it("has no two C files of one name, which the SDK would take for one", function () {
    const names = [...everything().c].map((file) => basename(file));
    assert.deepEqual(
      names.filter((name, index) => names.indexOf(name) !== index),
      [],
    );
  });

  it("has no module that writes to its top level, or needs a built-in that a board lacks", function () {
    const provider = ["provider", join(DIST, "firmware", "moddable", "provider.js")];
    const files = [...everything().modules, provider].filter(([name]) => !name.startsWith("ggi-xs/fonts/"));
    assert.deepEqual(
      files.flatMap(([name, file]) => faultsInText(read(file)).map((fault) => `${name}: ${fault}`)),
      [],
    );
  });

  it("can be preloaded without a host, and keeps nothing that flash cannot hold", async function () {
    assert.deepEqual(await faultsInPreloading(library()), []);
  });

  for (const { name, app, board, script } of examples()) {
    it(`runs examples/${name} with the library and the built-ins frozen, as they are in flash`, async function () {
      const built = await buildApp(app, { board, typeCheck: false });
      const [before, after] = built.bundle.code.split("ggiHost.start();");
      // Node's imitation of native memory has state.
      const names = topLevelNames(before).filter((each) => !/^runtime/.test(each));
      const code = `${before}(${seal})([Object, Array, Function, Error, ${names}]);${after}`;
      const run = await runBuilt(
        { ...built, bundle: { ...built.bundle, code } },
        { forMs: 700, script, screenshots: false },
      );
      assert.ifError(run.error);
      assert.ok(run.trace.length > 0);
    });
  }
});

describe("the rules for preloading", function () {
  it("let a function close over its parameter, and keep the meaning of one that it changes", async function () {
    const code = `function sized(bits, count) { count++; const more = count; return { size: () => bits + more }; }
      const panel = sized(4, 1);
      if (panel.size() !== 6) throw new Error("wrong size");`;
    assert.deepEqual(await faultsInPreloading(new Map([["a", sealed(code)]])), []);
  });

  for (const [code, fault] of [
    ["let count = 0; export { count };", /not a constant: count/],
    ["const cache = {}; export function put(a) { cache.last ??= a; }", /module state is written: cache.last/],
    ["const all = []; export const add = (a) => all.push(a);", /module state is written: all.push/],
    ["export class A { static n = 0; constructor() { A.n++; } }", /module state is written: A.n/],
    ["export const call = (name) => Math[name](1);", /stripped: Math\[name\]/],
    ["export const tag = (a) => a[Symbol.toStringTag];", /stripped: Symbol.toStringTag/],
    ["export const say = () => console.log(1);", /'console' is not defined/],
    ["export const make = () => new Function('');", /'Function' is not defined/],
  ]) {
    it(`refuse ${code}`, () => assert.match(faultsInText(code).join(), fault));
  }

  for (const [code, fault] of [
    ["const started = ggiHost.now();", /ggiHost is not defined/],
    ['class A extends Native("free_a") {}\nconst a = new A();', /free_a is called while preloading/],
    [
      "const make = (bits) => ({ size() { return bits; } });\nconst panel = make(1);",
      /size .* closes over bits/,
    ],
    ["const table = { seen: new Map() };", /a Map is made/],
    ["class A { static words = /\\w+/g; }", /a RegExp is made/],
  ]) {
    it(`refuse ${code}`, async () =>
      assert.match((await faultsInPreloading(new Map([["a", sealed(code)]]))).join(), fault));
  }
});
