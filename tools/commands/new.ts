import { resolve } from "node:path";
import { UsageError } from "../errors.js";
import { shown } from "../paths.js";
import { createProject } from "../project/create.js";
import { canvasVersion, GET_CANVAS } from "../remedies.js";
import type { Command } from "./command.js";

/** A path as one word of a POSIX shell, which `cd` does not take for an option. */
function quoted(path: string): string {
  const word = path.startsWith("-") ? `./${path}` : path;
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export const command: Command = {
  operands: ["DIR"],
  options: {},
  example: "ggi new my-app",

  async run([name]) {
    if (name === "") throw new UsageError('DIR is empty. Name a folder, or "." for this one.');
    const folder = resolve(name);
    await createProject(folder);
    const path = shown(folder);
    const steps = [...(path === "." ? [] : [`cd ${quoted(path)}`]), "npm install", "npm start"];
    console.log(`Made an app in ${path}. To see it:\n\n${steps.map((step) => `  ${step}`).join("\n")}`);
    if (!canvasVersion())
      console.error(`node-canvas is missing, which only --photo and SVG images need. ${GET_CANVAS}`);
    return 0;
  },
};
