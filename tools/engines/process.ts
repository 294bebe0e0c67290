import { type ChildProcess, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { causeOf } from "../errors.js";
import type { Engine } from "./engine.js";

const HEADER_SIZE = 20;
const MAX_DIAGNOSTICS = 16_000;

const running = new Set<ChildProcess>();
process.on("exit", () => running.forEach((child) => child.kill("SIGKILL")));

/** An engine that is a program, with the protocol on its standard input and output. */
export function processEngine(title: string, command: string, args: readonly string[]): Engine {
  return (events) => {
    // The engine exits without freeing anything, so leaks mean nothing.
    const env = { ASAN_OPTIONS: "detect_leaks=0", UBSAN_OPTIONS: "print_stacktrace=1", ...process.env };
    const child = spawn(command, args, { env });
    running.add(child);
    let chunks: Buffer[] = [];
    let received = 0;
    let needed = HEADER_SIZE;
    let diagnostics = "";
    let isServing = false;

    async function serve(): Promise<void> {
      isServing = true;
      while (received >= needed) {
        const rest = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
        chunks = [rest];
        needed = HEADER_SIZE + rest.readUInt32LE(16);
        if (received < needed) break;
        const [ask, a, b, c] = [0, 4, 8, 12].map((offset) => rest.readInt32LE(offset));
        let answer = events.request({ ask, a, b, c, bytes: rest.subarray(HEADER_SIZE, needed) });
        chunks = received > needed ? [rest.subarray(needed)] : [];
        received -= needed;
        needed = HEADER_SIZE;
        if (answer instanceof Promise) {
          // The pipe fills, and that holds an engine which waits for no reply.
          child.stdout.pause();
          answer = await answer;
          child.stdout.resume();
        }
        if (!answer) continue;
        const header = new Uint8Array(Int32Array.of(answer.value, answer.bytes.length).buffer);
        child.stdin.write(Buffer.concat([header, answer.bytes]));
      }
      isServing = false;
    }

    let serving = Promise.resolve();
    child.stdout.on("data", (chunk: Buffer) => {
      chunks.push(chunk);
      received += chunk.length;
      if (!isServing) serving = serve();
    });
    child.stderr.on("data", (chunk: Buffer) => {
      diagnostics = (diagnostics + chunk.toString()).slice(0, MAX_DIAGNOSTICS);
    });
    // A broken pipe means that the engine died, which "close" reports.
    child.stdin.on("error", () => {});
    child.on("error", (error) => (diagnostics += `Cannot run ${command}: ${causeOf(error)}.`));
    child.on("close", async (status, signal) => {
      running.delete(child);
      // Its last words may be held still.
      await serving;
      events.exit(
        `${title} ended before the app did (${signal ?? `status ${status}`}).\n${diagnostics}`.trim(),
      );
    });

    const handles = [child, ...([child.stdin, child.stdout, child.stderr] as Socket[])];
    for (const handle of handles) handle.unref();

    return () => {
      for (const handle of handles) handle.ref();
      child.kill("SIGKILL");
    };
  };
}
