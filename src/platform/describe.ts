// Values as text. Only what the language itself defines is used, so every engine gives the same text.

const MAX_DEPTH = 4;
const MAX_ITEMS = 32;

function list<T>(items: ArrayLike<T>, each: (item: T) => string): string {
  const texts: string[] = [];
  for (let i = 0; i < items.length && i < MAX_ITEMS; i++) texts.push(each(items[i]));
  if (items.length > MAX_ITEMS) texts.push(`... ${items.length - MAX_ITEMS} more`);
  return texts.join(", ");
}

function nested(value: unknown, parents: readonly object[]): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "[function]";
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  if (parents.includes(value)) return "[circular]";
  if (parents.length === MAX_DEPTH) return "...";

  const path = [...parents, value];
  const inner = (item: unknown): string => nested(item, path);
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) {
    return `[${list(value as ArrayLike<unknown>, inner)}]`;
  }
  if (value instanceof Map || value instanceof Set) return `[${list([...value], inner)}]`;
  if (typeof value.toString === "function" && value.toString !== Object.prototype.toString)
    return String(value);
  const fields = list(Object.entries(value), (entry) => `${entry[0]}: ${inner(entry[1])}`);
  return fields ? `{ ${fields} }` : "{}";
}

/** A string as it is; anything else much as it would be written in source. */
export function describe(value: unknown): string {
  return typeof value === "string" ? value : nested(value, []);
}
