import assert from "node:assert/strict";
import { bindNatives } from "../../../dist/tools/app/natives.js";
import { buildApp, runApp } from "../../../dist/tools/run.js";
import { bareBoard as board } from "../../support/bare-board.js";
import { needs } from "../../support/needs.js";
import { dist, folderWith } from "../../support/run.js";

describe("binding natives", () => {
  it("rewrites a body that passes its parameters on, and keeps every line's number", () => {
    const { code, natives } = bindNatives(
      'function f(a, b) {\n  return native("c_f").call(this, a, b);\n}\nf();',
    );
    assert.deepEqual([code, natives], ['function f(a, b) @ "c_f"\n\n\nf();', ["c_f"]]);
  });

  it("drops the methods that nothing names, but not those that start with $", () => {
    const method = (name, c) => `${name}() { return native("${c}").call(this); }`;
    const members = [
      method("used", "a"),
      method("unused", "b"),
      method("get idle", "c"),
      method("$kept", "d"),
      method("quoted", "e"),
    ];
    const { natives } = bindNatives(
      `class A extends Native("free") { ${members.join("")} }\nx.used(); x["quoted"]();`,
    );
    assert.deepEqual(natives, ["a", "d", "e", "free"]);
  });
});

describe("a module with an XS form", () => {
  const files = {
    "pair.js":
      "export const subtract = () => 'Node', reversed = subtract, unused = subtract, Box = subtract, Idle = subtract;",
    "pair.xs.js": `
      export function subtract(a, b) { return native("t_subtract").call(this, a, b); }
      export function reversed(a, b) { return native("t_subtract").call(this, b, a); }
      export function unused() { return native("t_undefined").call(this); }
      export function overrun(a) { return native("t_overrun").call(this, a); }
      export class Idle extends Native("t_undefined") {}
      export class Box extends Native("t_free") {
        constructor(n) { super(); native("t_fill").call(this, n); }
        get content() { return native("t_content").call(this); }
        neverNamed() { return native("t_undefined").call(this); }
      }`,
    "pair.xs.c": `
      #include "xsmc.h"
      #include "ggi_xs.h"
      void t_subtract(xsMachine *the) { xsmcSetInteger(xsResult, xsmcToInteger(xsArg(0)) - xsmcToInteger(xsArg(1))); }
      void t_free(void *data) { ggi_platform_free(data); }
      void t_fill(xsMachine *the) {
        int *content = ggi_platform_allocate(sizeof *content, 0);
        *content = xsmcToInteger(xsArg(0));
        xsmcSetHostData(xsThis, content);
      }
      void t_content(xsMachine *the) { xsmcSetInteger(xsResult, *(int *)xsmcGetHostDataValidate(xsThis, t_free)); }
      void t_overrun(xsMachine *the) { ((volatile char *)ggi_platform_allocate(8, 0))[xsmcToInteger(xsArg(0))] = 1; }`,
  };
  const appWith = (source) =>
    folderWith({
      ...files,
      "main.js": `import { log, sleep } from ${dist("src/platform/index.js")}; import * as pair from "./pair.js"; ${source}`,
    });
  const CALLS = "await sleep(1); log(pair.subtract(5, 3), pair.reversed(5, 3), new pair.Box(7).content);";

  it("is itself on Node", async () => {
    assert.deepEqual((await runApp(appWith("log(pair.subtract());"), { board })).log, ["Node"]);
  });

  it("calls its C on XS, and links only what the app uses", async function () {
    needs(this, "cc");
    const { bundle } = await buildApp(appWith(CALLS), { board, engine: "xs" });
    assert.deepEqual(bundle.natives, ["t_content", "t_fill", "t_free", "t_subtract"]);
    assert.deepEqual((await runApp(appWith(CALLS), { board, engine: "xs" })).log, ["2 -2 7"]);
  });

  it("is caught by the sanitizers when it overruns its memory", async function () {
    needs(this, "sanitizers");
    const run = (index) =>
      runApp(appWith(`pair.overrun(${index});`), { board, engine: "xs", sanitize: true });
    assert.ifError((await run(7)).error);
    assert.match((await run(8)).error.message, /heap-buffer-overflow/);
  });

  it("calls its C on RV32, where a trap ends the run", async function () {
    needs(this, "riscv");
    const { log, error } = await runApp(appWith(`${CALLS} pair.overrun(0x70000000);`), {
      board,
      engine: "rv32",
    });
    assert.deepEqual(log, ["2 -2 7"]);
    assert.match(error.message, /The core trapped at 0x8/);
  });
});
