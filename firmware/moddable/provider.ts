// Every platform but the ESP32: pins and settings come from `device`, the global of ECMA-419's host provider.
import Timer from "timer";
import type { Io } from "../../src/platform/io.js";
import type { Platform } from "./platform.js";

interface Domain {
  read(key: string): ArrayBuffer | undefined;
  write(key: string, bytes: Readonly<Uint8Array>): void;
  delete(key: string): void;
  close(): void;
}

interface Device {
  readonly io: Io;
  readonly keyValue: { open(options: { path: string }): Domain };
}

declare const device: Partial<Device> | undefined;
declare function trace(text: string): void;

function provided<K extends keyof Device>(name: K, manifest: string): Device[K] {
  const part = typeof device === "undefined" ? undefined : device[name];
  if (part) return part as Device[K];
  throw new Error(
    `This host has no device.${name}. Include $(MODDABLE)/modules/${manifest} in the project's manifest.`,
  );
}

function withSettings<T>(use: (domain: Domain) => T): T {
  const domain = provided("keyValue", "io/storage/manifest.json").open({ path: "ggi" });
  try {
    return use(domain);
  } finally {
    domain.close();
  }
}

const platform = Object.freeze<Platform>({
  get io() {
    return provided("io", "io/manifest.json");
  },
  settings: Object.freeze<Platform["settings"]>({
    get: (key) => withSettings((domain) => domain.read(key)),
    set: (key, bytes) => withSettings((domain) => domain.write(key, bytes)),
    delete: (key) => withSettings((domain) => domain.delete(key)),
  }),
  log: (text) => trace(`${text}\n`),
  delay: (ms) => Timer.delay(ms),
});

// The linker takes `export default` for a variable that may change.
export { platform as default };
