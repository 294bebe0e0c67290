/**
 * Freezes all that can be reached from a module's top level. The build adds this call to each module that is
 * preloaded, so it runs in the linker: an object that is not frozen there would cost RAM, and draw a warning.
 */
export default function seal(values: unknown[]): void {
  for (const value of values) {
    // The linker makes typed arrays read-only, and the language refuses to freeze them.
    if (Object(value) !== value || ArrayBuffer.isView(value)) continue;
    for (const key of Object.getOwnPropertyNames(Object.freeze(value))) {
      const inner: unknown = Object.getOwnPropertyDescriptor(value, key)?.value;
      if (Object(inner) === inner && !values.includes(inner)) values.push(inner);
    }
  }
}

/** Seals a value that a closure keeps, if the linker is running. Afterwards the built-ins are frozen, and it does nothing. */
export function kept<T>(value: T): T {
  if (Object.isExtensible(Object.prototype)) seal([value]);
  return value;
}
