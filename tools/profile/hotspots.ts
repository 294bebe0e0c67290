// Where instructions went, from samples of the program counter and of XS's calls.
import { Measure } from "../engines/protocol.js";
import type { Sample } from "../engines/readings.js";
import { Failure } from "../errors.js";
import { didYouMean } from "../near.js";
import { buildApp, type BuiltApp, type RunOptions } from "../run.js";
import { nameAddresses } from "./c-names.js";
import { type Named, nameFunctions } from "./function-names.js";
import { measureAgain, type Profile } from "./profile.js";

export interface Hotspot extends Named {
  /** Its share of the samples, as a share of the instructions that were counted. */
  readonly instructions: number;
}

/** `instructions` has the function's bytecode, and the built-ins, kernels and other C that it called. */
export interface FunctionHotspot extends Hotspot {
  /** The kernels' part of `instructions`. */
  readonly inKernels: number;
  /** With the TypeScript functions that it called, too. */
  readonly withCalls: number;
}

/** Each list has the hottest first. */
export interface Hotspots {
  /** The part of the run, in words. */
  readonly of: string;
  readonly instructions: number;
  readonly samples: number;
  readonly functions: readonly FunctionHotspot[];
  readonly kernels: readonly Hotspot[];
  readonly native?: { readonly functions: readonly Hotspot[]; readonly lines: readonly Hotspot[] };
}

/** A frame, counted from 1; or all that ends at marks of a name; or, with neither, the whole run. */
export interface Stretch {
  readonly frame?: number | "last";
  readonly mark?: string;
}

/** What runs when no function does: XS starting a timer's callback or a promise's job. */
const ENGINE: Named = { name: "(XS, between calls)" };

const sumOf = (parts: readonly { instructions: number }[]): number =>
  parts.reduce((sum, { instructions }) => sum + instructions, 0);

function select(
  { frames, marks }: Profile,
  { frame, mark }: Stretch,
): { of: string; instructions: number; has(sample: Sample): boolean } {
  if (frame !== undefined) {
    const index = (frame === "last" ? frames.length : frame) - 1;
    if (frames.length === 0)
      throw new Failure("No flush sent pixels, so there are no frames. Leave out --frame.");
    if (index >= frames.length)
      throw new Failure(
        `There is no frame ${frame}: the last is ${frames.length}. Give --frame up to that, or a longer --for.`,
      );
    return {
      of: `frame ${index + 1}`,
      instructions: frames[index].instructions,
      has: (each) => each.frame === index,
    };
  }
  if (mark !== undefined) {
    const named = marks.filter(({ name }) => name === mark);
    const hint = didYouMean(
      mark,
      marks.map(({ name }) => name),
    );
    if (named.length === 0) throw new Failure(`The app never called mark(${JSON.stringify(mark)}).${hint}`);
    return {
      of: `mark ${JSON.stringify(mark)}`,
      instructions: sumOf(named),
      has: (each) => marks[each.mark]?.name === mark,
    };
  }
  return {
    of: "the whole run",
    instructions: Math.max(sumOf(frames), sumOf(marks)),
    has: (each) => each.frame < frames.length || each.mark < marks.length,
  };
}

const keyOf = ({ name, file, line }: Named): string => `${name} ${file}:${line}`;

/** Runs the app once more, on an engine that can be sampled. Without `withNative`, C's own view is left out. */
export async function findHotspots(
  app: BuiltApp,
  options: RunOptions,
  profile: Profile,
  stretch: Stretch,
  withNative = false,
): Promise<Hotspots> {
  const { of, instructions, has } = select(profile, stretch);
  const same = { typeCheck: false, bundler: () => Promise.resolve({ ...app.bundle, warnings: [] }) };
  const sampled = await buildApp(app.entry, { ...app.options, ...same, isSampled: true });
  if (!sampled.native) throw new TypeError("Only RV32 can be sampled.");
  const { readings, error } = await measureAgain(sampled, options, Measure.Hotspots);
  if (error) throw error;
  const samples = [...readings.samples.values()].filter(has);
  const total = samples.reduce((sum, { count }) => sum + count, 0);
  const cAt = await nameAddresses(
    sampled.native.program,
    app.bundle,
    samples.map(({ address }) => address),
  );
  const functionAt = await nameFunctions(app, readings.functions);

  /** Charges each sample once to all that `namesOf` gives for it. */
  function tally(namesOf: (sample: Sample) => readonly (Named | undefined)[]): Map<string, Hotspot> {
    const counts = new Map<string, [Named, number]>();
    for (const sample of samples) {
      const names = new Map(namesOf(sample).flatMap((each) => (each ? [[keyOf(each), each] as const] : [])));
      for (const [key, named] of names) counts.set(key, [named, (counts.get(key)?.[1] ?? 0) + sample.count]);
    }
    return new Map(
      [...counts]
        .sort((a, b) => b[1][1] - a[1][1])
        .map(([key, [named, count]]) => [
          key,
          { ...named, instructions: Math.round((instructions * count) / total) },
        ]),
    );
  }

  const callsOf = ({ calls }: Sample): Named[] => {
    const named = calls.flatMap((address) => functionAt(address) ?? []);
    return named.length ? named : [ENGINE];
  };
  const own = tally((sample) => [callsOf(sample)[0]]);
  const inKernels = tally((sample) => [cAt.get(sample.address)?.kernel && callsOf(sample)[0]]);
  const functions = [...tally(callsOf)].map(([key, each]) => ({
    ...each,
    instructions: own.get(key)?.instructions ?? 0,
    inKernels: inKernels.get(key)?.instructions ?? 0,
    withCalls: each.instructions,
  }));
  const by = (view: "kernel" | "function" | "line"): Hotspot[] => [
    ...tally(({ address }) => [cAt.get(address)?.[view]]).values(),
  ];
  return {
    of,
    instructions,
    samples: total,
    functions: functions.sort((a, b) => b.instructions - a.instructions),
    kernels: by("kernel"),
    native: withNative ? { functions: by("function"), lines: by("line") } : undefined,
  };
}
