import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The libraries of src/, lowest first. Each may import only those before it. */
const LIBRARIES = [
  "kernel",
  "platform",
  "gcp",
  "galloc",
  "gpf",
  "raster",
  "input",
  "visual",
  "monitor",
  "shapes",
  "blt",
  "text",
  "resources",
  "ovl",
  "wmh",
  "gic",
  "ui",
];

function forbid(files, folders, message) {
  const patterns = [
    { regex: "^(?!\\.|ggi-xs/fonts/)", message: "Device code has no dependencies." },
    { regex: `(^|/)\\.\\./(${folders.join("|")})/`, message },
  ];
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const HOST = ["host-sim", "tools"];

export default tseslint.config(
  { ignores: ["dist", "out"] },
  js.configs.recommended,
  { files: ["**/*.ts"], extends: [tseslint.configs.strict] },
  {
    files: ["**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  // A kernel walks a chain of records that starts at `this`.
  { files: ["**/*.kernel.ts"], rules: { "@typescript-eslint/no-this-alias": "off" } },
  { rules: { eqeqeq: "error", "prefer-const": "error" } },
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  { files: ["test/**/*.js"], languageOptions: { globals: globals.mocha } },
  forbid(["src/**/*.ts"], ["drivers", ...HOST], "The libraries know neither drivers nor host code."),
  forbid(["drivers/**/*.ts", "firmware/**/*.ts"], HOST, "Device code does not know host code."),
  {
    files: [...HOST, "bench"].map((folder) => `${folder}/**/*.ts`),
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "^rollup",
              allowTypeImports: true,
              message: "Take it from tools/rollup.ts, which works without its native parser.",
            },
          ],
        },
      ],
    },
  },
  // These are written against the Moddable SDK's own modules.
  { files: ["firmware/{moddable,esp32}/*.ts"], rules: { "no-restricted-imports": "off" } },
  LIBRARIES.map((name, index) =>
    forbid(
      [`src/${name}/**/*.ts`],
      [...LIBRARIES.slice(index + 1), "entry", "drivers", ...HOST],
      `src/${name} may import only the libraries before it: ${LIBRARIES.slice(0, index).join(", ")}.`,
    ),
  ),
);
