// The sizes that XS starts with. Its heap holds only JavaScript's objects and strings: frames, bands and decoders are
// outside it, and so is the preloaded library. It grows in small steps, so a low guess costs little and a high one wastes RAM.
import { walk } from "../app/natives.js";
import { parseAst } from "../rollup.js";

export const SLOT_BYTES = 16;

/** The `creation` of a manifest. `chunk` is in bytes; `heap` and `stack` are in slots. */
export interface Creation {
  readonly static: 0;
  readonly chunk: { readonly initial: number; readonly incremental: number };
  readonly heap: { readonly initial: number; readonly incremental: number };
  readonly stack: number;
  readonly keys: { readonly initial: number; readonly incremental: number };
}

/** What the engine, the host and an open visual keep, with room for the garbage of a frame. */
const BASE_SLOTS = 512;
const BASE_CHUNK_BYTES = 3072;

/** Widgets are measured by recursion. docs/ui.md says how deep this lets them nest. */
const UI_STACK_SLOTS = 1280;

/** The slots of the stack that firmware gets. */
export const stackSlots = (hasUi: boolean): number => (hasUi ? UI_STACK_SLOTS : 512);

/** The slots that a piece of the app's syntax keeps, if it is evaluated once. */
const SLOTS: Readonly<Record<string, number>> = {
  VariableDeclarator: 2,
  ImportSpecifier: 6,
  FunctionDeclaration: 12,
  FunctionExpression: 10,
  ArrowFunctionExpression: 10,
  ClassBody: 16,
  ObjectExpression: 1,
  Property: 1,
  ArrayExpression: 2,
  NewExpression: 24,
};

const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;

export function fitHeap(modules: Iterable<string>, hasUi = false): Creation {
  let slots = BASE_SLOTS;
  let bytes = BASE_CHUNK_BYTES;
  for (const code of modules) {
    walk(parseAst(code), (node) => {
      slots += SLOTS[node.type] ?? 0;
      // An array's items are slots too, but lie in a chunk. A string that is written out stays in flash.
      if ("elements" in node) bytes += (node.elements as unknown[]).length * SLOT_BYTES;
      if (node.type === "TemplateLiteral") bytes += 64;
      return true;
    });
  }
  return {
    static: 0,
    chunk: { initial: roundUp(bytes, 512), incremental: 2048 },
    heap: { initial: roundUp(slots, 64), incremental: 128 },
    stack: stackSlots(hasUi),
    keys: { initial: 32, incremental: 32 },
  };
}
