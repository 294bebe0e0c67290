// Serial ports for tests. The real `serialport` opens them, and is let at no port that was not made here.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, realpathSync, symlinkSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { runCommand } from "../../../dist/tools/cli.js";
import { Failure } from "../../../dist/tools/errors.js";
import { SYSTEM_SERIAL } from "../../../dist/tools/serial/ports.js";
import { folderWith } from "../../support/run.js";

export const BRIDGE = { vendorId: "10C4", productId: "EA60", manufacturer: "Silicon Labs" };
export const USB_JTAG = { vendorId: "303a", productId: "1001", manufacturer: "Espressif" };

let program;

function ptyProgram() {
  if (program) return program;
  const built = join(folderWith({}), "pty");
  execFileSync(process.env.CC || "cc", [fileURLToPath(new URL("pty.c", import.meta.url)), "-o", built]);
  return (program = built);
}

export const newPath = () => join(folderWith({}), "tty é 0");

/** A computer with no port until one is plugged in. It is the `Serial` of tools/serial/ports.ts. */
export class Computer {
  cables = new Set();
  /** Ports that are listed, and must not be opened. */
  others = [];

  /**
   * `device` has `receive(bytes)`, and is given `send(bytes)`. A pseudo-terminal has neither a speed nor DTR and RTS,
   * so the device is told them through its `setBaud` and `setSignals`, if it has those.
   */
  async plug(device, { usb = BRIDGE, path = newPath() } = {}) {
    const child = spawn(ptyProgram());
    const terminal = String((await once(child.stderr, "data"))[0]).trim();
    symlinkSync(terminal, path);
    child.stdin.on("error", () => {});
    child.stdout.on("data", (bytes) => device.receive?.(bytes));
    device.send = (bytes) => void (child.stdin.writable && child.stdin.write(bytes));
    const exited = once(child, "close");
    const pull = async () => {
      if (!this.cables.delete(cable)) return;
      // Another test's terminal may be given the same name.
      unlinkSync(path);
      child.stdin.destroy();
      await exited;
    };
    const cable = { path, terminal, usb, device, pull };
    this.cables.add(cable);
    return cable;
  }

  async list() {
    return [...this.others, ...[...this.cables].map(({ path, usb }) => ({ ...usb, path }))];
  }

  async open(options) {
    const { path, baudRate } = options;
    const cable = [...this.cables].find(
      ({ terminal }) => terminal === path || (existsSync(path) && terminal === realpathSync(path)),
    );
    assert.ok(cable || (path.includes("ggi-test-") && !existsSync(path)), `${path} is not the test's own`);
    const port = await SYSTEM_SERIAL.open(options);
    const { device } = cable;
    device.setBaud?.(baudRate);
    // As every system does on opening a port.
    device.setSignals?.({ dtr: true, rts: true });
    return {
      read: (...args) => port.read(...args),
      write: (bytes) => port.write(bytes),
      close: () => port.close(),
      update: (change) => port.update(change).then(() => device.setBaud?.(change.baudRate)),
      // `serialport` asserts a signal that is left out.
      set: async ({ dtr = true, rts = true }) =>
        device.setSignals ? device.setSignals({ dtr, rts }) : port.set({ dtr, rts }),
    };
  }

  async unplugAll() {
    await Promise.all([...this.cables].map(({ pull }) => pull()));
  }
}

/** Runs a command as `ggi` would. A Failure becomes the result's `status` and `error`. */
export async function outcomeOf(command, args) {
  try {
    return { status: await runCommand("ggi", "", command, args) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { status: error.status, error: error.message };
  }
}

/** Declares tests that mostly wait, each with a computer of its own. They all start together. */
export function together(cases) {
  const runs = {};
  before(() => {
    ptyProgram();
    for (const [title, body] of Object.entries(cases)) {
      const computer = new Computer();
      runs[title] = body(computer).finally(() => computer.unplugAll());
      runs[title].catch(() => {});
    }
  });
  for (const title of Object.keys(cases)) it(title, () => runs[title]);
}

export async function until(condition) {
  for (const end = Date.now() + 20_000; !condition(); await sleep(10)) {
    assert.ok(Date.now() < end, `never true: ${condition}`);
  }
}
