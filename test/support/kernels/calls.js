// A call is `{ routine, values }`: the arguments as the Node form takes them, a method's record first. All of its
// state hangs on them. Here calls are copied, written for driver.c, and their outcome described as driver.c does.
import { runtime } from "../../../dist/src/kernel/native.js";
import { fieldsOf } from "./build.js";

/** driver.h's kinds. */
const KINDS = { int: 0, bool: 0, array: 1, record: 2, port: 3 };
/** In the order of ggi_kernel.h. */
const REASONS = [
  "index out of range",
  "unaligned view",
  "division by zero",
  "null reference",
  "a bus was given memory that can move",
  "no result",
];

const mix = (digest, number) => Math.imul(digest ^ number, 16777619);
const bytesOf = (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

function mixBytes(start, bytes) {
  let digest = start;
  for (let i = 0; i < bytes.length; i++) digest = mix(digest, bytes[i]);
  return digest;
}

const digestOf = (array) => mixBytes(array.byteLength + 1, bytesOf(array));

export function typesOf({ owner, parameters }) {
  return [
    ...(owner ? [{ kind: "record", record: owner, nullable: false }] : []),
    ...parameters.map(({ type }) => type),
  ];
}

/** Memory that code which calls a port accepts. */
export function fixedBuffer(buffer) {
  runtime.fixed.add(buffer);
  return buffer;
}

export class Calls {
  #portDigest = 0;
  #models = new Map();
  #fields = new Map();
  #ports = new Map();

  constructor(translation, find) {
    this.translation = translation;
    this.find = find;
    for (const record of translation.classes) {
      this.#models.set(find(record), record);
      this.#fields.set(
        find(record),
        fieldsOf(record).map((field) => ({ ...field, key: `${field.name}$` })),
      );
    }
  }

  modelOf(record) {
    return this.#models.get(record.constructor);
  }

  fields(record) {
    return this.#fields.get(record.constructor);
  }

  /** An object that does what driver.c's `ggi_call_port` does. */
  port(port) {
    const method =
      ({ name, parameters }) =>
      (...values) => {
        let digest = mixBytes(this.#portDigest, Buffer.from(name));
        parameters.forEach(({ kind, writable }, i) => {
          digest =
            kind === "array" ? mixBytes(mix(digest, values[i].length), values[i]) : mix(digest, values[i]);
          if (writable) values[i].fill(digest >>> 8);
        });
        this.#portDigest = digest;
        return digest >>> 30;
      };
    if (!this.#ports.has(port))
      this.#ports.set(port, Object.fromEntries(port.methods.map((each) => [each.name, method(each)])));
    return this.#ports.get(port);
  }

  /** The records and the buffers that the values lead to. */
  state(values) {
    const [records, buffers] = [new Set(), new Set()];
    const visit = (value) => {
      if (typeof value !== "object" || value === null) return;
      if (ArrayBuffer.isView(value)) buffers.add(value.buffer);
      else if (Array.isArray(value)) value.forEach(visit);
      else if (this.fields(value) && !records.has(value)) {
        records.add(value);
        for (const { key, type, length } of this.fields(value))
          if (type.kind !== "array" || !length) visit(value[key]);
      }
    };
    visit(values);
    return { records: [...records], buffers: [...buffers] };
  }

  /** A deep copy that keeps what is shared. */
  copy(value, copies = new Map()) {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((each) => this.copy(each, copies));
    if (ArrayBuffer.isView(value)) {
      if (!copies.has(value.buffer)) copies.set(value.buffer, fixedBuffer(value.buffer.slice(0)));
      return new value.constructor(copies.get(value.buffer), value.byteOffset, value.length);
    }
    if (!this.fields(value)) return value;
    if (!copies.has(value)) {
      const twin = new value.constructor();
      copies.set(value, twin);
      for (const { key, type, length } of this.fields(value)) {
        if (type.kind === "array" && length) twin[key].set(value[key]);
        else twin[key] = this.copy(value[key], copies);
      }
    }
    return copies.get(value);
  }

  /** Makes the call, which changes its state. Gives `{ result }`, or `{ failure }` for a failed check. */
  make({ routine, values }) {
    this.#portDigest = 0;
    try {
      return { result: this.find(routine)(...values) };
    } catch (error) {
      const [, reason, site] = /^(.*) at (\S+\.kernel\.ts:\d+)$/.exec(error.message) ?? [];
      if (!REASONS.includes(reason)) throw error;
      return { failure: `failed ${REASONS.indexOf(reason)} at ${site}` };
    }
  }

  /** Makes the call on a copy. Gives `{ failure }`, or `{ facts }`: a label and a number for all that driver.c prints. */
  outcome({ routine, values: original }) {
    const values = this.copy(original);
    const { records, buffers } = this.state(values);
    const { result, failure } = this.make({ routine, values });
    if (failure) return { failure };
    const numbers = ({ kind }, value) => {
      if (kind === "slots") return value.map((each) => records.indexOf(each));
      if (kind === "record") return [records.indexOf(value)];
      if (kind === "array") return [digestOf(value)];
      return kind === "void" ? [] : [kind === "port" ? Number(value !== null) : Number(value)];
    };
    const facts = [
      ...numbers(routine.result, result).map((number) => ["the result", number]),
      ["the port's calls", this.#portDigest],
      ...buffers.map((buffer, i) => [`buffer ${i}`, digestOf(new Uint8Array(buffer))]),
    ];
    for (const record of records) {
      for (const { key, name, owner, type, length } of this.fields(record)) {
        if (type.kind === "port" || (type.kind === "array" && !length)) continue;
        for (const number of numbers(type, record[key])) facts.push([`${owner.name}.${name}`, number]);
      }
    }
    return { facts };
  }

  encode({ routine, values }) {
    const { records, buffers } = this.state(values);
    const chunks = [];
    let words = [];
    const putBytes = (bytes) => {
      chunks.push(bytesOf(Int32Array.from(words)), bytes);
      words = [];
    };
    const put = ({ kind }, value) => {
      if (kind === "array") words.push(buffers.indexOf(value.buffer), value.byteOffset, value.length);
      else if (kind === "slots") words.push(...value.map((each) => records.indexOf(each)));
      else
        words.push(
          kind === "record" ? records.indexOf(value) : Number(kind === "port" ? value !== null : value),
        );
    };
    words.push(this.translation.routines.indexOf(routine), buffers.length);
    for (const buffer of buffers) {
      words.push(buffer.byteLength);
      putBytes(new Uint8Array(buffer));
    }
    words.push(
      records.length,
      ...records.map((record) => this.translation.classes.indexOf(this.modelOf(record))),
    );
    for (const record of records) {
      for (const { key, type, length } of this.fields(record)) {
        if (type.kind === "array" && length) putBytes(bytesOf(record[key]));
        else put(type, record[key]);
      }
    }
    words.push(values.length);
    typesOf(routine).forEach((type, i) => {
      words.push(KINDS[type.kind]);
      put(type, values[i]);
    });
    putBytes(new Uint8Array(0));
    return Buffer.concat(chunks);
  }
}
