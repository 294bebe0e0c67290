// Builds a Moddable project with the real SDK for its headless platform, and runs it against the simulator's board.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { processEngine } from "../../dist/tools/engines/process.js";
import { mirror } from "../../dist/tools/moddable/folder.js";
import { runTool, workFolder } from "../../dist/tools/moddable/mcconfig.js";
import { findSdk } from "../../dist/tools/moddable/sdk.js";
import { ROOT } from "../../dist/tools/paths.js";
import { buildApp, runBuilt } from "../../dist/tools/run.js";

export const sdk = findSdk();
export const work = workFolder(`test-${sdk.version}-${ROOT.replace(/\W+/g, "-").slice(-40)}`);

const HOST = join(ROOT, "test", "moddable", "host");
const SIMULATED = join(ROOT, "firmware", "simulated");
/** The rest of that folder makes a machine of the XS from npm. */
const NOT_FOR_THE_SDK = ["holders.c", "machine.c", "main.c", "program.c", "ggi_xs_platform.h"];
const FOR_MS = 3000;

/** Runs one of the SDK's tools, which must succeed without a warning, or without one that matches `ours`. */
export async function tool(program, args, cwd, ours = /./) {
  const { ok, lines } = await runTool(sdk, program, args, cwd);
  const report = lines.filter((line) => !/^# (cc|xsc|xsid) /.test(line)).join("\n");
  assert.ok(ok && !lines.some((line) => /warning/i.test(line) && ours.test(line)), `${program}:\n${report}`);
}

/** Writes a project, contents by relative path, and returns its folder. */
export function stage(name, files) {
  const folder = join(work, "projects", name);
  mirror(folder, new Map(files));
  return folder;
}

/** Compiles the project in `folder` with the test host. Its NAME is the folder's. Returns the program. */
export async function compile(folder) {
  const name = folder.split("/").at(-1);
  const simulated = readdirSync(SIMULATED).filter((file) => !NOT_FOR_THE_SDK.includes(file));
  const manifest = {
    include: [join(folder, "manifest.json")],
    modules: {
      timer: join(HOST, "timer.js"),
      time: join(HOST, "time.js"),
      "test/boot": join(HOST, "boot.js"),
      "*": [join(HOST, "main.c"), ...simulated.map((file) => join(SIMULATED, file))],
    },
    preload: ["timer", "time"],
  };
  const wrapper = join(work, "wrappers", name);
  mirror(wrapper, new Map([["manifest.json", JSON.stringify(manifest)]]));
  await tool(sdk.mcconfig, ["-p", "x-cli-lin", "-o", work], wrapper);
  const makefile = join(work, "tmp", "lin", "release", name, "makefile");
  await tool("make", ["-f", makefile, "-f", join(HOST, "extra.mk")], wrapper);
  return join(work, "bin", "lin", "release", name);
}

/** Runs `program` on the board that `options` name, as the app would be run that it was built from. */
export async function runProgram(program, resources, app, options) {
  const built = await buildApp(app, { ...options, typeCheck: false });
  const run = (engine) => runBuilt({ ...built, engine }, { forMs: FOR_MS, screenshots: false, ...options });
  return {
    expected: await run(built.engine),
    actual: await run(processEngine("The SDK's XS", program, [resources])),
  };
}

const busBytes = ({ trace }) => trace.map(({ cmd, data }) => data ?? `\n${cmd}:`).join("");

export function assertSameRun({ actual, expected }) {
  assert.ifError(expected.error);
  assert.ifError(actual.error);
  assert.deepEqual(actual.problems, []);
  assert.deepEqual(actual.log, expected.log);
  assert.ok(busBytes(expected).length > 1000, "the app drew nothing");
  assert.ok(busBytes(actual) === busBytes(expected), "the bytes on the bus differ");
}
