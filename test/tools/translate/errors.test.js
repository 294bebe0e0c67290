import assert from "node:assert/strict";
import { basename, join } from "node:path";
import { KernelError, Program } from "../../../dist/tools/translate/index.js";
import { kernelFiles } from "../../support/kernels/build.js";
import { folderWith } from "../../support/run.js";

const KNOWN = `
  interface Bus { send(bytes: Bytes): void; }
  class Row extends KernelRecord {
    n = 0; next: Row | null = null; bytes: Uint8Array = noBytes(); bus: Bus | null = null;
    readonly own = new Uint8Array(4);
    bump(): number { this.n++; return this.n; }
    step(): Row { this.n++; return this; }
    view(): Bytes { return this.own; }
    /** @virtual */
    scale(by: number): number { return by; }
  }`
  .replace(/\n/g, " ")
  .replace("/**", "\n/**");

/** Each of these is line 4 of a file. */
const inFunction = (code) => `function f(n: number, a: Uint8Array, flash: Bytes, r: Row): void {\n${code}\n}`;
const inClass = (code) => `class Mine extends Row {\n${code}\n}`;
const inFile = (code) => `\n${code}`;

const STATEMENTS = [
  ["var x = 1;", /Declare one name with `const` or `let`/],
  ["let x;", /give it a first value/],
  ["const [x] = a;", /Declare one name/],
  ["const x = null;", /Give `x` a type/],
  ["const n = 1;", /`n` hides another variable\. Rename it/],
  ["const x = 1; x = 2;", /`x` cannot be assigned here\. Use `let`/],
  ["r.bytes = a;", /Only JavaScript puts a Uint8Array in a field/],
  ["r.bus = null;", /Only JavaScript puts a Bus in a field/],
  ["flash[0] = 1;", /`flash` may be in flash, so it cannot be written\. Take it as Readonly/],
  ["asInt32(span(flash, 0, 4))[0] = 1;", /Put .* in a const before indexing it/],
  ["const w = asInt32(span(flash, 0, 4)); w[0] = 1;", /`w` may be in flash/],
  ["const w = n > 0 ? a : flash; w[0]++;", /`w` may be in flash/],
  ["fill(flash, 0);", /may be in flash/],
  ["copy(flash, a);", /may be in flash/],
  ["let w = a; w = flash;", /may be in flash/],
  ["copy(asInt32(a), a);", /is a Uint8Array, but a read-only Int32Array is needed/],
  ["let s = new Uint8Array(4);", /must be a const at the top level/],
  ["if (n > 0) { const s = new Uint8Array(4); }", /must be a const at the top level/],
  ["const s = new Uint8Array(n);", /`n` must be a constant/],
  ["const s = new Uint8Array(0);", /needs one argument: a constant length above 0/],
  ["const s = new Row();", /cannot allocate\. Let the caller bring the memory/],
  ["const s = [1];", /cannot allocate/],
  ["if (n) return;", /`n` is a number, but a boolean is needed\. Compare it with 0/],
  ["n = true;", /is a boolean, but a number is needed/],
  ["n = 0.5;", /not a 32-bit integer\. Use fixed point/],
  ["n = 0x100000000;", /not a 32-bit integer/],
  ['n = "1";', /outside the kernel subset\. Use integers/],
  ["n = other;", /`other` is not a value here\. Use a variable/],
  ["n = n ** 2;", /no `\*\*`\. See docs\/kernels\.md/],
  ["if (n == 1) return;", /no `==`/],
  ["a[0] = n = 1;", /Make the assignment a statement of its own/],
  ["a[n++] = 1;", /`n\+\+` is not allowed inside an expression\. Make it a statement/],
  ["a[--n] = 1;", /`--n` is not allowed inside an expression/],
  ["if (a === flash) return;", /Arrays cannot be compared\. Compare their lengths/],
  ["n = n[0];", /`n` is a number, not an array/],
  ["n = a.byteLength;", /has no `byteLength` in a kernel\. See docs/],
  ["n = r.next?.n;", /has no `n` in a kernel/],
  ["a.fill(0);", /has no method `fill` in a kernel\. See docs/],
  ["n = Math.floor(n / 2);", /no `Math.floor`\. It has Math\.min/],
  ["n = Math.min(1, 2, 3);", /takes 2 arguments in a kernel\. Give exactly those/],
  ["n = parseInt(n);", /not a kernel function\. Define it in a \.kernel\.ts file/],
  ["n = alignment(n);", /first argument of `alignment` must be a typed array/],
  ["a = noBytes(a);", /may only give a constant or a field its first value/],
  ["n = r.bump() + r.n;", /C may take them in any order\. Put the call's result in a const first/],
  ["n = Math.min(r.bump(), r.bump());", /any order/],
  ["a[r.n] = r.bump();", /any order/],
  ["r.n += r.bump();", /any order/],
  ["if (r.scale(1) === a[0]) return;", /any order/],
  ["a[r.bump()]++;", /would make its call twice\. Put the index in a const first/],
  ["n = r.step().own.length;", /its call would be lost\. Put the call's result in a const first/],
  ["f(n, a, flash, r);", /`f` is recursive, so its stack has no bound\. Use a loop/],
  ["break;", /must be inside the loop that it leaves/],
  ["switch (n) { case 1: n++; case 2: break; }", /falls into the next\. End it with `break`/],
  ["switch (n) { case 1: break; case 2 - 1: break; }", /already a case for 1\. Remove one/],
  ["switch (n) { default: break; default: break; }", /already a case for default/],
  ["switch (n) { case n: break; }", /must be a constant/],
  ["throw n;", /no exceptions\. Return a status/],
  ["for (const x of a) n++;", /outside the kernel subset\. Use if, switch, while, do or a counting for/],
  ["r.bus.send(r.view());", /could move while a port is called\. Use it in a function that calls no port/],
  ["n = (;", /Expression expected/],
];

const MEMBERS = [
  ["constructor() { super(); }", /only fields and methods\. Set it up with a method/],
  ["get x(): number { return 1; }", /only fields and methods/],
  ["static x = 1;", /cannot be static/],
  ["x: number;", /needs a plain name and a first value/],
  ["#x = 1;", /needs a plain name/],
  ["x = null;", /starts as a constant, or as null with a declared type/],
  ["x = noBytes();", /Declare this field as `Uint8Array` or `Bytes`/],
  ["x = slots<Row>(256);", /with n up to 255/],
  ["n = 1;", /`n` is already a member\. Rename it/],
  ["n(): void {}", /`n` is already a field\. Rename it/],
  ["x$ = 1;", /cannot be part of a C symbol\. Use a letter/],
  ["scale_dispatch(): void {}", /cannot be part of a C symbol/],
  ["bump(): number { return 1; }", /cannot be overridden\. Make the first one abstract, or tag it @virtual/],
  ["scale(by: boolean): number { return 1; }", /exactly the parameters and result/],
  [
    "scale(by: number): number { this.bus.send(this.own); return 1; }",
    /calls a port\. Tag its first declaration @port/,
  ],
];

const DECLARATIONS = [
  ["let state = 0;", /state belongs in a class/],
  ["enum E { A }", /cannot be in a kernel file/],
  ["const { A } = 1;", /Give the constant a plain name and a value/],
  ["const A = 1 / 0;", /must be a constant/],
  [
    'import fs from "node:fs";',
    /imports only names, from intrinsics\.js or from another \.kernel\.js that exists/,
  ],
  ['import { A } from "./absent.kernel.js";', /that exists/],
  ["function g(n: number) {}", /needs a name and a result type/],
  ["async function g(): void {}", /cannot be generic, static, async/],
  ["function g(n = 1): void {}", /cannot be optional/],
  ["function g(n: void): void {}", /cannot be void\. Remove it/],
  ["function g(n: Uint32Array): void {}", /not a kernel type\. Use number/],
  ["declare function g(): void;", /Give `g` a body/],
  ["function g(): number { return; }", /Return a number/],
  ["function g(): Bytes { const s = new Uint8Array(4); return s; }", /of a function that returns no array/],
  [
    "function g(): void { const s = new Int32Array(64), t = new Uint8Array(1); }",
    /257 bytes of arrays on the stack, and the limit is 256\. Make them fields/,
  ],
  ["function native(): void {}", /needs the name `native`\. Choose another/],
  ["function größe(): void {}", /cannot be part of a C symbol/],
  ["class Plain {}", /must extend KernelRecord/],
  ["class FILE extends KernelRecord {}", /cannot name a class or a port\. Use a capital/],
  ["class row extends KernelRecord {}", /cannot name a class or a port/],
  ["interface Row {}", /also has a `Row`, and C has one namespace\. Rename one/],
  [
    "class Big extends KernelRecord { x = new Uint8Array(65520); }",
    /over 65,535 bytes\. Let JavaScript give it a buffer/,
  ],
  ["class Big extends KernelRecord { x = new Int32Array(1 << 30); }", /over 65,535 bytes/],
  [
    "abstract class A extends KernelRecord { abstract m(): void; } class B extends A {}",
    /`B` must implement `m`/,
  ],
  ["interface P { level: number; }", /A port has only methods/],
  ["interface P { m(a: Bytes, b: Bytes): void; }", /at most one Uint8Array or Bytes/],
  ["interface P { m(): boolean; }", /return a number or nothing/],
  ["const T = Uint8Array.of();", /at least one entry/],
  ["const T = Float32Array.of(1);", /must make a typed array of 8, 16 or 32-bit integers/],
  ["const T = table(Uint8Array, 4, (i) => i);", /Write `table\(Uint8Array, length, entry\)`/],
  [
    "const T = table(Uint8Array, 65537, e); function e(i: number): number { return i; }",
    /at most 65,536 entries/,
  ],
  [
    "const T = table(Uint8Array, 4, e); function e(i: number): number { return 1 / i; }",
    /`e` failed while the table was made: division by zero/,
  ],
];

function refuses(files, file, line, pattern) {
  assert.throws(
    () => {
      const program = new Program();
      for (const each of files) program.module(each);
    },
    (error) => {
      assert.ok(error instanceof KernelError, error.stack);
      assert.match(error.message, pattern);
      assert.deepEqual([basename(error.file), error.line], [file, line]);
      assert.ok(error.message.includes(`${file}:${line}: `));
      return true;
    },
  );
}

describe("a kernel outside the subset", () => {
  const fileWith = (text) => kernelFiles({ "bad.kernel.ts": `${KNOWN}\n${text}` });

  it("differs from one that is accepted by a single line", () => {
    const text = [inFunction("n++;"), inClass("x = 1;"), inFile("const A = 1;")].join("\n");
    assert.equal(new Program().module(fileWith(text)[0]).records.length, 2);
  });

  for (const [place, cases] of [
    [inFunction, STATEMENTS],
    [inClass, MEMBERS],
    [inFile, DECLARATIONS],
  ]) {
    for (const [code, pattern] of cases) {
      it(`stops the build at ${code}`, () => refuses(fileWith(place(code)), "bad.kernel.ts", 4, pattern));
    }
  }

  it("stops the build at too much unrolling", () => {
    refuses(
      fileWith(inFunction("// @unroll 70000\nwhile (n > 0) n--;")),
      "bad.kernel.ts",
      5,
      /at most 256 times/,
    );
  });

  it("names the importer of what is not exported", () => {
    const files = kernelFiles({
      "a.kernel.ts": '\nimport { B } from "./b.kernel.js";',
      "b.kernel.ts": "const B = 1;",
    });
    refuses(files, "a.kernel.ts", 2, /does not export `B`\. Export it there/);
  });

  it("names the import that closes a circle", () => {
    const files = kernelFiles({
      "a.kernel.ts": 'import {} from "./b.kernel.js";',
      "b.kernel.ts": '\n\nimport {} from "./a.kernel.js";',
    });
    refuses(files, "b.kernel.ts", 3, /in a circle\. Move what they share to a third/);
  });

  it("refuses two files with one name in C", () => {
    const folder = folderWith({ "x/a-b.kernel.ts": "", "y/a_b.kernel.ts": "" });
    const files = ["x/a-b.kernel.ts", "y/a_b.kernel.ts"].map((file) => join(folder, file));
    refuses(files, "a_b.kernel.ts", 1, /has the same name, and C has one namespace\. Rename one/);
  });
});
