// What the computer sends to the board's console, as Node imitates it. On XS, console.xs.ts stands in for this module.
// It is no part of the Host, so that firmware which does not read the console links none of it.

declare const ggiHost: { readConsole(): number };

/** The next byte, or -1 if none is waiting. */
export function readConsole(): number {
  return ggiHost.readConsole();
}
