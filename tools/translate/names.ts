// Which names a kernel may use, and what they become in C.
import type ts from "typescript";
import { reject } from "./errors.js";

/** C's keywords, of any standard, the macros that compilers predefine, and the generated code's own. */
const RESERVED = new Set(
  `alignas alignof asm auto bool break case char const constexpr continue default do double else enum extern false float
  for goto if inline int long nullptr register restrict return short signed sizeof static struct switch true typedef
  typeof union unsigned void volatile while i386 linux offsetof sun unix base self the`.split(/\s+/),
);

/** Taken in the generated JavaScript. */
const TAKEN = /^(Array|Math|KernelRecord|U?[Ii]nt\d+Array)$/;

/** A variable's, a label's or a field's name in C. Different names stay different. */
export function cName(name: string): string {
  // Types, macros and the runtime's own names have a capital first, or an underscore somewhere.
  if (/^[a-z][A-Za-z0-9]*$/.test(name) && !RESERVED.has(name)) return name;
  return `v_${name.replace(/[^A-Za-z0-9]/g, (character) => `_${character.charCodeAt(0)}_`)}`;
}

/** A class's or a port's name is a C type, and the start of its methods' symbols. */
export function requireTypeName(node: ts.Node, name: string): void {
  if (!/^[A-Z][A-Za-z0-9]*$/.test(name) || /^(I|U|NULL|FILE)$/.test(name) || TAKEN.test(name)) {
    reject(
      node,
      `\`${name}\` cannot name a class or a port. Use a capital, then letters and digits, and no built-in's name.`,
    );
  }
}

/** The name of a function, a constant or a member is part of a C symbol, and is seen by JavaScript. */
export function requireSymbolName(node: ts.Node, name: string, isMember: boolean): void {
  if (!/^[A-Za-z]\w*$/.test(name) || /^ggi_|_dispatch$/.test(name)) {
    reject(node, `\`${name}\` cannot be part of a C symbol. Use a letter, then ASCII letters and digits.`);
  }
  if (isMember ? name === "constructor" : name === "native" || TAKEN.test(name)) {
    reject(node, `The generated code needs the name \`${name}\`. Choose another.`);
  }
}
