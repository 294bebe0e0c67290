import { relative } from "node:path";
import type ts from "typescript";

/** A kernel uses something outside the subset. */
export class KernelError extends Error {
  override readonly name = "KernelError";

  constructor(
    readonly file: string,
    readonly line: number,
    problem: string,
  ) {
    super(`${relative(process.cwd(), file)}:${line}: ${problem}`);
  }
}

export function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

/** Stops the build. `problem` gives the cause and then the remedy. */
export function reject(node: ts.Node, problem: string): never {
  throw new KernelError(node.getSourceFile().fileName, lineOf(node), problem);
}

/** The start of a node's source, to quote in a message. */
export function quote(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, " ");
  return `\`${text.length > 40 ? `${text.slice(0, 40)}…` : text}\``;
}
