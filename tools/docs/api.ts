// The public names and their doc comments, as TypeDoc reads them from the package's declarations.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type {
  Comment,
  DeclarationReflection,
  ParameterReflection,
  SignatureReflection,
  TypeParameterReflection,
} from "typedoc";
import { hash, recall, remember } from "../cache.js";
import { Failure } from "../errors.js";
import { ROOT } from "../paths.js";

export interface Declaration {
  readonly name: string;
  /** In TypeScript, a line for each overload. */
  readonly signature: string;
  /** In Markdown. */
  readonly comment: string;
}

export interface Export extends Declaration {
  readonly kind: "function" | "constant" | "class" | "type";
  readonly members: readonly Declaration[];
}

export interface Library {
  /** What an app imports, such as "ggi-xs/gpf". */
  readonly specifier: string;
  readonly exports: readonly Export[];
}

/** The headings of a reference, in order. */
export const KINDS: Readonly<Record<Export["kind"], string>> = {
  function: "Functions",
  constant: "Constants",
  class: "Classes",
  type: "Types",
};

type TypeDoc = typeof import("typedoc");

/** The declarations of each entry point that is one module. */
function entryPoints(): [string, string][] {
  const { name, exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")) as {
    name: string;
    exports: Record<string, { types?: string }>;
  };
  return Object.entries(exports)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([key, { types }]) =>
      types && !/\*|^\.\/(assets|board)$/.test(key) ? [[name + key.slice(1), join(ROOT, types)]] : [],
    );
}

function markdownOf(comment: Comment | undefined): string {
  const parts = [comment?.summary ?? [], ...(comment?.blockTags.map(({ content }) => content) ?? [])];
  return parts
    .map((part) => part.map(({ kind, text }) => (kind === "inline-tag" ? `\`${text}\`` : text)).join(""))
    .join("\n\n")
    .trim();
}

function generics(parameters: TypeParameterReflection[] | undefined): string {
  const each = parameters?.map(({ name, type }) => (type ? `${name} extends ${type}` : name));
  return each?.length ? `<${each.join(", ")}>` : "";
}

function parameter({ name, flags, type }: ParameterReflection): string {
  return `${flags.isRest ? "..." : ""}${name.startsWith("__") ? "options" : name}${flags.isOptional ? "?" : ""}: ${type}`;
}

function call(start: string, { typeParameters, parameters = [], type }: SignatureReflection): string {
  const result = start.endsWith("constructor") ? "" : `: ${type}`;
  return `${start}${generics(typeParameters)}(${parameters.map(parameter).join(", ")})${result}`;
}

function commentOf({ comment, signatures = [], getSignature, setSignature }: DeclarationReflection): string {
  const comments = [comment, ...[...signatures, getSignature, setSignature].map((each) => each?.comment)];
  return [...new Set(comments.map(markdownOf))].filter(Boolean).join("\n\n");
}

function describeMember(member: DeclarationReflection): Declaration {
  const { name, flags, signatures, getSignature, setSignature } = member;
  const isReadonly = flags.isReadonly || (getSignature && !setSignature);
  const words = [
    flags.isStatic && "static",
    flags.isProtected && "protected",
    flags.isAbstract && "abstract",
    isReadonly && "readonly",
  ];
  const start = [...words.filter(Boolean), name].join(" ") + (flags.isOptional ? "?" : "");
  const type = member.type ?? getSignature?.type ?? setSignature?.parameters?.[0].type;
  const signature = signatures?.map((each) => call(start, each)).join("\n") ?? `${start}: ${type}`;
  return { name, signature, comment: commentOf(member) };
}

const placeOf = ({ sources }: DeclarationReflection): string =>
  `${sources?.[0].fullFileName}:${sources?.[0].line}`;

/** `owners` has the public class or interface that declares each member, by the member's place. */
function describe(
  { ReflectionKind: Kind }: TypeDoc,
  item: DeclarationReflection,
  owners: ReadonlyMap<string, string>,
): Export {
  const { name, signatures = [], extendedTypes = [], children = [] } = item;
  const common = { name, comment: commentOf(item), members: [] };
  const head = name + generics(item.typeParameters);
  if (item.kindOf(Kind.Function))
    return {
      ...common,
      kind: "function",
      signature: signatures.map((each) => call(`function ${name}`, each)).join("\n"),
    };
  if (item.kindOf(Kind.Variable))
    return { ...common, kind: "constant", signature: `const ${name}: ${item.type}` };
  if (item.type) return { ...common, kind: "type", signature: `type ${head} = ${item.type}` };

  // What comes from a public ancestor is shown there. What comes from any other is shown here.
  const ancestorOf = (child: DeclarationReflection): string | undefined =>
    child.inheritedFrom && child.name !== "constructor" ? owners.get(placeOf(child)) : undefined;
  const direct = extendedTypes.flatMap((type) =>
    type.type === "reference" && type.reflection ? [type] : [],
  );
  const parents =
    direct.length > 0 ? direct : [...new Set(children.flatMap((child) => ancestorOf(child) ?? []))];
  const isMade = item.kindOf(Kind.Class) && isValue(item);
  const members = children.filter(
    (child) =>
      !ancestorOf(child) &&
      (isMade || child.name !== "constructor") &&
      !["undefined", "never"].includes(child.type?.toString() ?? ""),
  );
  return {
    ...common,
    kind: isMade ? "class" : "type",
    signature: `${isMade ? "class" : "interface"} ${head}${parents.length ? ` extends ${parents.join(", ")}` : ""}`,
    members: members.map(describeMember),
  };
}

/** False for a class that its entry point exports as a type, so that an app cannot construct it. */
function isValue({ name, parent }: DeclarationReflection): boolean {
  const entry = readFileSync(parent?.isDeclaration() ? (parent.sources?.[0].fullFileName ?? "") : "", "utf8");
  return !new RegExp(`type (\\{[^}]*\\b)?${name}\\b`).test(entry);
}

async function convert(entries: [string, string][]): Promise<Library[]> {
  const typedoc = await import("typedoc");
  const { Application } = typedoc;
  const app = await Application.bootstrap(
    {
      entryPoints: entries.map(([, file]) => file.replaceAll("\\", "/")),
      skipErrorChecking: true,
      excludeInternal: true,
      excludeExternals: true,
      externalPattern: ["**/typescript/lib/*"],
      excludePrivate: true,
      excludeProtected: false,
      disableGit: true,
      sourceLinkTemplate: "{path}",
      readme: "none",
      sort: ["source-order"],
      logLevel: "Error",
    },
    [],
  );
  const ts = typedoc.TypeScript;
  app.options.setCompilerOptions(
    entries.map(([, file]) => file),
    {
      strict: true,
      types: [],
      lib: ["lib.es2022.d.ts"],
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
    },
    undefined,
  );
  const project = await app.convert();
  if (!project) throw new Failure('TypeDoc could not read the declarations. Run "npm run build" first.');
  const owners = new Map<string, string>();
  for (const item of project.children?.flatMap(({ children = [] }) => children) ?? [])
    for (const member of item.children ?? [])
      if (!member.inheritedFrom) owners.set(placeOf(member), item.name);
  return entries.map(([specifier, file]) => {
    const module = project.children?.find(
      ({ sources }) => sources?.[0].fullFileName === file.replaceAll("\\", "/"),
    );
    const items = (module?.children ?? []).map((item) =>
      item.isReference() ? (item.getTargetReflectionDeep() as DeclarationReflection) : item,
    );
    const exports = items.map((item) => describe(typedoc, item, owners));
    return { specifier, exports: exports.sort((a, b) => a.name.localeCompare(b.name, "en")) };
  });
}

/** Every library of the built package. TypeDoc runs only if a declaration has changed. */
export async function readLibraries(): Promise<Library[]> {
  const entries = entryPoints();
  const declarations = ["dist/src", "dist/drivers", "dist/icons", "types"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".d.ts"))
      .sort()
      .map((name) => readFileSync(join(ROOT, folder, name))),
  );
  const key = hash(
    readFileSync(new URL(import.meta.url)),
    entries.map(([name]) => name).join(),
    ...declarations,
  );
  const libraries = (recall("api", key) as Library[] | undefined) ?? (await convert(entries));
  remember("api", key, libraries);
  return libraries;
}
