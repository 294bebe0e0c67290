// npm start [-- OPTION...]: runs the first example, in the window if there is a desktop. Options go to `ggi sim`.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { hasDesktop } from "./desktop.js";
import { main, ROOT, run } from "./shell.js";
import { getReady } from "./system.js";

const APP = "examples/hello";
const PICTURE = "out/hello.png";

main((args) => {
  getReady(["canvas"]);
  const asks = (/** @type {RegExp} */ option) => args.some((arg) => option.test(arg));
  const wantsWindow = hasDesktop() || asks(/^--(port|no-open)(=|$)/);
  if (wantsWindow && !asks(/^--headless$/)) return run(process.execPath, ["bin/ggi.js", "sim", APP, ...args]);
  mkdirSync(join(ROOT, "out"), { recursive: true });
  const ownPicture = asks(/^--screenshot(=|$)/);
  const screenshot = ownPicture ? [] : ["--screenshot", PICTURE];
  const status = run(process.execPath, ["bin/ggi.js", "sim", APP, "--headless", ...screenshot, ...args]);
  if (status === 0 && !ownPicture) console.log(`The panel's picture is in ${join(ROOT, PICTURE)}`);
  return status;
});
