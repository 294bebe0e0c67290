// Reads kernel files, and those that they import, into modules.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import ts from "typescript";
import { KernelError, quote, reject } from "./errors.js";
import { readConstant } from "./expressions.js";
import type { Module, Port, RecordClass, Routine } from "./model.js";
import { requireSymbolName, requireTypeName } from "./names.js";
import { hasModifier, readField, readPortMethod, recordSize } from "./records.js";
import { type RoutineNode, readBody, readSignature } from "./routines.js";
import { type Meaning, Scope, type Surroundings } from "./scope.js";
import { readTable } from "./tables.js";
import { findMethod, virtualMethods } from "./walk.js";

const isExported = (node: ts.Declaration): boolean => hasModifier(node, ts.ModifierFlags.Export);

/** Reads one file. Its names are resolved on first use, so the order of its declarations is free. */
class ModuleReader implements Surroundings {
  readonly module: Module;
  private readonly scope = new Scope(this);
  private readonly meanings = new Map<string, Meaning>();
  private readonly unread = new Map<string, () => Meaning>();
  private readonly bodies = new Map<Routine, RoutineNode | "being read">();

  constructor(
    private readonly program: Program,
    file: string,
  ) {
    const name = basename(file, ".kernel.ts").replace(/\W/g, "_");
    this.module = {
      file,
      name,
      imports: new Set(),
      constants: [],
      tables: [],
      ports: [],
      records: [],
      functions: [],
    };
  }

  read(): void {
    const { file } = this.module;
    const source = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.ES2022, true);
    const [broken] = (source as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] })
      .parseDiagnostics;
    if (broken) {
      const line = source.getLineAndCharacterOfPosition(broken.start).line + 1;
      throw new KernelError(file, line, ts.flattenDiagnosticMessageText(broken.messageText, " "));
    }
    const later = source.statements.flatMap((statement) => this.declare(statement));
    for (const finish of later) finish();
    for (const name of [...this.unread.keys()]) this.global(name);
    for (const routine of this.module.functions) this.complete(routine, source);
  }

  global(name: string): Meaning | undefined {
    const read = this.unread.get(name);
    this.unread.delete(name);
    if (read) this.meanings.set(name, read());
    return this.meanings.get(name);
  }

  complete(routine: Routine, from: ts.Node): void {
    const node = this.bodies.get(routine);
    if (node === "being read") {
      reject(from, `\`${routine.name}\` is recursive, so its stack has no bound. Use a loop.`);
    }
    if (!node) return;
    this.bodies.set(routine, "being read");
    const global = this.global.bind(this);
    readBody(node, routine, new Scope({ global, complete: this.complete.bind(this), routine }));
    this.bodies.delete(routine);
  }

  /** Returns what is left to do once every name of the file is known. */
  private declare(node: ts.Statement): (() => void)[] {
    if (ts.isImportDeclaration(node)) this.declareImports(node);
    else if (ts.isClassDeclaration(node) && node.name) return [this.declareRecord(node, node.name.text)];
    else if (ts.isInterfaceDeclaration(node) && !node.heritageClauses) return [this.declarePort(node)];
    else if (ts.isFunctionDeclaration(node) && node.name)
      this.unread.set(node.name.text, () => this.addRoutine(node));
    else if (ts.isVariableStatement(node) && node.declarationList.flags & ts.NodeFlags.Const) {
      for (const each of node.declarationList.declarations)
        this.unread.set(each.name.getText(), () => this.readValue(each));
    } else {
      reject(
        node,
        `${quote(node)} cannot be in a kernel file. It holds constants, tables, functions, classes and ports; state belongs in a class.`,
      );
    }
    return [];
  }

  private declareImports(node: ts.ImportDeclaration): void {
    const specifier = (node.moduleSpecifier as ts.StringLiteral).text;
    const bindings = node.importClause?.namedBindings;
    const isIntrinsics = basename(specifier) === "intrinsics.js";
    const file = resolve(dirname(this.module.file), specifier.replace(/\.js$/, ".ts"));
    if (
      !bindings ||
      !ts.isNamedImports(bindings) ||
      !(isIntrinsics || (file.endsWith(".kernel.ts") && existsSync(file)))
    ) {
      reject(node, "A kernel imports only names, from intrinsics.js or from another .kernel.js that exists.");
    }
    const other = isIntrinsics ? undefined : this.program.reader(file, node);
    if (other) this.module.imports.add(other.module);
    for (const each of bindings.elements) {
      const name = (each.propertyName ?? each.name).text;
      const meaning: Meaning | undefined = other ? other.global(name) : { kind: "intrinsic", name };
      if (!meaning || (other && !("exported" in meaning && meaning.exported))) {
        reject(each, `${specifier} does not export \`${name}\`. Export it there.`);
      }
      this.meanings.set(each.name.text, meaning);
    }
  }

  private readValue(node: ts.VariableDeclaration): Meaning {
    const { module, scope } = this;
    if (!ts.isIdentifier(node.name) || !node.initializer)
      reject(node, "Give the constant a plain name and a value.");
    requireSymbolName(node, node.name.text, false);
    const common = { name: node.name.text, module, exported: isExported(node) };
    const table = readTable(node.initializer, scope);
    if (table) {
      module.tables.push({
        kind: "table",
        ...common,
        symbol: `ggi_${module.name}__${common.name}`,
        ...table,
      });
      return module.tables[module.tables.length - 1];
    }
    const constant = { kind: "constant", ...common, value: readConstant(node.initializer, scope) } as const;
    module.constants.push(constant);
    return constant;
  }

  private addRoutine(node: RoutineNode, owner?: RecordClass): Routine {
    const routine = readSignature(node, this.module, owner, this.scope);
    this.module.functions.push(routine);
    if (!routine.abstract) this.bodies.set(routine, node);
    return routine;
  }

  private declarePort(node: ts.InterfaceDeclaration): () => void {
    const port: Port = {
      kind: "port",
      name: node.name.text,
      module: this.module,
      exported: isExported(node),
      methods: [],
    };
    this.program.claim(port.name, node);
    this.meanings.set(port.name, port);
    this.module.ports.push(port);
    return () => port.methods.push(...node.members.map((member) => readPortMethod(member, port, this.scope)));
  }

  private declareRecord(node: ts.ClassDeclaration, name: string): () => void {
    const base = node.heritageClauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword);
    const parent = this.meanings.get(base?.types[0].getText() ?? "");
    if (parent?.kind !== "record" && !(parent?.kind === "intrinsic" && parent.name === "KernelRecord")) {
      reject(node, `\`${name}\` must extend KernelRecord, or a kernel class that is declared before it.`);
    }
    const record: RecordClass = {
      kind: "record",
      name,
      module: this.module,
      exported: isExported(node),
      abstract: hasModifier(node, ts.ModifierFlags.Abstract),
      parent: parent.kind === "record" ? parent : undefined,
      fields: [],
      methods: [],
    };
    this.program.claim(name, node);
    this.meanings.set(name, record);
    this.module.records.push(record);
    return () => this.readMembers(node, record);
  }

  private readMembers(node: ts.ClassDeclaration, record: RecordClass): void {
    for (const member of node.members) {
      if (ts.isPropertyDeclaration(member)) record.fields.push(readField(member, record, this.scope));
      else if (ts.isMethodDeclaration(member)) record.methods.push(this.addRoutine(member, record));
      else reject(member, "A kernel class has only fields and methods. Set it up with a method.");
    }
    const missing = virtualMethods(record).find(({ name }) => findMethod(record, name)?.abstract);
    if (missing && !record.abstract) reject(node, `\`${record.name}\` must implement \`${missing.name}\`.`);
    if (recordSize(record) > 0xffff)
      reject(node, `\`${record.name}\` is over 65,535 bytes. Let JavaScript give it a buffer.`);
  }
}

/** A set of kernel files that will be linked together. */
export class Program {
  private readonly readers = new Map<string, ModuleReader | "being read">();
  private readonly claimed = new Map<string, string>();

  module(file: string): Module {
    return this.reader(resolve(file)).module;
  }

  reader(file: string, importer?: ts.Node): ModuleReader {
    const known = this.readers.get(file);
    if (known instanceof ModuleReader) return known;
    if (known && importer)
      reject(importer, "Kernel files cannot import each other in a circle. Move what they share to a third.");
    this.readers.set(file, "being read");
    const reader = new ModuleReader(this, file);
    const twin = this.claimed.get(`file ${reader.module.name}`) ?? file;
    if (twin !== file)
      throw new KernelError(file, 1, `${twin} has the same name, and C has one namespace. Rename one.`);
    this.claimed.set(`file ${reader.module.name}`, file);
    reader.read();
    this.readers.set(file, reader);
    return reader;
  }

  /** Classes and ports keep their names in C. */
  claim(name: string, node: ts.Node): void {
    requireTypeName(node, name);
    const twin = this.claimed.get(name);
    if (twin) reject(node, `${twin} also has a \`${name}\`, and C has one namespace. Rename one.`);
    this.claimed.set(name, node.getSourceFile().fileName);
  }
}
