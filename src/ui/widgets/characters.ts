// Characters as a reader counts them: a letter with its accents, a flag, or emoji that are joined.

const JOINER = 0x200d;

/** The first and last of each range of code points that belong to the one before them. */
const EXTENDERS: readonly number[] = /*#__PURE__*/ Object.freeze([
  // Combining marks
  0x300, 0x36f, 0x483, 0x489, 0x1ab0, 0x1aff, 0x1dc0, 0x1dff, 0x20d0, 0x20ff, 0xfe20, 0xfe2f,
  // Hangul vowels and finals, and the voicing marks of kana
  0x1160, 0x11ff, 0x3099, 0x309a,
  // Joiners, variation selectors, skin tones and tags
  0x200c, 0x200d, 0xfe00, 0xfe0f, 0x1f3fb, 0x1f3ff, 0xe0020, 0xe01ef,
]);

function isExtender(code: number): boolean {
  for (let i = 0; code >= 0x300 && i < EXTENDERS.length; i += 2)
    if (code >= EXTENDERS[i] && code <= EXTENDERS[i + 1]) return true;
  return false;
}

export function charactersOf(text: string): string[] {
  const characters: string[] = [];
  let last = 0;
  let isHalfFlag = false;
  for (const part of text) {
    const code = part.codePointAt(0) as number;
    const isRegion = code >= 0x1f1e6 && code <= 0x1f1ff;
    const joins = isRegion ? isHalfFlag : isExtender(code) || (last === JOINER && code >= 0x2190);
    if (joins && characters.length > 0) characters[characters.length - 1] += part;
    else characters.push(part);
    isHalfFlag = isRegion && !isHalfFlag;
    last = code;
  }
  return characters;
}
