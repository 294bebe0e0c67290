// Compiles and runs the manual's TypeScript. docs/manual.md says what the words on a fence mean.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import type { Tokens } from "marked";
import { encodePng } from "../../host-sim/screenshot.js";
import { checkTypes } from "../app/check.js";
import { rebundler } from "../app/rebundle.js";
import { hash, hashOfCode, recall, remember } from "../cache.js";
import { Failure } from "../errors.js";
import { removeScratch, scratchPath } from "../files.js";
import { ROOT, shown } from "../paths.js";
import { buildApp, type BuildOptions, runApp } from "../run.js";
import { type Page, tokensOf } from "./pages.js";

const RUN_MS = 1000;
const PRODUCT = ["src", "drivers", "icons", "host-sim", "tools"];
const FENCE = /^ts(?: (kernel|board-file))?(?: board=(\S+))?(?: steps="(.*)")?$/;

export interface Outcome {
  /** The glass as a PNG file in base 64, unless it is all of one colour. */
  readonly picture?: { readonly png: string; readonly width: number; readonly height: number };
  readonly board: string;
  readonly log: readonly string[];
}

interface Sample {
  readonly token: Tokens.Code;
  /** Its page's file. */
  readonly page: string;
  readonly line: number;
  readonly form?: string;
  readonly board?: string;
  readonly steps?: string;
  /** The files that it imports. */
  readonly assets: readonly string[];
  /** A hash of all that its outcome depends on. */
  readonly key: string;
}

function samplesOf(folder: string, { path, text, tokens }: Page): Sample[] {
  const examples = readdirSync(join(ROOT, "examples")).map((name) => join(ROOT, "examples", name));
  const page = shown(join(folder, path));
  let offset = 0;
  return tokensOf<Tokens.Code>(tokens, "code").flatMap((token) => {
    if (!/^(ts|typescript)\b/.test(token.lang ?? "")) return [];
    offset = text.indexOf(`\`\`\`${token.lang}\n`, offset) + 1;
    const line = text.slice(0, offset).split("\n").length;
    const [isKnown, form, board, steps] = FENCE.exec(token.lang ?? "") ?? [];
    if (!isKnown)
      throw new Failure(
        `${page}:${line}: write the fence as: ts [kernel|board-file] [board=NAME] [steps="STEP; STEP"].`,
      );
    const assets = [...token.text.matchAll(/from "\.\/([^"?]+)/g)].flatMap(
      ([, name]) =>
        [join(folder, "samples"), ...examples].map((each) => join(each, name)).find(existsSync) ?? [],
    );
    const key = hash(hashOfCode(PRODUCT), token.raw, ...assets.map((file) => readFileSync(file)));
    return [{ token, page, line, form, board, steps, assets, key }];
  });
}

/** Writes a sample as a file whose lines have the numbers that they have on its page. */
function place(sample: Sample, folder: string): string {
  for (const asset of sample.assets) copyFileSync(asset, join(folder, basename(asset)));
  const file = join(folder, `sample-${sample.key}.ts`);
  const library = relative(folder, join(ROOT, sample.form === "kernel" ? "src" : "dist/src")).replaceAll(
    "\\",
    "/",
  );
  // A kernel is written as if it lay in one of the library's folders.
  const source =
    sample.form === "kernel"
      ? sample.token.text.replaceAll('from "../', `from "${library}/`)
      : sample.token.text;
  writeFileSync(file, "\n".repeat(sample.line) + source);
  return file;
}

async function translateKernel(file: string): Promise<void> {
  const { KernelError, Program, translate } = await import("../translate/index.js");
  const kernel = file.replace(/\.ts$/, ".kernel.ts");
  copyFileSync(file, kernel);
  try {
    translate(new Program().module(kernel), join(ROOT, "src", "kernel"));
  } catch (error) {
    throw error instanceof KernelError ? new Failure(error.message) : error;
  }
}

async function run(sample: Sample, file: string, options: BuildOptions): Promise<Outcome> {
  if (sample.form === "kernel") return translateKernel(file).then(() => ({ board: "", log: [] }));
  const script = sample.steps && file.replace(/\.ts$/, ".txt");
  if (script) writeFileSync(script, `${sample.steps?.replaceAll(";", "\n")}\nwait ${RUN_MS}`);
  const isBoard = sample.form === "board-file";
  const { error, problems, machine, log } = await runApp(
    isBoard ? join(ROOT, "examples", "test-card") : file,
    {
      ...options,
      board: isBoard ? file : sample.board,
      script,
      forMs: RUN_MS * (script ? 3 : 1),
    },
  );
  const fault = error ?? problems[0];
  if (fault) throw new Failure(`${sample.page}:${sample.line}: the sample failed. ${fault.message}`);
  const glass = machine.glass();
  const isBlank = glass.rgba.every((value, at) => value === glass.rgba[at & 3]);
  const png = isBlank ? undefined : Buffer.from(encodePng(glass)).toString("base64");
  return {
    board: machine.board.name,
    log,
    picture: png ? { png, width: glass.width, height: glass.height } : undefined,
  };
}

async function runAll(samples: readonly Sample[], folder: string): Promise<Outcome[]> {
  const files = samples.map((sample) => place(sample, folder));
  const importing = (name: string, wanted: (sample: Sample) => boolean): string => {
    const lines = samples.filter(wanted).map(({ key }) => `import "./sample-${key}.ts";\n`);
    writeFileSync(join(folder, name), lines.join(""));
    return join(folder, name);
  };
  checkTypes(importing("all.ts", () => true));
  // This bundles the library once, for all the apps that follow.
  const options = { bundler: rebundler(), typeCheck: false };
  await buildApp(
    importing("apps.ts", ({ form }) => !form),
    options,
  );
  const outcomes: Outcome[] = [];
  for (const [at, sample] of samples.entries()) {
    outcomes.push(await run(sample, files[at], options));
    remember("samples", sample.key, outcomes[at]);
  }
  return outcomes;
}

/** What each sample showed. Only those that changed are run, or all if the product did. Throws at the first fault. */
export async function runSamples(
  folder: string,
  pages: readonly Page[],
): Promise<{ outcomes: Map<Tokens.Code, Outcome>; ran: number }> {
  const samples = pages.flatMap((page) => samplesOf(folder, page));
  const known = new Map(samples.map(({ key }) => [key, recall("samples", key) as Outcome | undefined]));
  const stale = samples.filter(({ key }) => !known.get(key));
  if (stale.length > 0) {
    const scratch = scratchPath(realpathSync(tmpdir()));
    mkdirSync(scratch);
    try {
      (await runAll(stale, scratch)).forEach((outcome, at) => known.set(stale[at].key, outcome));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      const pageOf = (_: string, key: string): string => stale.find((each) => each.key === key)?.page ?? key;
      throw new Failure(error.message.replace(/[^\s(]*sample-(\w+)\.(?:kernel\.ts|ts|txt)/g, pageOf));
    } finally {
      removeScratch(scratch);
    }
  }
  return {
    outcomes: new Map(samples.map(({ token, key }) => [token, known.get(key) as Outcome])),
    ran: stale.length,
  };
}
