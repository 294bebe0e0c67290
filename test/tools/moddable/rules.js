// What the SDK's linker and its stripping demand of a preloaded module, checked without the SDK.
import { createContext, runInContext } from "node:vm";
import { Linter } from "eslint";
import { rollup } from "rollup";
import { SEAL_MODULE } from "../../../dist/tools/moddable/preload.js";

/** Naming one of these links the parser, or finds nothing on a board. */
const ABSENT = ["eval", "Function", "Intl", "Atomics", "SharedArrayBuffer", "escape", "unescape"];
const HOST = ["native", "Native", "ggiHost", "trace", "device"];
const GLOBALS = Object.fromEntries([
  ...HOST.map((name) => [name, "readonly"]),
  ...ABSENT.map((name) => [name, "off"]),
]);
const MUTATOR = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear)$/;

const rules = {
  create(context) {
    const report = (node, message) =>
      context.report({ node, message: `${message}: ${context.sourceCode.getText(node)}` });

    /** The scope that declares the variable at the root of `a.b[c]`, and whether the node runs after preloading. */
    function origin(node) {
      let root = node;
      while (root.type === "MemberExpression") root = root.object;
      const here = context.sourceCode.getScope(node);
      let scope = here;
      while (scope && !scope.set.has(root.name)) scope = scope.upper;
      const isShared = ["module", "class"].includes(scope?.type);
      return { scope, isSharedAndLate: isShared && here.variableScope.type === "function" };
    }

    function written(node) {
      if (node.type === "MemberExpression" && origin(node).isSharedAndLate)
        report(node, "module state is written");
    }

    return {
      "Program > VariableDeclaration[kind!='const'] > VariableDeclarator": ({ id }) =>
        report(id, "not a constant"),
      AssignmentExpression: ({ left }) => written(left),
      UpdateExpression: ({ argument }) => written(argument),
      "UnaryExpression[operator='delete']": ({ argument }) => written(argument),
      "CallExpression > MemberExpression.callee"(node) {
        // The SDK's Timer has a set and a clear.
        if (MUTATOR.test(node.property.name) && !/Timer$/.test(node.object.name)) written(node);
      },
      "MemberExpression[computed=true] > MemberExpression.property[object.name='Symbol']"(node) {
        if (node.property.name !== "iterator")
          report(node, "a built-in that only a symbol names is stripped");
      },
      "MemberExpression[computed=true][object.type='Identifier']"(node) {
        if (origin(node).scope?.type === "global" && !HOST.includes(node.object.name))
          report(node, "a built-in that is not named is stripped");
      },
    };
  },
};

/** What is wrong with a module's text. */
export function faultsInText(code) {
  const config = {
    languageOptions: { ecmaVersion: 2022, globals: GLOBALS },
    linterOptions: { noInlineConfig: true },
    plugins: { ggi: { rules: { preload: rules } } },
    rules: { "ggi/preload": "error", "no-undef": "error" },
  };
  return new Linter()
    .verify(code, config)
    .filter(({ severity }) => severity === 2)
    .map(({ message }) => message);
}

/** For the text of each inner function, a parameter or `let` of an outer one that it closes over. */
function capturedVariables(code) {
  const captured = new Map();
  const create = ({ sourceCode }) => ({
    Program() {
      for (const { block, through } of sourceCode.scopeManager.scopes.filter(
        ({ type }) => type === "function",
      )) {
        const found = through.find(({ resolved }) =>
          resolved?.defs.some(({ type, parent }) => type === "Parameter" || parent?.kind === "let"),
        );
        const isMethod = block.parent.method || ["get", "set"].includes(block.parent.kind);
        if (found) captured.set(sourceCode.getText(isMethod ? block.parent : block), found.identifier.name);
      }
    },
  });
  new Linter().verify(code, {
    plugins: { ggi: { rules: { captures: { create } } } },
    rules: { "ggi/captures": "error" },
  });
  return captured;
}

/** Stands in for the linker, where there is no host and no C. `reached` is all that the modules' top levels reach. */
const LINKER = `
const reached = new Set();
const refuse = (name) => { throw new Error(name + " is called while preloading"); };
const native = (name) => ({ call: () => refuse(name) });
const Native = (name) => class { constructor() { refuse(name); } };
function keep(values) {
  for (const value of values) {
    if (Object(value) !== value || ArrayBuffer.isView(value) || reached.has(value)) continue;
    reached.add(value);
    keep(Object.values(Object.getOwnPropertyDescriptors(value)).flatMap(({ value, get, set }) => [value, get, set]));
  }
}`;

/** Runs modules, code by specifier, as the linker would, and returns what went wrong. */
export async function faultsInPreloading(modules) {
  const all = new Map([
    ...modules,
    [SEAL_MODULE, "export default keep;\nexport const kept = (value) => (keep([value]), value);"],
  ]);
  all.set("all", [...modules.keys()].map((name) => `import "${name}";`).join("\n"));
  const plugin = { name: "modules", resolveId: (name) => name, load: (name) => all.get(name) };
  const build = await rollup({ input: "all", plugins: [plugin], treeshake: false, onLog() {} });
  const context = createContext();
  const [{ code }] = (await build.generate({ format: "iife" })).output;
  try {
    runInContext(`${LINKER}\n${code}`, context);
  } catch (error) {
    return [error.message];
  }
  const isStateful = (kind, value) =>
    /^((Weak)?(Map|Set)|Date|Generator|Promise)$/.test(kind) ||
    (kind === "RegExp" && /[gy]/.test(value.flags));
  const captured = capturedVariables(code);
  return [...runInContext("reached", context)].flatMap((value) => {
    const variable = typeof value === "function" && captured.get(String(value));
    if (variable)
      return [`${value.name} is made while preloading, and closes over ${variable}, which is not a constant`];
    const kind = Object.prototype.toString.call(value).slice(8, -1);
    return isStateful(kind, value) ? [`a ${kind} is made while preloading`] : [];
  });
}
