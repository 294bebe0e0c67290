// npm start [-- OPTION...]: shows the dashboard, in the window if there is a desktop. Options go to `ggi sim`.
// With neither, it also runs the example that streams a PNG into a 4-bit palette frame.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { hasDesktop } from "./desktop.js";
import { main, ROOT, run } from "./shell.js";
import { getReady } from "./system.js";

const APP = "examples/dashboard";
const PICTURE = "out/dashboard.png";
const SECOND = ["examples/hello", "--headless", "--screenshot", "out/hello.png"];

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
  if (status !== 0 || args.length > 0) return status;
  const second = run(process.execPath, ["bin/ggi.js", "sim", ...SECOND]);
  if (second === 0) console.log(`A PNG streamed into 16 colours is in ${join(ROOT, SECOND[3])}`);
  return second;
});
