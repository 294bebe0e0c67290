// From UTF-8 to glyphs, and where lines end.
import { type Bytes, below, span } from "../kernel/intrinsics.js";
import { FAR } from "../raster/pen.kernel.js";
import type { Face } from "./face.kernel.js";
import { ADVANCE, CLASSES } from "./format.kernel.js";
import { GlyphPainter } from "./glyphs.kernel.js";
import {
  NEWLINE,
  SPACE,
  composeHangul,
  decodeUtf8,
  endsLine,
  isAccent,
  isBreakingSpace,
  isInvisible,
  mayBreak,
  utf8Length,
} from "./unicode.kernel.js";

const TAB = 9;
const RETURN = 13;
/** The first byte of U+0300. No character before that joins the one it follows. */
const FIRST_JOINING = 0xcc;

export abstract class LineBreaker extends GlyphPainter {
  // What `read` found.
  protected code = 0;
  /** The font that has it, or null if it is invisible; how far down the fallbacks that is; and its glyph there. */
  protected face: Face | null = null;
  protected depth = 0;
  protected index = 0;
  /** How far the pen moves before it, for kerning, and then past it. */
  protected nudge = 0;
  protected advance = 0;
  /** Of the last glyph that moved the pen. The face is null at the start of a line. */
  protected lastFace: Face | null = null;
  private lastAdvance = 0;
  private lastClasses = 0;

  // What `breakLine` found.
  protected lineWidth = 0;
  protected nextLine = 0;

  /** Looks in each font for a character. If none has it, the glyph is this font's stand-in. */
  protected lookUp(code: number): boolean {
    let depth = 0;
    for (let face: Face | null = this; face !== null; face = face.fallback) {
      const index = face.find(code);
      if (index !== 0) {
        this.face = face;
        this.depth = depth;
        this.index = index;
        return true;
      }
      depth++;
    }
    this.face = this;
    this.depth = 0;
    this.index = 0;
    return false;
  }

  /** Any character, with the marks that make one glyph with it. Returns where the next starts. @noinline */
  private readCluster(text: Bytes, start: number): number {
    let code = decodeUtf8(text, start);
    let at = start + utf8Length(text[start]);
    if (code === TAB) code = SPACE;
    if (isInvisible(code)) {
      this.code = endsLine(code) ? NEWLINE : code;
      this.face = null;
      return code === RETURN && at < text.length && text[at] === NEWLINE ? at + 1 : at;
    }
    let isMissing = false;
    while (at < text.length && text[at] >= FIRST_JOINING) {
      const mark = decodeUtf8(text, at);
      let composed = composeHangul(code, mark);
      for (let face: Face | null = this; face !== null && composed === 0; face = face.fallback)
        composed = face.compose(code, mark);
      if (composed !== 0) {
        code = composed;
      } else {
        if (!isAccent(mark)) break;
        if (this.lookUp(mark)) break;
        isMissing = true;
      }
      at += utf8Length(text[at]);
    }
    this.code = code;
    const isFound = this.lookUp(isMissing ? -1 : code);
    // A space of any kind is never worth a stand-in.
    if (!isFound && (isBreakingSpace(code) || code === 0xa0 || code === 0x2007 || code === 0x202f))
      this.lookUp(SPACE);
    return at;
  }

  /** Finds the glyph at `start`, and returns where the next starts. @inline */
  protected read(text: Bytes, start: number): number {
    const lead = text[start];
    let at = start + 1;
    if (below(lead - SPACE, this.plainCount) && (at === text.length || text[at] < FIRST_JOINING)) {
      this.code = lead;
      this.face = this;
      this.depth = 0;
      this.index = lead - SPACE + 1;
    } else {
      at = this.readCluster(text, start);
    }
    const face = this.face;
    this.nudge = 0;
    this.advance = 0;
    if (face === null) return at;
    const glyph = face.glyph(this.index);
    const advance = glyph[ADVANCE];
    if (advance === 0) return at;
    // Each pair is rounded by itself, so that a word looks the same wherever it stands.
    const last = this.lastAdvance + 8;
    if (face === this.lastFace)
      this.nudge = ((last + face.kern(this.lastClasses, glyph[CLASSES])) >> 4) - (last >> 4);
    this.advance = (advance + 8) >> 4;
    this.lastFace = face;
    this.lastAdvance = advance;
    this.lastClasses = glyph[CLASSES];
    return at;
  }

  /** Whether every character has a glyph. */
  hasAll(bytes: Bytes, length: number): boolean {
    const text = span(bytes, 0, length);
    for (let at = 0; at < length;) {
      at = this.read(text, at);
      if (this.face !== null && this.index === 0) return false;
    }
    return true;
  }

  /**
   * Returns the end of the line that starts at `start` and fits in `width`. It has at least one glyph. With `byWord` it
   * ends between words, if it holds a whole one.
   */
  protected breakLine(text: Bytes, start: number, width: number, byWord: boolean): number {
    let x = 0;
    let before = 0;
    // After the last glyph that is not a space.
    let inkEnd = start;
    let inkWidth = 0;
    // The last place between words.
    let wordEnd = start;
    let wordWidth = 0;
    let nextWord = start;
    let at = start;
    this.lastFace = null;
    this.nextLine = text.length;
    while (at < text.length) {
      const next = this.read(text, at);
      const code = this.code;
      if (code === NEWLINE) {
        this.nextLine = next;
        break;
      }
      x = Math.max(0, Math.min(FAR, x + this.nudge + this.advance));
      if (isBreakingSpace(code)) {
        before = code;
      } else {
        if (this.advance > 0 && inkEnd > start && width < FAR) {
          if (byWord && mayBreak(before, code)) {
            wordEnd = inkEnd;
            wordWidth = inkWidth;
            nextWord = at;
          }
          if (x > width) {
            this.lineWidth = wordEnd > start ? wordWidth : inkWidth;
            this.nextLine = wordEnd > start ? nextWord : at;
            return wordEnd > start ? wordEnd : inkEnd;
          }
        }
        if (this.advance > 0) before = code;
        if (this.face !== null) {
          inkEnd = next;
          inkWidth = x;
        }
      }
      at = next;
    }
    this.lineWidth = x > width ? inkWidth : x;
    return x > width ? inkEnd : at;
  }
}
