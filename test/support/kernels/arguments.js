// Random arguments for any routine, made from the translator's model alone.
import { ELEMENTS } from "../../../dist/tools/translate/model.js";
import { allExpressions, allStatements, lineage } from "../../../dist/tools/translate/walk.js";
import { fixedBuffer, typesOf } from "./calls.js";
import { EDGES } from "./random.js";

const NOISE_BYTES = 1 << 17;
const LENGTHS = [0, 3, 4, 16, 64, 64, 256, 256, 1024, 1024, 1024, 4096];
/** How far records may link on. They never link in a circle, where virtual calls would have no end. */
const DEPTH = 4;
const KEPT_OF_A_CLASS = 24;

/** The constants of a routine and of what it calls: the numbers that its branches are likely to turn on. */
function constantsOf(routine, depth = 2) {
  const labels = allStatements(routine.body ?? []).flatMap(({ cases = [] }) =>
    cases.flatMap((each) => each.labels),
  );
  return [...allExpressions(routine), ...labels].flatMap((each) => {
    if (each?.op === "call" && depth > 0) return constantsOf(each.routine, depth - 1);
    return each?.op === "constant" ? [each.value] : [];
  });
}

export class Arguments {
  #constants = [];
  #fieldsRead = new Set();
  /** By class, records as earlier calls left them. Their state is of the kind that real use gives. */
  #kept = new Map();

  constructor(calls, random) {
    this.calls = calls;
    this.random = random;
    const noise = (byte) => Uint8Array.from({ length: NOISE_BYTES }, (_, i) => byte(i));
    this.noises = [
      noise(() => 0),
      noise(() => 255),
      noise(() => random.int32()),
      noise(() => random.int32()),
      noise(() => random.below(4)),
      noise((i) => (i % 4 === 0 ? random.below(12) : 0)),
      noise((i) => (i % 2 === 0 ? random.below(12) : 0)),
    ];
  }

  /** Makes what follows suit `routine`. */
  aim(routine) {
    this.routine = routine;
    this.#constants = [0, ...new Set(constantsOf(routine))];
    this.#fieldsRead = new Set(allExpressions(routine).flatMap(({ field }) => (field ? [field.name] : [])));
  }

  classesFor(record) {
    return this.calls.translation.classes.filter((each) => lineage(each).includes(record));
  }

  /** False if it needs a record of an abstract class that nothing extends. */
  canCall(routine) {
    return typesOf(routine).every(
      ({ kind, record, nullable }) => kind !== "record" || nullable || this.classesFor(record).length > 0,
    );
  }

  keep(record) {
    const model = this.calls.modelOf(record);
    const kept = this.#kept.get(model) ?? [];
    kept[kept.length < KEPT_OF_A_CLASS ? kept.length : this.random.below(KEPT_OF_A_CLASS)] = record;
    this.#kept.set(model, kept);
  }

  number() {
    const { random } = this;
    const kind = random.below(32);
    if (kind < 10) return random.below(4);
    if (kind < 19) return random.below(17);
    if (kind < 22) return random.below(80) - 10;
    if (kind < 30) return (random.pick(this.#constants) + (kind === 29 ? random.pick([-1, 1]) : 0)) | 0;
    return kind === 30 ? random.pick(EDGES) : random.int32();
  }

  scramble(array) {
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    const start = 4 * this.random.below((NOISE_BYTES - bytes.length) >> 2);
    bytes.set(this.random.pick(this.noises).subarray(start, start + bytes.length));
    return array;
  }

  /** It ends where its buffer does, and starts at any alignment that its elements allow. */
  array(element) {
    const { random } = this;
    const { name, size } = ELEMENTS[element];
    const length = random.oneIn(4) ? random.below(40) : random.pick(LENGTHS);
    const offset = length > 0 && random.oneIn(6) ? size * random.below(4) : 0;
    return this.scramble(
      new globalThis[name](fixedBuffer(new ArrayBuffer(offset + length * size)), offset, length),
    );
  }

  record(base, depth) {
    const { random, calls } = this;
    const model = random.pick(this.classesFor(base));
    if (!model) return null;
    const kept = this.#kept.get(model);
    if (kept && depth < 2 && random.oneIn(2)) return calls.copy(random.pick(kept));
    const record = new (calls.find(model))();
    const changeOneIn = random.pick([1, 2, 8]);
    for (const field of calls.fields(record)) {
      const isScalar = field.type.kind === "int" || field.type.kind === "bool";
      if (!isScalar || random.oneIn(changeOneIn)) this.change(record, field, depth);
    }
    return record;
  }

  change(record, { key, type, length }, depth) {
    if (type.kind === "slots") {
      const item = { kind: "record", record: type.record, nullable: true };
      for (let i = 0; i < (depth < 2 ? Math.min(length, 3) : 0); i++)
        record[key][i] = this.value(item, depth + 2);
    } else if (length) this.scramble(record[key]);
    else record[key] = this.value(type, depth + 1);
  }

  value(type, depth = 0) {
    const { random } = this;
    if (type.kind === "int") return this.number();
    if (type.kind === "bool") return random.oneIn(2);
    if (type.kind === "array") return this.array(type.element);
    if (type.kind === "port") return random.oneIn(20) ? null : this.calls.port(type.port);
    return type.nullable && (depth >= DEPTH || random.oneIn(12)) ? null : this.record(type.record, depth);
  }

  fresh() {
    const types = typesOf(this.routine);
    const values = types.map((type) => this.value(type));
    // Now and then two arrays overlap.
    const [first, second] = values.flatMap((value, i) =>
      value instanceof Uint8Array && value.length > 8 ? [i] : [],
    );
    if (second !== undefined && this.random.oneIn(8))
      values[second] = values[first].subarray(this.random.below(8));
    return values;
  }

  /** A copy of `original` with a few changes. */
  varied(original) {
    const { random, calls } = this;
    const values = calls.copy(original);
    const types = typesOf(this.routine);
    const { records, buffers } = calls.state(values);
    for (let changes = 1 + random.below(3); changes > 0; changes--) {
      const kind = random.below(5);
      if (kind < 3 && records.length > 0) {
        const record = random.oneIn(2) ? records[0] : random.pick(records);
        const fields = calls.fields(record);
        const read = fields.filter(({ name }) => this.#fieldsRead.has(name));
        const field = random.pick(read.length > 0 && kind < 2 ? read : fields);
        if (field) this.change(record, field, 1);
      } else if (kind === 3 && buffers.length > 0) {
        const bytes = new Uint8Array(random.pick(buffers));
        for (let i = 0; i < 4; i++) bytes[random.below(Math.min(bytes.length, 24))] = this.number();
      } else if (types.length > 0) {
        const at = random.below(types.length);
        values[at] = this.value(types[at]);
      }
    }
    return values;
  }
}
