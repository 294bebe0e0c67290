function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(row[j] + (a[i] === b[j] ? 0 : 1), row[j + 1] + 1, next[j] + 1));
    }
    row = next;
  }
  return row[b.length];
}

/** " Did you mean …?" with the names that `typed` is most like, or "" if it is like none. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const word = typed.toLowerCase();
  const near = names
    .map((name) => {
      const lower = name.toLowerCase();
      return { name, distance: word.length > 2 && lower.includes(word) ? 1 : editDistance(word, lower) };
    })
    .filter(({ distance }) => distance <= Math.max(2, word.length / 3))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, 4);
  return near.length ? ` Did you mean ${near.map(({ name }) => `"${name}"`).join(" or ")}?` : "";
}
