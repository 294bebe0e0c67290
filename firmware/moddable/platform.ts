import type { Host } from "../../src/platform/host.js";

/** The part of the host that differs from one kind of board to another. */
export type Platform = Pick<Host, "io" | "settings" | "log" | "delay">;
