import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isFile, readBytes, writeWhole } from "../files.js";

/** Contents by their paths within a folder. */
export type Files = Map<string, string | Uint8Array>;

/** Makes a folder hold these files and no others. Returns those that had to be written. */
export function updateFolder(folder: string, files: Files): string[] {
  const written: string[] = [];
  for (const [path, content] of files) {
    const file = join(folder, path);
    if (isFile(file) && readBytes(file).equals(Buffer.from(content))) continue;
    writeWhole(file, content);
    written.push(path);
  }
  for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" }))
    if (!files.has(path.replaceAll("\\", "/")) && isFile(join(folder, path))) rmSync(join(folder, path));
  return written;
}
