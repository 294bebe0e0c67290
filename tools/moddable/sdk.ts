// The user's Moddable SDK and ESP-IDF: where they are, and what to do when they are not.
import { readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { Failure } from "../errors.js";
import { isFile, statOf } from "../files.js";

/** The release that the manifests and the C are checked against. */
export const SDK_VERSION = "8.2.3";

const DOCUMENTS = "https://github.com/Moddable-OpenSource/moddable/blob/public/documentation";
const GET_SDK = `Install it as ${DOCUMENTS}/Moddable%20SDK%20-%20Getting%20Started.md describes, and set MODDABLE to its folder.`;

export interface Sdk {
  readonly folder: string;
  readonly version: string;
  /** The version of ESP-IDF that it wants, such as "6.0". */
  readonly wantedIdf: string | undefined;
  readonly mcconfig: string;
  /** The environment that its tools need. */
  readonly env: NodeJS.ProcessEnv;
}

export interface Idf {
  readonly folder: string;
  readonly version: string;
}

/** The SDK's makefiles quote nothing. */
export function suitsMake(path: string): boolean {
  return /^[\w/.+@-]+$/.test(path);
}

function textOf(...path: string[]): string {
  try {
    return readFileSync(join(...path), "utf8");
  } catch {
    return "";
  }
}

/** The folder that a variable names, if `marker` is in it. */
function installation(variable: string, title: string, marker: string, remedy: string): string {
  const value = process.env[variable];
  if (!value) throw new Failure(`${title} is missing: ${variable} is not set. ${remedy}`);
  const folder = resolve(value);
  if (!isFile(join(folder, marker))) {
    const cause = statOf(folder) ? `has no ${marker}` : "does not exist";
    throw new Failure(`${title} is missing: ${variable} is ${value}, which ${cause}. ${remedy}`);
  }
  if (/[\s"'$#:;&|()]/.test(folder)) {
    throw new Failure(
      `${title} cannot work from ${folder}. Move it to a path without spaces or punctuation, and set ${variable} to that.`,
    );
  }
  return folder;
}

export function findSdk(): Sdk {
  const folder = installation("MODDABLE", "The Moddable SDK", "examples/manifest_base.json", GET_SDK);
  const version = textOf(folder, "tools", "VERSION").trim();
  if (!(parseInt(version) >= parseInt(SDK_VERSION))) {
    throw new Failure(
      `The Moddable SDK in ${folder} is ${version ? `version ${version}` : "of an unknown version"}, which is too old. Update it to ${SDK_VERSION}, and build its tools again.`,
    );
  }
  const system = process.platform === "darwin" ? "mac" : "lin";
  const built = ["release", "debug"].map((kind) => join(folder, "build", "bin", system, kind));
  const tools = [...built, ...(process.env.PATH ?? "").split(delimiter)].find((each) =>
    isFile(join(each, "mcconfig")),
  );
  if (!tools) {
    throw new Failure(
      `The Moddable SDK in ${folder} has no mcconfig: its tools have not been built. ${GET_SDK}`,
    );
  }
  const esp32 = textOf(folder, "build", "devices", "esp32", "manifest.json");
  return {
    folder,
    version,
    wantedIdf: /"EXPECTED_ESP_IDF":\s*"v([\d.]+)"/.exec(esp32)?.[1],
    mcconfig: join(tools, "mcconfig"),
    env: { ...process.env, MODDABLE: folder, PATH: [tools, process.env.PATH].join(delimiter) },
  };
}

/** `wanted` is the version that the SDK asks for, if there is an SDK. */
export function findIdf(wanted?: string): Idf {
  const remedy = `Install ${wanted ? `version ${wanted}` : "it"} as ${DOCUMENTS}/devices/esp32.md describes, and run ". $IDF_PATH/export.sh".`;
  const folder = installation("IDF_PATH", "ESP-IDF", "export.sh", remedy);
  const parts = textOf(folder, "tools", "cmake", "version.cmake").matchAll(
    /^set\(IDF_VERSION_[A-Z]+ (\d+)\)/gm,
  );
  const version = [...parts].map(([, number]) => number).join(".");
  const series = (text: string): string => text.split(".").slice(0, 2).join(".");
  if (wanted && version && series(version) !== series(wanted)) {
    throw new Failure(
      `ESP-IDF in ${folder} is version ${version}, but the Moddable SDK needs ${wanted}. ${remedy}`,
    );
  }
  return { folder, version };
}

/** What `find` returns, or the Failure that it throws. */
export function attempt<T>(find: () => T): T | Failure {
  try {
    return find();
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}

/** Each of the two, or why it cannot be used. */
export function findTools(): [Sdk | Failure, Idf | Failure] {
  const sdk = attempt(findSdk);
  return [sdk, attempt(() => findIdf(sdk instanceof Failure ? undefined : sdk.wantedIdf))];
}
