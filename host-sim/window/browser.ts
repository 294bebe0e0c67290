import { spawn } from "node:child_process";

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Shows a page in the user's browser: the program that BROWSER names, or else the desktop's choice. */
export function openBrowser(url: string, onFailure: () => void): void {
  const { BROWSER } = process.env;
  const [program, ...args] = BROWSER ? [BROWSER] : (OPENERS[process.platform] ?? ["xdg-open"]);
  // Detached, because Ctrl-C must not reach a browser that this has started.
  spawn(program, [...args, url], { detached: true, stdio: "ignore" })
    .on("error", onFailure)
    .on("exit", (status) => status && onFailure())
    .unref();
}
