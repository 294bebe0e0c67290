// console.ts for XS. Each platform in firmware/ has the C.

declare function native(name: string): { call<Result>(self: unknown, ...values: unknown[]): Result };

export function readConsole(this: unknown): number {
  return native("ggi_console_read").call(this);
}
