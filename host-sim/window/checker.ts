// Type-checks in a thread of its own, so that no reload waits for it.
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { checkTypes } from "../../tools/app/check.js";
import { causeOf } from "../../tools/errors.js";
import { noticingFiles } from "../../tools/files.js";

export interface Verdict {
  readonly errors: string | undefined;
  /** What it looked at. A module of types alone is in no bundle. */
  readonly files: readonly string[];
}

export class Checker {
  readonly #worker = new Worker(new URL(import.meta.url), { execArgv: [] });
  #isBusy = false;
  #next: readonly string[] | undefined;

  /** `onVerdict` hears only of the latest check that was asked for. */
  constructor(onVerdict: (verdict: Verdict) => void) {
    this.#worker.on("message", (verdict: Verdict) => {
      const next = this.#next;
      this.#isBusy = false;
      this.#next = undefined;
      if (next) this.check(next);
      else onVerdict(verdict);
    });
    this.#worker.on("error", (error) =>
      onVerdict({ errors: `The type check failed: ${error.message}`, files: [] }),
    );
  }

  check(entries: readonly string[]): void {
    if (this.#isBusy) this.#next = entries;
    else this.#worker.postMessage(entries);
    this.#isBusy = true;
  }

  close(): void {
    void this.#worker.terminate();
  }
}

function verdictOn(entries: readonly string[]): Verdict {
  const files = new Set<string>();
  const errors = entries.flatMap((entry) => {
    try {
      noticingFiles(
        (file) => files.add(file),
        () => checkTypes(entry),
      );
      return [];
    } catch (error) {
      return causeOf(error).split("\n");
    }
  });
  return { errors: errors.join("\n") || undefined, files: [...files] };
}

if (!isMainThread)
  parentPort?.on("message", (entries: string[]) => parentPort?.postMessage(verdictOn(entries)));
