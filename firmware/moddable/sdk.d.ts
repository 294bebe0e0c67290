// What is used of the Moddable SDK's own modules and globals. A manifest maps "ggi-xs/internal/platform" to a platform.

declare module "timer" {
  const Timer: {
    set(callback: () => void, ms: number, period: number): object;
    clear(timer: object): void;
    delay(ms: number): void;
  };
  export default Timer;
}

declare module "time" {
  const Time: { readonly ticks: number };
  export default Time;
}

declare module "Resource" {
  const Resource: new (name: string) => ArrayBuffer;
  export default Resource;
}

declare module "embedded:io/*";

declare module "ggi-xs/internal/platform" {
  const platform: import("./platform.js").Platform;
  export default platform;
}
