// The checked, typed form of a kernel, from which its C and its JavaScript are both printed.

export type Element = "u8" | "i8" | "u16" | "i16" | "i32";

export interface Range {
  readonly min: number;
  readonly max: number;
}

export const ANY: Range = { min: -0x80000000, max: 0x7fffffff };

export const ELEMENTS: Readonly<Record<Element, { name: string; size: number; range: Range }>> = {
  u8: { name: "Uint8Array", size: 1, range: { min: 0, max: 0xff } },
  i8: { name: "Int8Array", size: 1, range: { min: -0x80, max: 0x7f } },
  u16: { name: "Uint16Array", size: 2, range: { min: 0, max: 0xffff } },
  i16: { name: "Int16Array", size: 2, range: { min: -0x8000, max: 0x7fff } },
  i32: { name: "Int32Array", size: 4, range: ANY },
};

export interface ArrayType {
  readonly kind: "array";
  readonly element: Element;
  readonly writable: boolean;
}

export interface RecordType {
  readonly kind: "record";
  readonly record: RecordClass;
  readonly nullable: boolean;
}

export type Type =
  | { readonly kind: "int" | "bool" | "void" | "null" }
  | ArrayType
  | RecordType
  | { readonly kind: "port"; readonly port: Port }
  | { readonly kind: "slots"; readonly record: RecordClass };

export const INT: Type = { kind: "int" };
export const BOOL: Type = { kind: "bool" };
export const VOID: Type = { kind: "void" };

export interface Module {
  /** Absolute path of the source. */
  readonly file: string;
  /** The file's name as a C identifier, unique among the kernels. */
  readonly name: string;
  readonly imports: Set<Module>;
  readonly constants: Constant[];
  readonly tables: Table[];
  readonly ports: Port[];
  readonly records: RecordClass[];
  /** Functions and methods. */
  readonly functions: Routine[];
}

interface Declared {
  readonly name: string;
  readonly module: Module;
  /** Exported, or for a member, not private. */
  readonly exported: boolean;
}

export interface Constant extends Declared {
  readonly kind: "constant";
  readonly value: number;
}

export interface Table extends Declared {
  readonly kind: "table";
  readonly symbol: string;
  readonly element: Element;
  readonly values: readonly number[];
}

export interface Port extends Declared {
  readonly kind: "port";
  readonly methods: PortMethod[];
}

export interface PortMethod {
  readonly name: string;
  readonly symbol: string;
  readonly parameters: readonly Type[];
  readonly result: Type;
}

export interface RecordClass extends Declared {
  readonly kind: "record";
  readonly abstract: boolean;
  parent: RecordClass | undefined;
  readonly fields: Field[];
  readonly methods: Routine[];
}

export interface Field {
  readonly name: string;
  readonly owner: RecordClass;
  readonly type: Type;
  /** Neither private nor protected. */
  readonly public: boolean;
  /** Set for arrays and slots that lie inside the record. */
  readonly length?: number;
  readonly initial: number;
}

export interface Routine extends Declared {
  readonly kind: "routine";
  /** Its name in C, and in the JavaScript that other kernels call. */
  readonly symbol: string;
  readonly line: number;
  readonly comment: string;
  readonly tags: ReadonlySet<string>;
  readonly public: boolean;
  readonly owner?: RecordClass;
  readonly parameters: readonly Local[];
  readonly result: Type;
  readonly abstract: boolean;
  /** For a virtual method, the first declaration, which may be itself. */
  introduced?: Routine;
  body?: Statement[];
  /** Whether it may write memory that its caller can see. */
  writes: boolean;
  callsPort: boolean;
}

export interface Local {
  readonly name: string;
  readonly type: Type;
  readonly mutable: boolean;
  /** What is known of every value that it takes. */
  range?: Range;
  length?: number;
}

export type Arithmetic = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>" | ">>>";
export type Relation = "<" | "<=" | ">" | ">=" | "===" | "!==" | "&&" | "||";

export type Intrinsic =
  | "span"
  | "view"
  | "alignment"
  | "fill"
  | "copy"
  | "below"
  | "mulDiv"
  | "mulShift"
  | "min"
  | "max"
  | "abs"
  | "clz32";

type Operation =
  | { readonly op: "constant"; readonly value: number; readonly name?: string }
  | { readonly op: "null" | "this" }
  | { readonly op: "local"; readonly local: Local }
  | { readonly op: "table"; readonly table: Table }
  | { readonly op: "field"; readonly object: Expression; readonly field: Field }
  | { readonly op: "index"; readonly array: Expression; readonly index: Expression; checked: boolean }
  | { readonly op: "length" | "not" | "need" | "upcast"; readonly operand: Expression }
  | {
      readonly op: "arithmetic";
      readonly operator: Arithmetic;
      readonly left: Expression;
      readonly right: Expression;
      /** Whether the exact result may not fit in 32 bits. */
      readonly wraps: boolean;
    }
  | {
      readonly op: "relation";
      readonly operator: Relation;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly op: "choice"; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | {
      readonly op: "call";
      readonly routine: Routine;
      readonly virtual: boolean;
      readonly values: Expression[];
    }
  | { readonly op: "port"; readonly method: PortMethod; readonly values: Expression[] }
  | { readonly op: "intrinsic"; readonly name: Intrinsic; readonly values: Expression[] };

/** A method's or a port's first value is the object. */
export type Expression = Operation & {
  readonly type: Type;
  readonly line: number;
  /** For a number, its bounds; for an array, those of its elements. */
  readonly range?: Range | undefined;
  /** An array's length, where it is fixed. */
  readonly length?: number | undefined;
};

export type Indexing = Expression & { op: "index" };

/** A check, made before a counted loop, of the indices that `array` will be given in it. */
export interface Guard {
  readonly array: Expression;
  /** The lowest index in the first turn. */
  readonly first: Expression;
  readonly extent: number;
  readonly stride: number;
  readonly line: number;
}

export interface Loop {
  readonly do: "loop";
  readonly form: "for" | "while" | "do";
  readonly label: string | undefined;
  readonly line: number;
  readonly unroll: number | undefined;
  setup: Statement[];
  test: Expression | undefined;
  step: Statement[];
  body: Statement[];
  /** Whether a break, continue or return may cut a turn short. */
  interrupted: boolean;
  counted?: { readonly counter: Local; readonly end: Expression; readonly step: Expression; guards: Guard[] };
}

export type Statement =
  | { readonly do: "declare"; readonly local: Local; readonly value: Expression }
  | { readonly do: "array"; readonly local: Local; readonly length: number }
  | { readonly do: "assign"; readonly target: Expression; readonly value: Expression }
  | { readonly do: "evaluate"; readonly value: Expression }
  | { readonly do: "return"; readonly value: Expression | undefined }
  | { readonly do: "break" | "continue"; readonly label: string | undefined }
  | { readonly do: "block"; readonly body: Statement[] }
  | { readonly do: "if"; readonly test: Expression; readonly yes: Statement[]; readonly no: Statement[] }
  | { readonly do: "switch"; readonly value: Expression; readonly cases: Case[] }
  | Loop;

export interface Case {
  /** `undefined` stands for `default`. */
  readonly labels: (Expression | undefined)[];
  readonly body: Statement[];
}
