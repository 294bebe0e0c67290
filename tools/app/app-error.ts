// Turns what an engine says of an exception into places in the app's and the library's TypeScript.
import { dirname, join, resolve } from "node:path";
import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Thrown } from "../engines/protocol.js";
import { Failure } from "../errors.js";
import { isFile, readText } from "../files.js";
import { DIST, isInside, ROOT, shown } from "../paths.js";
import type { Bundle } from "./bundle.js";

const MAX_CALLS = 12;

export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Call extends Place {
  readonly name: string;
}

function isOurs(file: string): boolean {
  return [DIST, join(ROOT, "src"), join(ROOT, "drivers")].some((folder) => isInside(folder, file));
}

function report({ name, message }: Thrown, place: Place | undefined, calls: readonly Call[]): string {
  const what = name
    ? [name, message].filter(Boolean).join(": ")
    : `The app threw ${message ? JSON.stringify(message) : "a value"}, which is not an Error and so has no line. ` +
      "Throw new Error(…) instead.";
  if (!place) return what;
  const source = isFile(place.file) ? readText(place.file).split("\n")[place.line - 1]?.trim() : undefined;
  return [
    `${shown(place.file)}:${place.line}: ${what}`,
    ...(source ? [`  ${place.line} | ${source.slice(0, 160)}`] : []),
    ...(calls.length > 1 ? calls : []).map(
      (call) => `    at ${call.name ? `${call.name} ` : ""}${shown(call.file)}:${call.line}`,
    ),
  ].join("\n");
}

/** An exception that the app did not catch, or a limit of the engine that it ran into. */
export class AppError extends Failure {
  override readonly name = "AppError";
  readonly thrown: Thrown;
  /** The innermost line of the app's own that was running; failing that, of the library. */
  readonly place: Place | undefined;
  /** Innermost first. */
  readonly calls: readonly Call[];

  constructor(thrown: Thrown, calls: readonly Call[] = []) {
    const call = calls.find(({ file }) => !isOurs(file)) ?? calls.at(0);
    const place = call && { file: call.file, line: call.line };
    super(report(thrown, place, calls.slice(0, MAX_CALLS)));
    this.thrown = thrown;
    this.place = place;
    this.calls = calls;
  }
}

/** XS gives no column; the line's first mapping then stands for it. */
function lookUp(
  map: TraceMap,
  line: number,
  column: number,
): { file: string; line: number; column: number } | undefined {
  for (const bias of [undefined, LEAST_UPPER_BOUND] as const) {
    const found = originalPositionFor(map, { line, column, bias });
    if (found.source !== null)
      return {
        file: map.sources[map.resolvedSources.indexOf(found.source)] ?? "",
        line: found.line,
        column: found.column,
      };
  }
  return undefined;
}

/** The place in the sources of a line and a column of the bundle whose map this is. */
export function placeOf(map: TraceMap, line: number, column: number): Place | undefined {
  const module = lookUp(map, line, column);
  if (!module || !isFile(`${module.file}.map`)) return module;
  const source = lookUp(new TraceMap(readText(`${module.file}.map`)), module.line, module.column);
  return source ? { file: resolve(dirname(module.file), source.file), line: source.line } : module;
}

export async function placeError(thrown: Thrown, bundle: Bundle): Promise<AppError> {
  // V8 writes "at name (app:3:7)" or "at app:3:7", and XS "at name (app:3)".
  const frames = [...thrown.stack.matchAll(/^\s+at (?:async )?(.*?) ?\(?app:([1-9]\d*)(?::(\d+))?\)?$/gm)];
  if (frames.length === 0) return new AppError(thrown);
  const map = new TraceMap(await bundle.sourceMap());
  const calls: Call[] = [];
  for (const [, name, line, column = "1"] of frames) {
    const place = placeOf(map, Number(line), Number(column) - 1);
    const last = calls.at(-1);
    if (place && (place.file !== last?.file || place.line !== last.line)) calls.push({ ...place, name });
  }
  return new AppError(thrown, calls);
}
