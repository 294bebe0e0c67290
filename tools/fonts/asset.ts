// An imported font, compiled at build time.
import { hash, hashOfCode, recall, remember } from "../cache.js";
import { Failure } from "../errors.js";
import { readBytes } from "../files.js";
import { shown } from "../paths.js";
import type { FontRequest } from "./query.js";

/** The folders of dist/ whose code decides a result. */
export const COMPILER_CODE = ["src/text", "tools/fonts"];

/** The result is kept in the cache, under all that went into it. */
export async function compileFontAsset(file: string, request: FontRequest): Promise<Uint8Array> {
  const source = readBytes(file);
  const name = hash(
    hashOfCode(COMPILER_CODE),
    JSON.stringify(request),
    source,
    ...(request.textFile ?? []).map(readBytes),
  );
  const known = recall("fonts", name);
  if (typeof known === "string") return Buffer.from(known, "base64");
  const { compileFont } = await import("./compile.js");
  try {
    const bytes = compileFont(source, request);
    remember("fonts", name, Buffer.from(bytes).toString("base64"));
    return bytes;
  } catch (error) {
    throw error instanceof Failure
      ? new Failure(`Cannot compile the font ${shown(file)}. ${error.message}`)
      : error;
  }
}
