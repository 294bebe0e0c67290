// What an app's imports mean. The bundler and the type checker both ask here, so they cannot disagree.
import { readdirSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { type Conversion, parseConversion } from "../assets/query.js";
import { Failure } from "../errors.js";
import { isFile, statOf } from "../files.js";
import { SCALABLE, packageFile } from "../fonts/families.js";
import { type FontRequest, parseFontRequest } from "../fonts/query.js";
import { didYouMean } from "../near.js";
import { ownManifest, ROOT, shown } from "../paths.js";

export const BOARD_MODULE = "ggi-xs/board";
/** Bytes in and out, for programs that a tool or a test runs. types/run.d.ts describes it. */
export const RUN_MODULE = "ggi:run";

export interface FontConversion {
  readonly font: FontRequest;
}

export interface Resolved {
  readonly kind: "source" | "asset";
  readonly file: string;
  /** Its declarations, where they are a file of their own. */
  readonly types?: string;
  /** What the import's query asks of an asset. */
  readonly conversion?: Conversion | FontConversion;
}

const FONTS = "ggi-xs/fonts/";

/** By its name; or, for one with a wrong name, by the word that ends its query. */
const isFont = (file: string, query: string): boolean =>
  /\.(ttf|otf|ttc|otc|woff2?|bdf)$/i.test(file) || /(^|&)font$/i.test(query);

export const isTypeScript = (file: string): boolean => /\.m?ts$/i.test(file);
const isSource = (file: string): boolean => /\.m?[tj]s$/i.test(file);

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The path itself, or the only one that differs from it in letter case or in how its accents are composed. */
function forgiving(path: string): string {
  if (statOf(path) || dirname(path) === path) return path;
  const folder = forgiving(dirname(path));
  const fold = (name: string): string => name.normalize().toLowerCase();
  const alike = namesIn(folder).filter((name) => fold(name) === fold(basename(path)));
  return join(folder, alike.length === 1 ? alike[0] : basename(path));
}

/** The file that an app starts from: `app` itself, or the main.ts in it. */
export function findEntry(app: string): string {
  const path = forgiving(resolve(app));
  if (statOf(path)?.isDirectory()) {
    const main = ["main.ts", "main.js"].map((name) => forgiving(join(path, name))).find(isFile);
    if (!main) throw new Failure(`${shown(path)} has no main.ts. Add one, or name the app's .ts file.`);
    return realpathSync(main);
  }
  if (!isFile(path)) {
    throw new Failure(`There is no app at ${app}.${didYouMean(basename(path), namesIn(dirname(path)))}`);
  }
  if (!isSource(path))
    throw new Failure(`${app} is not an app. Name a .ts file, or a folder with a main.ts.`);
  return realpathSync(path);
}

/** Every module that the package exports, by its specifier. */
export function entryPoints(): Map<string, Resolved> {
  const { exports } = ownManifest();
  const known = new Map<string, Resolved>();
  for (const [key, target] of Object.entries(exports)) {
    if (typeof target === "string" || !target.default) continue;
    const [before, after] = target.default.split("*");
    const stems = key.includes("*")
      ? namesIn(join(ROOT, before)).flatMap((name) =>
          name.endsWith(after) ? [name.slice(0, -after.length)] : [],
        )
      : [""];
    for (const stem of stems) {
      const fill = (pattern: string): string => join(ROOT, pattern.replace("*", stem));
      const resolved: Resolved = {
        kind: "source",
        file: fill(target.default),
        types: target.types && fill(target.types),
      };
      known.set(`ggi-xs${key.slice(1).replace("*", stem)}`, resolved);
    }
  }
  return known;
}

function resolveEntryPoint(specifier: string): Resolved {
  if (specifier === "ggi-xs/testing")
    throw new Failure('"ggi-xs/testing" runs on a computer, not on a board. Import it in the app\'s tests.');
  const known = entryPoints();
  const found = known.get(specifier);
  if (!found)
    throw new Failure(`ggi-xs has no module "${specifier}".${didYouMean(specifier, [...known.keys()])}`);
  return found;
}

function resolveFont(file: string, query: string, importer: string): Resolved {
  const request = parseFontRequest(query);
  const textFile = request.textFile?.map((path) => forgiving(resolve(dirname(importer), path)));
  return { kind: "asset", file, conversion: { font: { ...request, textFile } } };
}

/** One of the package's own fonts: a ready-made size, or a family with a query. */
function resolveOwnFont(specifier: string, importer: string): Resolved {
  const [path, ...query] = specifier.split("?");
  const family = SCALABLE.find(({ name }) => path === FONTS + name);
  if (family) return resolveFont(packageFile(family.file), query.join("?"), importer);
  const { file } = resolveEntryPoint(path);
  if (query.length > 0)
    throw new Failure(`"${path}" is ready-made. Leave out the "?…", or import "${FONTS}sans?size=…".`);
  return { kind: "asset", file: file.replace(/\.js$/, ".fnt") };
}

/** The module that stands in for `file` on XS, which may be `file` itself. */
export function xsForm(file: string, importer?: string): string {
  const twin = file.replace(/\.js$/, ".xs.js");
  return twin !== importer && isFile(twin) ? twin : file;
}

/** The host functions that lie beside a module's XS form. */
export function bindingOf(module: string): string | undefined {
  const binding = module.replace(/\.js$/, ".c");
  return module.endsWith(".xs.js") && isFile(binding) ? binding : undefined;
}

/** A kernel's source gives its types, but only its translation can run. */
function resolveKernel(source: string): Resolved {
  const file = source.replace(/\.ts$/, ".js");
  if (isFile(file)) return { kind: "source", file, types: source };
  throw new Failure(
    `${shown(source)} is named as a kernel, and an app's own kernels are not translated. Give it another name.`,
  );
}

/** Throws a Failure that says what is missing; the caller adds where it was asked for. */
export function resolveImport(specifier: string, importer: string): Resolved {
  if (specifier.startsWith(FONTS)) return resolveOwnFont(specifier, importer);
  if (/^ggi-xs($|\/)/.test(specifier)) return resolveEntryPoint(specifier);
  if (!/^\.\.?($|\/)/.test(specifier) && !isAbsolute(specifier)) {
    throw new Failure(
      `"${specifier}" cannot be imported: a board has neither Node's modules nor npm's. ` +
        'An app imports "ggi-xs/…" and its own files, whose paths start with "./".',
    );
  }
  const path = resolve(dirname(importer), specifier);
  // The `text` of a font may have a "?" of its own.
  const mark = /\?(?=\w+=)/.exec(specifier)?.index ?? specifier.lastIndexOf("?");
  if (mark >= 0 && !isFile(path)) {
    const { kind, file } = resolveImport(specifier.slice(0, mark), importer);
    if (kind !== "asset") throw new Failure(`${shown(file)} is not an image. Import it without the "?…".`);
    const query = specifier.slice(mark + 1);
    return isFont(file, query)
      ? resolveFont(file, query, importer)
      : { kind, file, conversion: parseConversion(query) };
  }
  const candidates = [
    path.replace(/\.(m?)js$/, ".$1ts"),
    path,
    `${path}.ts`,
    `${path}.js`,
    join(path, "index.ts"),
  ];
  if (!isSource(path)) candidates.unshift(`${path}.ts`);
  const file = candidates.find(isFile) ?? candidates.map(forgiving).find(isFile);
  if (!file) {
    const hint = didYouMean(basename(path), namesIn(dirname(path)));
    throw new Failure(`"${specifier}" is missing: there is no file ${shown(path)}.${hint}`);
  }
  if (file.endsWith(".kernel.ts")) return resolveKernel(realpathSync(file));
  if (isFont(file, "")) return resolveFont(realpathSync(file), "", importer);
  const types = file.replace(/\.(m?)js$/, ".d.$1ts");
  return {
    kind: isSource(file) ? "source" : "asset",
    file: realpathSync(file),
    types: types !== file && isFile(types) ? types : undefined,
  };
}
