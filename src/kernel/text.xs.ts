// text.ts for XS. The C is firmware/kernel/ggi_xs.c.

declare function native(name: string): { call<Result>(self: unknown, ...values: unknown[]): Result };

export function writeUtf8(this: unknown, text: string, bytes: Uint8Array): number {
  return native("ggi_xs_write_utf8").call(this, text, bytes);
}
