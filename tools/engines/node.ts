import { MessageChannel, Worker } from "node:worker_threads";
import { codeOf } from "../errors.js";
import type { Answer, Engine } from "./engine.js";
import type { Batch, WorkerData } from "./node-worker.js";

const HEAP_MB = 512;
/** V8's limit leaves out buffers, so the whole process is watched as well. */
const MAX_GROWTH = 1.5e9;
const WATCH_MS = 50;
const OUT_OF_MEMORY = "Out of memory: the app keeps more than the engine's heap holds.";

/** Runs the app in a thread, which can be stopped whatever the app does. */
export const nodeEngine: Engine = (events) => {
  const { port1: port, port2 } = new MessageChannel();
  const served = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL("./node-worker.js", import.meta.url), {
    workerData: { port: port2, served } satisfies WorkerData,
    transferList: [port2],
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  let stopped = false;
  let cause = "The Node engine ended before the app did.";

  const ceiling = process.memoryUsage.rss() + MAX_GROWTH;
  const watch = setInterval(() => {
    if (process.memoryUsage.rss() < ceiling) return;
    cause = OUT_OF_MEMORY;
    void worker.terminate();
  }, WATCH_MS);

  /** The first is being served. There are more only while the engine is held. */
  const batches: Batch[] = [];
  async function serveBatches(): Promise<void> {
    for (; batches.length > 0; batches.shift()) {
      const { requests, waits } = batches[0];
      let answer: Answer;
      for (const request of requests) {
        const given = events.request(request);
        answer = given instanceof Promise ? await given : given;
      }
      if (!waits || stopped) continue;
      port.postMessage(answer);
      Atomics.store(served, 0, 1);
      Atomics.notify(served, 0);
    }
  }
  port.on("message", (batch: Batch) => {
    if (batches.push(batch) === 1) void serveBatches();
  });
  worker.on("error", (error) => {
    cause =
      codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY"
        ? OUT_OF_MEMORY
        : `The Node engine failed: ${error.message}`;
  });
  worker.on("exit", () => {
    clearInterval(watch);
    port.close();
    events.exit(cause);
  });

  for (const handle of [worker, port, watch]) handle.unref();

  return () => {
    stopped = true;
    worker.ref();
    void worker.terminate();
  };
};
