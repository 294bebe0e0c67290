import { GgiError } from "../../src/error.js";
import { Failure } from "../errors.js";
import { OutputFile, readBytes } from "../files.js";
import type { Convert } from "./engines.js";
import type { Converted, Job } from "./job.js";
import type { Target } from "./targets.js";

const BATCH_BYTES = 1 << 16;

/** The input is read whole first, and the output appears only when it is complete, so they may be one file. */
export async function convertFile(
  convert: Convert,
  { input, output, type }: Target,
  options: Omit<Job, "type">,
  onProgress: (done: number) => void,
): Promise<Converted> {
  const bytes = readBytes(input);
  let file: OutputFile | undefined;
  let batch: Buffer[] = [];
  let size = 0;
  const flush = (): OutputFile => {
    (file ??= new OutputFile(output)).write(Buffer.concat(batch));
    [batch, size] = [[], 0];
    return file;
  };
  const sink = (part: Readonly<Uint8Array>): void => {
    batch.push(Buffer.from(part));
    if ((size += part.length) >= BATCH_BYTES) flush();
  };
  try {
    const result = await convert(bytes, { ...options, type }, sink, onProgress);
    flush().finish();
    return result;
  } catch (error) {
    throw error instanceof GgiError ? new Failure(`Cannot convert ${input}. ${error.message}`) : error;
  } finally {
    file?.abandon();
  }
}
