// npm test [-- FILE... FOLDER... OPTION...]: runs the named tests, or all. Options go to mocha.
import { existsSync, readFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { filesIn, MODULES } from "./project.js";
import { REQUIREMENTS } from "./requirements.js";
import { Failure, main, ROOT, run } from "./shell.js";
import { getReady } from "./system.js";

/** Mocha's options whose value could be taken for the name of a test. */
const TAKES_TEXT = /^(-[gfrRO]|--(f?grep|require|reporter(-options?)?|ignore|exclude|file|config|watch-.*))$/;

/**
 * The test files that an argument names, or undefined if it is not a path under test/.
 * @param {string} arg
 * @param {string[]} all
 */
function testsAt(arg, all) {
  const bases = [process.env.INIT_CWD ?? ROOT, ROOT];
  const paths = bases.map((base) => relative(ROOT, resolve(base, arg)));
  const path = paths.find((each) => each.split(sep)[0] === "test" && existsSync(join(ROOT, each)));
  if (path === undefined) return undefined;
  const found = all.filter((file) => file === path || file.startsWith(path + sep));
  if (found.length === 0)
    throw new Failure(`${arg} holds no test. Name a *.test.js file, or a folder of them.`);
  return found;
}

/**
 * The requirements that some files ask for through test/support/needs.js.
 * @param {string[]} files
 */
function requirementsOf(files) {
  const calls = files.flatMap(
    (file) => readFileSync(join(ROOT, file), "utf8").match(/\bneeds\([^)]*\)/g) ?? [],
  );
  return Object.keys(REQUIREMENTS).filter((name) => calls.some((call) => call.includes(`"${name}"`)));
}

main((args) => {
  const files = filesIn("test").filter((file) => file.endsWith(".js"));
  const all = files.filter((file) => file.endsWith(".test.js"));
  /** @type {string[]} */
  const named = [];
  /** @type {string[]} */
  const options = [];
  let patterns = false;
  args.forEach((arg, index) => {
    const maybePath = !arg.startsWith("-") && !TAKES_TEXT.test(args[index - 1] ?? "");
    const tests = maybePath ? testsAt(arg, all) : undefined;
    if (tests) named.push(...tests);
    else options.push(arg);
    // Mocha expands a pattern, and complains of a file that is not there.
    patterns ||= maybePath && !tests && /[/\\*]|\.js$/.test(arg);
  });

  const chosen = named.length > 0 || patterns ? [...new Set(named)] : all;
  const helpers = files.filter((file) => !all.includes(file));
  getReady(requirementsOf(patterns ? files : [...chosen, ...helpers]));
  return run(process.execPath, [join(MODULES, "mocha", "bin", "mocha.js"), ...chosen, ...options]);
});
