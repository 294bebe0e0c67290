// The kerning of every pair of some glyphs, from the tables that fontkit has parsed. Its own `layout` would take
// seconds to go through them all.
import type { Font } from "fontkit";

interface Lazy<T> {
  get(index: number): T;
}
interface Range {
  readonly start: number;
  readonly end: number;
}
interface Coverage {
  readonly glyphs?: readonly number[];
  readonly rangeRecords?: readonly (Range & { readonly startCoverageIndex: number })[];
}
interface Classes {
  readonly startGlyph?: number;
  readonly classValueArray?: readonly number[];
  readonly classRangeRecord?: readonly (Range & { readonly class: number })[];
}
interface Pair {
  readonly secondGlyph?: number;
  readonly value1?: { readonly xAdvance?: number };
}
interface Subtable {
  readonly lookupType?: number;
  readonly extension?: Subtable;
  readonly coverage: Coverage;
  readonly pairSets?: Lazy<readonly Pair[]>;
  readonly classDef1: Classes;
  readonly classDef2: Classes;
  readonly classRecords: Lazy<Lazy<Pair>>;
}
interface Tables {
  readonly GPOS?: {
    readonly featureList?: readonly { tag: string; feature: { lookupListIndexes: readonly number[] } }[];
    readonly lookupList: Lazy<{ lookupType: number; subTables: readonly Subtable[] }>;
  };
  readonly kern?: {
    readonly tables: readonly {
      subtable: { pairs?: readonly { left: number; right: number; value: number }[] };
    }[];
  };
}

const PAIR_ADJUSTMENT = 2;

const holding = <R extends Range>(ranges: readonly R[] | undefined, id: number): R | undefined =>
  ranges?.find(({ start, end }) => id >= start && id <= end);

function coverageIndex({ glyphs, rangeRecords }: Coverage, id: number): number {
  const range = holding(rangeRecords, id);
  return range ? range.startCoverageIndex + id - range.start : (glyphs?.indexOf(id) ?? -1);
}

function classOf({ startGlyph = 0, classValueArray, classRangeRecord }: Classes, id: number): number {
  return classValueArray?.[id - startGlyph] ?? holding(classRangeRecord, id)?.class ?? 0;
}

/** The subtables of each lookup of pairs that the "kern" feature has. */
function pairLookups({ GPOS }: Tables): Subtable[][] {
  const indexes = GPOS?.featureList?.flatMap(({ tag, feature }) =>
    tag === "kern" ? feature.lookupListIndexes : [],
  );
  return [...new Set(indexes)].map((index) => {
    const { lookupType, subTables } = (GPOS as NonNullable<Tables["GPOS"]>).lookupList.get(index);
    return subTables.flatMap((table) =>
      (table.lookupType ?? lookupType) === PAIR_ADJUSTMENT ? [table.extension ?? table] : [],
    );
  });
}

/** As `Typeface.kerning`, for glyphs by their numbers. `scale` is the pixels in one of the font's units. */
export function kerningOf(font: Font, ids: readonly number[], scale: number): (Float32Array | undefined)[] {
  const tables = font as Tables;
  const rows: (Float32Array | undefined)[] = ids.map(() => undefined);
  const places = new Map<number | undefined, number[]>();
  ids.forEach((id, place) => places.set(id, [...(places.get(id) ?? []), place]));
  const add = (first: number, second: number, units = 0): void => {
    if (units !== 0) (rows[first] ??= new Float32Array(ids.length))[second] += units * scale;
  };
  const lookups = pairLookups(tables);
  const columns = new Map<Subtable, number[]>();
  for (const subtables of lookups) {
    ids.forEach((id, first) => {
      // In a lookup, the first subtable that has a pair settles it.
      const settled = new Set<number>();
      for (const table of subtables) {
        const index = coverageIndex(table.coverage, id);
        if (index < 0) continue;
        if (table.pairSets) {
          for (const { secondGlyph, value1 } of table.pairSets.get(index)) {
            for (const second of places.get(secondGlyph) ?? []) {
              if (!settled.has(second)) add(first, second, value1?.xAdvance);
              settled.add(second);
            }
          }
          continue;
        }
        if (!columns.has(table))
          columns.set(
            table,
            ids.map((each) => classOf(table.classDef2, each)),
          );
        const row = table.classRecords.get(classOf(table.classDef1, id));
        columns.get(table)?.forEach((column, second) => {
          if (!settled.has(second)) add(first, second, row.get(column).value1?.xAdvance);
        });
        break;
      }
    });
  }
  for (const { subtable } of lookups.length > 0 ? [] : (tables.kern?.tables ?? [])) {
    for (const { left, right, value } of subtable.pairs ?? [])
      for (const first of places.get(left) ?? [])
        for (const second of places.get(right) ?? []) add(first, second, value);
  }
  return rows;
}
