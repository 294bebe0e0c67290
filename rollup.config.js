// Builds dist/, a module for each source file. The translator comes first, because the second pass needs it.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { cellFont } from "./scripts/rollup-cell-font.js";
import { fonts } from "./scripts/rollup-fonts.js";
import { icons } from "./scripts/rollup-icons.js";
import { kernels } from "./scripts/rollup-kernels.js";
import { moddable } from "./scripts/rollup-moddable.js";
import { typescript } from "./scripts/rollup-typescript.js";

function sources(...folders) {
  return folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => resolve(join(folder, file))))
    .filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts"));
}

function pass(input, plugins) {
  return {
    input,
    external: (id) => /^[^./]/.test(id) && resolve(id) !== id,
    treeshake: false,
    plugins: [...plugins, typescript()],
    output: {
      dir: "dist",
      preserveModules: true,
      // The Moddable SDK's linker keeps a `var` in RAM.
      generatedCode: { constBindings: true },
      preserveModulesRoot: ".",
      sourcemap: true,
      sourcemapExcludeSources: true,
    },
  };
}

export default [
  pass(["tools/translate/index.ts"], []),
  pass(sources("src", "drivers", "firmware", "host-sim", "tools", "bench/runner"), [
    kernels(),
    cellFont(),
    fonts(),
    icons(),
    moddable(),
  ]),
];
