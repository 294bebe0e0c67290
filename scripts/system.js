// Installs the system packages that are missing, or says how.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureBuild, ensureModules, installModules, MODULES, modulesAreLinked } from "./project.js";
import { hasCairo, isInstalled, REQUIREMENTS } from "./requirements.js";
import { ask, npm, run, say } from "./shell.js";

/** Left by a build of node-canvas that failed although cairo was there, so that not every start repeats it. */
const CANVAS_FAILED = join(MODULES, ".ggi-canvas-failed");

/** @param {string[]} names */
function list(names) {
  return new Intl.ListFormat("en-GB").format(names.map((name) => REQUIREMENTS[name].what));
}

/**
 * @param {string[]} names Requirements that are missing.
 * @returns {"nothing to install" | "installed" | "advised" | "failed"}
 */
function installPackages(names) {
  const debian =
    ask("apt-get", ["--version"]) !== undefined && ask("dpkg-query", ["--version"]) !== undefined;
  /** @param {string} name */
  const lacking = (name) => REQUIREMENTS[name].packages.filter((item) => !debian || !isInstalled(item));
  const wanted = names.filter((name) => lacking(name).length > 0);
  const packages = [...new Set(wanted.flatMap(lacking))];
  if (packages.length === 0) return "nothing to install";

  const install = ["install", "-y", "--no-install-recommends", ...packages];
  if (!debian || process.getuid?.() !== 0) {
    say(`System packages are missing for ${list(wanted)}.`);
    say(debian ? "To install them, run:" : "Install your system's equivalents. On Debian the command is:");
    say(`  sudo apt-get update && sudo apt-get ${install.join(" ")}`);
    return "advised";
  }

  say(`Running as root, so installing the Debian packages for ${list(wanted)}: ${packages.join(" ")}`);
  /** @param {string[]} args */
  const apt = (args) =>
    run("apt-get", ["-q", "-o", "DPkg::Lock::Timeout=300", "-o", "Acquire::Retries=3", ...args], {
      env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
      stdio: ["ignore", 2, 2],
    });
  // One unreachable source fails the update, yet the install may well succeed.
  apt(["update"]);
  if (apt(install) === 0) return "installed";
  say(`apt-get failed. See to its error above, then run "npm run setup".`);
  return "failed";
}

function buildCanvas() {
  // npm removes an optional package whose build fails, and then only a new install brings it back.
  if (existsSync(join(MODULES, "canvas"))) {
    say("Compiling node-canvas. This takes a minute or two.");
    npm("rebuild", "canvas");
  } else {
    installModules();
  }
}

/**
 * Provides what it can of the named requirements. Returns false if something that it tried failed.
 * @param {string[]} names
 * @param {{ retryCanvas: boolean }} options Whether to compile node-canvas although nothing new was installed.
 */
export function setUp(names, { retryCanvas }) {
  const missing = names.filter((name) => !REQUIREMENTS[name].present());
  if (missing.length === 0) return true;
  const outcome = installPackages(missing);
  if (outcome === "failed") return false;

  // Without node_modules of its own, the checkout gets node-canvas with its next install.
  const canvasIsOurs = missing.includes("canvas") && existsSync(MODULES) && !modulesAreLinked();
  const compile = canvasIsOurs && (outcome === "installed" || retryCanvas) && hasCairo();
  if (compile) buildCanvas();
  if (outcome === "advised" && !compile) return true;

  const broken = missing.filter((name) => (name !== "canvas" || compile) && !REQUIREMENTS[name].present());
  if (broken.includes("canvas")) {
    writeFileSync(CANVAS_FAILED, "");
    say(
      'node-canvas did not compile. "npm install --foreground-scripts" shows why; "npm run setup" tries again.',
    );
  }
  const others = outcome === "advised" ? [] : broken.filter((name) => name !== "canvas");
  if (others.length > 0) say(`Installed but not working: ${list(others)}. Check the PATH and CC variables.`);
  return !broken.includes("canvas") && others.length === 0;
}

/**
 * Makes a checkout ready to run: its npm packages, the named requirements where it can, and the build.
 * @param {string[]} names
 */
export function getReady(names) {
  const justInstalled = ensureModules();
  // An install that had cairo and still left no node-canvas would fare no better a second time.
  if (justInstalled && hasCairo() && !REQUIREMENTS.canvas.present()) writeFileSync(CANVAS_FAILED, "");
  setUp(names, { retryCanvas: !existsSync(CANVAS_FAILED) });
  ensureBuild();
}
