// The ggi command: finds the subcommand, reads its arguments, and turns failures into exit statuses.
import { constants } from "node:os";
import { type Command, parseArguments } from "./commands/command.js";
import { codeOf, Failure, UsageError } from "./errors.js";
import { didYouMean } from "./near.js";
import { ownManifest } from "./paths.js";
import { formatTable } from "./table.js";

interface Listing {
  readonly summary: string;
  /** A command is loaded only when it is called. */
  load(): Promise<{ command: Command }>;
}

export const COMMANDS = new Map<string, Listing>([
  ["sim", { summary: "Runs an app on an emulated board.", load: () => import("./commands/sim.js") }],
  [
    "profile",
    {
      summary: "Counts the instructions and RAM of an app on a 32-bit RISC-V core.",
      load: () => import("./commands/profile.js"),
    },
  ],
  [
    "build",
    { summary: "Builds an app's firmware with the Moddable SDK.", load: () => import("./commands/build.js") },
  ],
  [
    "flash",
    { summary: "Builds an app and writes it to a board.", load: () => import("./commands/flash.js") },
  ],
  [
    "monitor",
    { summary: "Shows a board's log, or fetches its screen.", load: () => import("./commands/monitor.js") },
  ],
  [
    "convert",
    {
      summary: "Converts images to another type, size or pixel format.",
      load: () => import("./commands/convert.js"),
    },
  ],
  [
    "info",
    { summary: "Tells an image's type, size and pixel format.", load: () => import("./commands/info.js") },
  ],
  [
    "new",
    {
      summary: "Makes a project with a small app, a test and scripts.",
      load: () => import("./commands/new.js"),
    },
  ],
  ["boards", { summary: "Lists the boards.", load: () => import("./commands/boards.js") }],
  [
    "doctor",
    {
      summary: "Checks the tools that ggi uses, and says how to get the missing ones.",
      load: () => import("./commands/doctor.js"),
    },
  ],
]);

function overview(): string {
  const rows = [...COMMANDS].map(([name, { summary }]) => [`  ${name}`, summary]);
  return `Usage: ggi COMMAND [options]\n\n${formatTable(rows, "ll")}\n\n"ggi COMMAND --help" says more.`;
}

/** What follows a command's name in its usage. */
export function usageOf({ operands, more, usage, options }: Command): string {
  const words = usage ? [usage] : [...operands, ...(more ? [`[${more}…]`] : [])];
  return [...words, ...(Object.keys(options).length > 0 ? ["[options]"] : [])].join(" ");
}

function help(call: string, summary: string, command: Command): string {
  const { options, example } = command;
  const rows = Object.entries(options).map(([option, { value = "", help }]) => [
    `  --${option} ${value}`,
    help,
  ]);
  const usage = `Usage: ${call} ${usageOf(command)}`;
  return [usage, summary, ...(rows.length > 0 ? [formatTable(rows, "ll")] : []), `Example: ${example}`].join(
    "\n\n",
  );
}

const asksForHelp = (word: string): boolean => word === "--help" || word === "-h";

async function dispatch([name, ...args]: readonly string[]): Promise<number> {
  if (name === undefined) throw new UsageError(overview());
  if (name === "help" && args.length > 0) return dispatch([args[0], "--help"]);
  if (name === "help" || asksForHelp(name)) {
    console.log(overview());
    return 0;
  }
  if (name === "--version") {
    console.log(ownManifest().version);
    return 0;
  }
  const listing = COMMANDS.get(name);
  if (!listing) {
    throw new UsageError(
      `There is no command "${name}".${didYouMean(name, [...COMMANDS.keys()])}\n\n${overview()}`,
    );
  }
  return runCommand(`ggi ${name}`, listing.summary, (await listing.load()).command, args);
}

/** Runs a command, or shows its help. `call` is what the user types before `args`. */
export async function runCommand(
  call: string,
  summary: string,
  command: Command,
  args: readonly string[],
): Promise<number> {
  if (args.some(asksForHelp)) {
    console.log(help(call, summary, command));
    return 0;
  }
  let parsed: ReturnType<typeof parseArguments>;
  try {
    parsed = parseArguments(command, args);
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${error.message} See "${call} --help".`) : error;
  }
  return command.run(...parsed);
}

/** Runs the body of a program, and sets its exit status. Only a fault of our own shows a stack trace. */
export async function runProgram(body: () => Promise<number>): Promise<void> {
  // Exiting, unlike dying of the signal, stops the engine and removes unfinished files.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
  // A reader such as `head` may leave early. The files that were asked for are still written.
  process.stdout.on("error", (error) => {
    if (codeOf(error) !== "EPIPE") throw error;
  });
  try {
    process.exitCode = await body();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    console.error(error.message);
    process.exitCode = error.status;
  }
}

export function main(args: readonly string[]): Promise<void> {
  return runProgram(() => dispatch(args));
}
