// What names mean while a kernel is being read.
import type ts from "typescript";
import { reject } from "./errors.js";
import type { Constant, Local, Loop, Port, RecordClass, Routine, Table } from "./model.js";

export type Meaning =
  | Constant
  | Table
  | Port
  | RecordClass
  | Routine
  | { readonly kind: "intrinsic"; readonly name: string }
  | { readonly kind: "local"; readonly local: Local };

export interface Surroundings {
  /** Finds a name of the module. */
  global(name: string): Meaning | undefined;
  /** Reads the routine's body if that has not been done, so that its effects are known. */
  complete(routine: Routine, from: ts.Node): void;
  readonly routine?: Routine;
}

export class Scope {
  private readonly locals = new Map<string, Local>();

  constructor(
    readonly surroundings: Surroundings,
    private readonly outer?: Scope,
    /** The loop or switch whose body this is. */
    private readonly breakable?: Loop | "switch",
  ) {}

  get isOutermost(): boolean {
    return this.outer === undefined;
  }

  /** The enclosing loops and switches, innermost first. */
  get breakables(): (Loop | "switch")[] {
    return [...(this.breakable ? [this.breakable] : []), ...(this.outer?.breakables ?? [])];
  }

  inner(breakable?: Loop | "switch"): Scope {
    return new Scope(this.surroundings, this, breakable);
  }

  declare(node: ts.Node, local: Local): void {
    // Shadowing is where C's scopes and JavaScript's differ.
    if (this.findLocal(local.name)) reject(node, `\`${local.name}\` hides another variable. Rename it.`);
    this.locals.set(local.name, local);
  }

  find(name: string): Meaning | undefined {
    const local = this.findLocal(name);
    return local ? { kind: "local", local } : this.surroundings.global(name);
  }

  private findLocal(name: string): Local | undefined {
    return this.locals.get(name) ?? this.outer?.findLocal(name);
  }
}
