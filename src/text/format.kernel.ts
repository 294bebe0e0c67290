// The bytes of a compiled font, version 1. docs/formats/font.md describes them.

export const MAGIC = 0x544e4689;
export const FONT_VERSION = 1;

// The header's halves, after the magic word.
export const VERSION_AT = 2;
export const BITS_AT = 3;
export const EM_AT = 4;
export const BASELINE_AT = 5;
export const LINE_HEIGHT_AT = 6;
export const GLYPHS_AT = 7;
export const RANGES_AT = 8;
export const COMPOSITIONS_AT = 9;
export const KERN_ROWS_AT = 10;
export const KERN_COLUMNS_AT = 11;
export const KERN_SHIFT_AT = 12;
/** The word of the header that holds the file's length. */
export const LENGTH_AT = 7;
export const HEADER_BYTES = 32;

// A glyph's halves. The first two are where its bitmap starts in the file.
export const BITMAP_LOW = 0;
export const BITMAP_HIGH = 1;
/** In sixteenths of a pixel. */
export const ADVANCE = 2;
export const WIDTH = 3;
export const HEIGHT = 4;
/** From the pen on the baseline to the bitmap's corner. */
export const OFFSET_X = 5;
export const OFFSET_Y = 6;
/** Its kerning row, and above that its column. */
export const CLASSES = 7;
export const GLYPH_HALVES = 8;

/** A range is two words: its first character, then its length with its first glyph above that. */
export const RANGE_WORDS = 2;
/** A composition is three words: a mark, the character before it, and the character that the two make. */
export const COMPOSITION_WORDS = 3;

/** No glyph is larger than this, or further from the pen. */
export const LARGEST = 2047;
