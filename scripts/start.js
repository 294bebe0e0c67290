// npm start [-- OPTION...]: runs the first example. Options go to `ggi sim`.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { main, ROOT, run } from "./shell.js";
import { getReady } from "./system.js";

const PICTURE = "out/hello.png";

main((args) => {
  getReady(["canvas"]);
  mkdirSync(join(ROOT, "out"), { recursive: true });
  const ownPicture = args.some((arg) => /^--screenshot(=|$)/.test(arg));
  const screenshot = ownPicture ? [] : ["--screenshot", PICTURE];
  const status = run(process.execPath, [
    "bin/ggi.js",
    "sim",
    "examples/hello",
    "--headless",
    ...screenshot,
    ...args,
  ]);
  if (status === 0 && !ownPicture) console.log(`The panel's picture is in ${join(ROOT, PICTURE)}`);
  return status;
});
