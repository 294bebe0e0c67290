// Reads functions and methods.
import ts from "typescript";
import { summarise } from "./effects.js";
import { KernelError, lineOf, reject } from "./errors.js";
import { ELEMENTS, type Local, type Module, type RecordClass, type Routine } from "./model.js";
import { requireSymbolName } from "./names.js";
import { hasModifier } from "./records.js";
import type { Scope } from "./scope.js";
import { readStatements } from "./statements.js";
import { readType, sameType } from "./types.js";
import { allExpressions, findField, findMethod } from "./walk.js";

export type RoutineNode = ts.FunctionDeclaration | ts.MethodDeclaration;

/** With its saved registers and spills, a kernel's stack frame then stays under 512 bytes. */
const STACK_ARRAY_BYTES = 256;

function readParameter(node: ts.ParameterDeclaration, scope: Scope): Local {
  if (
    !ts.isIdentifier(node.name) ||
    !node.type ||
    node.initializer ||
    node.questionToken ||
    node.dotDotDotToken
  ) {
    reject(node, "A parameter needs a plain name and a type, and cannot be optional.");
  }
  const type = readType(node.type, scope);
  if (type.kind === "void") reject(node, "A parameter cannot be void. Remove it.");
  return { name: node.name.text, type, mutable: true };
}

function linkOverride(node: RoutineNode, routine: Routine, owner: RecordClass): void {
  if (findField(owner, routine.name)) reject(node, `\`${routine.name}\` is already a field. Rename it.`);
  const inherited = findMethod(owner, routine.name);
  if (!inherited) {
    if (routine.abstract || routine.tags.has("virtual")) routine.introduced = routine;
    return;
  }
  if (!inherited.introduced) {
    reject(
      node,
      `\`${routine.name}\` cannot be overridden. Make the first one abstract, or tag it @virtual.`,
    );
  }
  const types = (each: Routine): Local["type"][] => [each.result, ...each.parameters.map(({ type }) => type)];
  const [ours, theirs] = [types(routine), types(inherited)];
  if (ours.length !== theirs.length || !ours.every((type, index) => sameType(type, theirs[index]))) {
    reject(
      node,
      `Give \`${routine.name}\` exactly the parameters and result of the method that it overrides.`,
    );
  }
  routine.introduced = inherited.introduced;
}

export function readSignature(
  node: RoutineNode,
  module: Module,
  owner: RecordClass | undefined,
  scope: Scope,
): Routine {
  const odd =
    node.asteriskToken ??
    node.typeParameters ??
    hasModifier(node, ts.ModifierFlags.Async | ts.ModifierFlags.Static);
  if (!node.name || !ts.isIdentifier(node.name) || !node.type || odd) {
    reject(
      node,
      "A kernel function needs a name and a result type, and cannot be generic, static, async or a generator.",
    );
  }
  const name = node.name.text;
  requireSymbolName(node, name, owner !== undefined);
  const exported = owner
    ? !hasModifier(node, ts.ModifierFlags.Private)
    : hasModifier(node, ts.ModifierFlags.Export);
  const routine: Routine = {
    kind: "routine",
    name,
    module,
    exported,
    public: exported && !hasModifier(node, ts.ModifierFlags.Protected),
    symbol: owner ? `${owner.name}_${name}` : `ggi_${module.name}__${name}`,
    line: lineOf(node),
    comment: ts.getTextOfJSDocComment(ts.getJSDocCommentsAndTags(node).find(ts.isJSDoc)?.comment) ?? "",
    tags: new Set(ts.getJSDocTags(node).map((tag) => tag.tagName.text)),
    ...(owner ? { owner } : {}),
    parameters: node.parameters.map((parameter) => readParameter(parameter, scope)),
    result: readType(node.type, scope),
    abstract: hasModifier(node, ts.ModifierFlags.Abstract),
    writes: true,
    callsPort: false,
  };
  if (!routine.abstract && !node.body) reject(node, `Give \`${name}\` a body.`);
  if (owner) linkOverride(node, routine, owner);
  return routine;
}

export function readBody(node: RoutineNode, routine: Routine, scope: Scope): void {
  for (const parameter of routine.parameters) scope.declare(node, parameter);
  routine.body = readStatements(node.body?.statements ?? [], scope);
  summarise(routine);

  let stack = 0;
  for (const statement of routine.body) {
    if (statement.do === "array" && statement.local.type.kind === "array") {
      stack += statement.length * ELEMENTS[statement.local.type.element].size;
    }
  }
  if (stack > STACK_ARRAY_BYTES) {
    reject(
      node,
      `\`${routine.name}\` has ${stack} bytes of arrays on the stack, and the limit is ${STACK_ARRAY_BYTES}. Make them fields.`,
    );
  }
  if (!routine.callsPort) return;
  if (routine.introduced && !routine.introduced.tags.has("port")) {
    reject(
      node,
      `\`${routine.name}\` calls a port. Tag its first declaration @port, so that its callers know.`,
    );
  }
  const borrowed = allExpressions(routine).find((each) => each.op === "call" && each.type.kind === "array");
  if (borrowed) {
    throw new KernelError(
      routine.module.file,
      borrowed.line,
      "The array that this call returns could move while a port is called. Use it in a function that calls no port.",
    );
  }
}
