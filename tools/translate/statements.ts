// Reads statements.
import ts from "typescript";
import { arithmetic, constant } from "./arithmetic.js";
import { hasEffects, requireAnyOrder } from "./effects.js";
import { lineOf, quote, reject } from "./errors.js";
import { ARITHMETIC, readAs, readConstant, readExpression } from "./expressions.js";
import { counterRange, hoistChecks } from "./loops.js";
import {
  type Arithmetic,
  BOOL,
  type Case,
  type Expression,
  INT,
  type Local,
  type Loop,
  type Statement,
  VOID,
} from "./model.js";
import type { Scope } from "./scope.js";
import { coerce, describe, elementNamed, readType } from "./types.js";
import { operands } from "./walk.js";

/** The length of `new Uint8Array(length)` and its like. */
export function readLength(node: ts.NewExpression | ts.CallExpression, scope: Scope): number {
  const length = node.arguments?.length === 1 ? readConstant(node.arguments[0], scope) : 0;
  return length > 0 ? length : reject(node, `${quote(node)} needs one argument: a constant length above 0.`);
}

function readDeclaration(node: ts.VariableDeclaration, scope: Scope): Statement {
  const { initializer, name, parent } = node;
  const mutable = (parent.flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.Let;
  if (!ts.isIdentifier(name) || !initializer || (!mutable && !(parent.flags & ts.NodeFlags.Const))) {
    reject(node, "Declare one name with `const` or `let`, and give it a first value.");
  }
  const element = ts.isNewExpression(initializer) ? elementNamed(initializer.expression) : undefined;
  if (element && ts.isNewExpression(initializer)) {
    if (mutable || !scope.isOutermost || scope.surroundings.routine?.result.kind === "array") {
      reject(
        node,
        "An array on the stack must be a const at the top level of a function that returns no array.",
      );
    }
    const length = readLength(initializer, scope);
    const local: Local = {
      name: name.text,
      type: { kind: "array", element, writable: true },
      mutable,
      length,
    };
    scope.declare(node, local);
    return { do: "array", local, length };
  }
  const given = readExpression(initializer, scope);
  const type = node.type ? readType(node.type, scope) : given.type;
  if (type.kind === "null") reject(node, `Give \`${name.text}\` a type, as in \`Row | null\`.`);
  const value = coerce(initializer, given, type);
  const local: Local = { name: name.text, type, mutable };
  if (!mutable) Object.assign(local, { range: value.range, length: value.length });
  scope.declare(node, local);
  return { do: "declare", local, value };
}

function readTarget(node: ts.Expression, scope: Scope): Expression {
  const target = readExpression(node, scope);
  if (target.op === "local" && target.local.mutable && !target.local.range) return target;
  if (target.op === "index") {
    const { type } = target.array;
    if (type.kind === "array")
      coerce((node as ts.ElementAccessExpression).expression, target.array, { ...type, writable: true });
    return target;
  }
  if (target.op === "field" && ["int", "bool", "record"].includes(target.type.kind)) return target;
  const remedy =
    target.op === "field" ? `Only JavaScript puts ${describe(target.type)} in a field.` : "Use `let`.";
  return reject(node, `${quote(node)} cannot be assigned here. ${remedy}`);
}

function update(node: ts.Node, target: Expression, operator: Arithmetic, amount: Expression): Statement {
  if (hasEffects(target))
    reject(node, `${quote(node)} would make its call twice. Put the index in a const first.`);
  requireAnyOrder(node, [target, amount]);
  // The copy is checked on its own account: loops.ts may clear either flag.
  return { do: "assign", target, value: arithmetic(operator, coerce(node, { ...target }, INT), amount) };
}

function readAction(node: ts.Expression, scope: Scope): Statement[] {
  if (
    ts.isPostfixUnaryExpression(node) ||
    (ts.isPrefixUnaryExpression(node) && /^(\+\+|--)/.test(node.getText()))
  ) {
    const operator = node.operator === ts.SyntaxKind.PlusPlusToken ? "+" : "-";
    return [update(node, readTarget(node.operand, scope), operator, constant(1, lineOf(node)))];
  }
  if (ts.isBinaryExpression(node)) {
    const operator = node.operatorToken.getText();
    if (operator === ",") return [...readAction(node.left, scope), ...readAction(node.right, scope)];
    if (operator === "=") {
      const target = readTarget(node.left, scope);
      const value = readAs(node.right, target.type, scope);
      requireAnyOrder(node, [...operands(target), value]);
      return [{ do: "assign", target, value }];
    }
    if (operator.endsWith("=") && ARITHMETIC.includes(operator.slice(0, -1))) {
      const amount = readAs(node.right, INT, scope);
      return [update(node, readTarget(node.left, scope), operator.slice(0, -1) as Arithmetic, amount)];
    }
  }
  return [{ do: "evaluate", value: readExpression(node, scope) }];
}

/** The N of a `// @unroll N` comment before a loop. */
function unrolling(node: ts.Node): number | undefined {
  const match = /\/\/ @unroll (\d+)\s*$/.exec(node.getFullText().slice(0, node.getLeadingTriviaWidth()));
  if (match && Number(match[1]) > 256)
    reject(node, "A loop is unrolled at most 256 times. Use a smaller number.");
  return match ? Number(match[1]) : undefined;
}

type LoopNode = ts.ForStatement | ts.WhileStatement | ts.DoStatement;

function isLoop(node: ts.Node): node is LoopNode {
  return ts.isForStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node);
}

/** Whether anything in `node` assigns the variable. No name is shadowed, so its text identifies it. */
function assigns(node: ts.Node, name: string): boolean {
  const isAssignment =
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= ts.SyntaxKind.LastAssignment;
  const isStep =
    (ts.isPostfixUnaryExpression(node) || ts.isPrefixUnaryExpression(node)) &&
    (node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken);
  const target = isAssignment ? node.left : isStep ? node.operand : undefined;
  if (target?.getText().replace(/[()\s]|\/\*.*?\*\//g, "") === name) return true;
  return ts.forEachChild(node, (child) => assigns(child, name)) ?? false;
}

function readLoop(node: LoopNode, label: string | undefined, outer: Scope): Loop {
  const form = ts.isForStatement(node) ? "for" : ts.isWhileStatement(node) ? "while" : "do";
  const head = { do: "loop", form, label, line: lineOf(node), unroll: unrolling(node) } as const;
  const loop: Loop = { ...head, setup: [], test: undefined, step: [], body: [], interrupted: false };
  const scope = outer.inner(loop);
  if (ts.isForStatement(node)) {
    const { initializer, condition, incrementor } = node;
    if (initializer) {
      loop.setup = ts.isVariableDeclarationList(initializer)
        ? initializer.declarations.map((each) => readDeclaration(each, scope))
        : readAction(initializer, scope);
    }
    loop.test = condition && readAs(condition, BOOL, scope);
    loop.step = incrementor ? readAction(incrementor, scope) : [];
    counterRange(loop, (name) => assigns(node.statement, name));
  } else {
    loop.test = readAs(node.expression, BOOL, scope);
  }
  loop.body = readBody(node.statement, scope);
  hoistChecks(loop);
  return loop;
}

function readJump(node: ts.BreakOrContinueStatement, scope: Scope): Statement {
  const kind = ts.isBreakStatement(node) ? "break" : "continue";
  const label = node.label?.text;
  for (const each of scope.breakables) {
    if (each !== "switch") each.interrupted = true;
    const found = each === "switch" ? kind === "break" && !label : !label || each.label === label;
    if (found) return { do: kind, label };
  }
  return reject(node, `${quote(node)} must be inside the loop that it leaves.`);
}

export function endsInJump(body: readonly Statement[]): boolean {
  const last = body.at(-1);
  if (last?.do === "block") return endsInJump(last.body);
  if (last?.do === "if") return endsInJump(last.yes) && endsInJump(last.no);
  return last !== undefined && ["break", "continue", "return"].includes(last.do);
}

function readSwitch(node: ts.SwitchStatement, scope: Scope): Statement {
  const value = readAs(node.expression, INT, scope);
  const cases: Case[] = [];
  const seen = new Set<number | "default">();
  let labels: Case["labels"] = [];
  for (const clause of node.caseBlock.clauses) {
    const label = ts.isCaseClause(clause) ? readConstant(clause.expression, scope) : "default";
    if (seen.has(label)) reject(clause, `There is already a case for ${label}. Remove one.`);
    seen.add(label);
    labels.push(ts.isCaseClause(clause) ? readExpression(clause.expression, scope) : undefined);
    const isLast = clause === node.caseBlock.clauses.at(-1);
    if (clause.statements.length === 0 && !isLast) continue;
    const body = readStatements(clause.statements, scope.inner("switch"));
    if (!isLast && !endsInJump(body)) reject(clause, "This case falls into the next. End it with `break`.");
    cases.push({ labels, body });
    labels = [];
  }
  return { do: "switch", value, cases };
}

function readReturn(node: ts.ReturnStatement, scope: Scope): Statement {
  const result = scope.surroundings.routine?.result ?? VOID;
  for (const each of scope.breakables) if (each !== "switch") each.interrupted = true;
  if (!node.expression && result.kind !== "void") reject(node, `Return ${describe(result)}.`);
  return { do: "return", value: node.expression && readAs(node.expression, result, scope) };
}

function readBody(node: ts.Statement | undefined, scope: Scope): Statement[] {
  if (!node) return [];
  return readStatements(ts.isBlock(node) ? node.statements : [node], scope.inner());
}

function readStatement(node: ts.Statement, scope: Scope): Statement[] {
  if (ts.isVariableStatement(node)) {
    return node.declarationList.declarations.map((each) => readDeclaration(each, scope));
  }
  if (ts.isExpressionStatement(node)) return readAction(node.expression, scope);
  if (ts.isIfStatement(node)) {
    const test = readAs(node.expression, BOOL, scope);
    return [
      { do: "if", test, yes: readBody(node.thenStatement, scope), no: readBody(node.elseStatement, scope) },
    ];
  }
  if (isLoop(node)) return [readLoop(node, undefined, scope)];
  if (ts.isLabeledStatement(node) && isLoop(node.statement))
    return [readLoop(node.statement, node.label.text, scope)];
  if (ts.isBreakOrContinueStatement(node)) return [readJump(node, scope)];
  if (ts.isSwitchStatement(node)) return [readSwitch(node, scope)];
  if (ts.isReturnStatement(node)) return [readReturn(node, scope)];
  if (ts.isBlock(node)) return [{ do: "block", body: readBody(node, scope) }];
  if (ts.isEmptyStatement(node)) return [];
  if (ts.isThrowStatement(node) || ts.isTryStatement(node)) {
    reject(node, "A kernel has no exceptions. Return a status, and let JavaScript throw.");
  }
  return reject(
    node,
    `${quote(node)} is outside the kernel subset. Use if, switch, while, do or a counting for.`,
  );
}

export function readStatements(nodes: readonly ts.Statement[], scope: Scope): Statement[] {
  return nodes.flatMap((node) => readStatement(node, scope));
}
