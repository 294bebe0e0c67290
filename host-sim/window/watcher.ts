// Notices when a file that a build has looked at is saved, made or removed.
import { statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { cachePath } from "../../tools/cache.js";
import { DIST, isInside } from "../../tools/paths.js";

const POLL_MS = 40;

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : "";
  } catch {
    return "";
  }
}

/** It asks for each path by name, so it follows an editor that saves by renaming, and works on any file system. */
export class Watcher {
  readonly #stamps = new Map<string, string>();
  readonly #timer: NodeJS.Timeout;

  /** `onChange` is called once the files have come to rest, since a save may take several steps. */
  constructor(onChange: () => void) {
    let isChanging = false;
    this.#timer = setInterval(() => {
      const wasChanging = isChanging;
      isChanging = false;
      for (const [path, before] of this.#stamps) {
        const stamp = stampOf(path);
        isChanging ||= stamp !== before;
        this.#stamps.set(path, stamp);
      }
      if (wasChanging && !isChanging) onChange();
    }, POLL_MS);
  }

  /** Call it before the path is read. It need not exist. */
  add(file: string): void {
    const path = resolve(file);
    if (this.#stamps.has(path) || isInside(DIST, path) || isInside(cachePath(), path)) return;
    if (!path.split(sep).includes("node_modules")) this.#stamps.set(path, stampOf(path));
  }

  close(): void {
    clearInterval(this.#timer);
  }
}
