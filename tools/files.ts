import { AsyncLocalStorage } from "node:async_hooks";
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { causeOf, Failure } from "./errors.js";
import { shown } from "./paths.js";

const onLook = new AsyncLocalStorage<(path: string) => void>();

/** Does `work`, and tells `listener` of each path that it is about to look for or to read. */
export function noticingFiles<T>(listener: (path: string) => void, work: () => T): T {
  return onLook.run(listener, work);
}

/** What is at a path, following links; undefined if nothing can be reached there. */
export function statOf(path: string): fs.Stats | undefined {
  onLook.getStore()?.(path);
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function readBytes(file: string): Buffer {
  onLook.getStore()?.(file);
  try {
    return fs.readFileSync(file);
  } catch (error) {
    throw new Failure(`Cannot read ${shown(resolve(file))}: ${causeOf(error)}.`);
  }
}

/** A text file in UTF-8, UTF-16 or Windows-1252, with or without a byte order mark. Lines end in "\n". */
export function readText(file: string): string {
  return decodeText(readBytes(file));
}

export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  let encoding = "utf-8";
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) encoding = "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) encoding = "utf-16be";
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  return text.replace(/\r\n?/g, "\n");
}

const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) fs.rmSync(path, { force: true, recursive: true });
}

/** An unused name in `folder`. Whatever is still there is removed by `removeScratch`, or at exit. */
export function scratchPath(folder: string): string {
  const path = join(folder, `.ggi-${randomBytes(6).toString("hex")}`);
  if (unfinished.size === 0) process.once("exit", removeUnfinished);
  unfinished.add(path);
  return path;
}

export function removeScratch(path: string): void {
  fs.rmSync(path, { force: true, recursive: true });
  unfinished.delete(path);
  if (unfinished.size === 0) process.off("exit", removeUnfinished);
}

/** A file that appears whole at `finish`, or not at all. Its folder is made. */
export class OutputFile {
  #target: string;
  #scratch: string | undefined;
  #descriptor: number | undefined;

  constructor(file: string) {
    this.#target = resolve(file);
    this.#attempt(() => {
      const existing = statOf(file);
      if (existing && !existing.isFile()) {
        // A pipe or a device is written in place, and a folder refuses here.
        this.#descriptor = fs.openSync(file, "w");
        return;
      }
      if (existing) this.#target = fs.realpathSync(file);
      fs.mkdirSync(dirname(this.#target), { recursive: true });
      this.#scratch = scratchPath(dirname(this.#target));
      this.#descriptor = fs.openSync(this.#scratch, "wx", existing?.mode);
    });
  }

  write(data: string | Uint8Array): void {
    this.#attempt(() => fs.writeFileSync(this.#descriptor ?? -1, data));
  }

  finish(): void {
    this.#attempt(() => {
      this.#close();
      if (this.#scratch) fs.renameSync(this.#scratch, this.#target);
    });
    this.abandon();
  }

  /** Leaves the target as it was. Does nothing after `finish`. */
  abandon(): void {
    this.#close();
    if (this.#scratch) removeScratch(this.#scratch);
    this.#scratch = undefined;
  }

  #close(): void {
    if (this.#descriptor !== undefined) fs.closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.abandon();
      throw new Failure(`Cannot write ${shown(this.#target)}: ${causeOf(error)}.`);
    }
  }
}

export function writeWhole(file: string, data: string | Uint8Array): void {
  const output = new OutputFile(file);
  output.write(data);
  output.finish();
}
