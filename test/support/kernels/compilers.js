import { allFinished } from "../../../dist/tools/native/programs.js";
import { needs } from "../needs.js";
import { compile, stem } from "./build.js";

const COMPILERS = [
  ["this computer's compiler", process.env.CC || "cc", ["-O2"], (test) => needs(test, "cc")],
  // Its warnings do not depend on the optimiser.
  ["clang", "clang", ["-fsyntax-only"], (test) => needs(test, "libfuzzer")],
  [
    "RV32",
    "riscv64-unknown-elf-gcc",
    ["-O2", "-march=rv32imac", "-mabi=ilp32", "-ffreestanding"],
    (test) => needs(test, "riscv"),
  ],
  ["Xtensa", "xtensa-lx106-elf-gcc", ["-Os", "-ffreestanding"], (test) => needs(test, "xtensa")],
];

/** Declares a test for each compiler, or for those named: the kernels and their bindings give no warning. */
export function compilesCleanly(translation, only) {
  for (const [title, compiler, flags, require] of COMPILERS.filter(
    ([name]) => only?.includes(name) ?? true,
  )) {
    it(`compiles with -Wall -Wextra -Werror for ${title}`, async function () {
      require(this);
      const translated = translation();
      const source = (module) => `#include "${stem(module)}.c"\n${translated.forms[`${stem(module)}.xs.c`]}`;
      await allFinished(
        translated.modules.map((module) => compile(compiler, flags, source(module), translated, [module])),
      );
    });
  }
}
