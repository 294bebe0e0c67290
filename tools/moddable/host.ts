// The part of a manifest that every project has: the host, the kernels' runtime, and each platform's pins and buses.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { DIST, ROOT } from "../paths.js";
import { SEAL_MODULE } from "./preload.js";

const HOST_MODULE = "ggi-xs/internal/host";
const PLATFORM_MODULE = "ggi-xs/internal/platform";

/** The SDK's manifest for Analog does not name esp_adc itself. */
const IDF_COMPONENTS = [
  "esp_adc",
  "esp_driver_gpio",
  "esp_driver_spi",
  "esp_driver_uart",
  "esp_driver_usb_serial_jtag",
  "esp_lcd",
  "nvs_flash",
];

/** What the SDK's manifests hold. A path has no ending where it is to find JavaScript and its declarations alike. */
export interface Manifest {
  build?: Record<string, string>;
  include?: string[];
  modules?: Record<string, string | string[]>;
  preload?: string[];
  data?: Record<string, string[]>;
  config?: Record<string, unknown>;
  defines?: Record<string, unknown>;
  creation?: object;
  dependency?: { idf: string }[];
  platforms?: Record<string, Manifest>;
}

export function jsonText(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

function cIn(...folder: string[]): string[] {
  const path = join(ROOT, "firmware", ...folder);
  return readdirSync(path)
    .filter((name) => /\.[ch]$/.test(name))
    .sort()
    .map((name) => join(path, name));
}

/** `place` is given each file of the package that is needed, and returns its path as the manifest is to have it. */
export function hostManifest(
  place: (file: string) => string,
): Required<Pick<Manifest, "modules" | "preload" | "platforms">> {
  const script = (...path: string[]): string => place(join(DIST, "firmware", ...path));
  return {
    modules: {
      [SEAL_MODULE]: script("moddable", "seal.js"),
      [HOST_MODULE]: script("moddable", "host.js"),
      "*": cIn("kernel").map(place),
    },
    preload: [SEAL_MODULE, PLATFORM_MODULE, HOST_MODULE],
    platforms: {
      esp32: {
        build: { IO: "$(MODDABLE)/modules/io" },
        include: ["analog", "digital", "i2c", "pulsecount", "pwm"].map(
          (name) => `$(MODDABLE)/modules/io/${name}/manifest.json`,
        ),
        modules: { [PLATFORM_MODULE]: script("esp32", "esp32.js"), "*": cIn("esp32").map(place) },
        dependency: IDF_COMPONENTS.map((idf) => ({ idf })),
      },
      "...": {
        modules: { [PLATFORM_MODULE]: script("moddable", "provider.js"), "*": cIn("moddable").map(place) },
      },
    },
  };
}
