// The bits of a widget's `$flags`.

/** It is in a UI's tree. */
export const MOUNTED = 1;
/** It is in the queue of the next flush. */
export const QUEUED = 2;
/** Anything about it may have changed: it must be updated and measured again. */
export const STALE = 4;
/** Its children must be placed again. */
export const ARRANGE = 8;
/** Its own rows must be drawn again. */
export const PAINT = 16;
/** So must those of all that it holds. */
export const MOVED = 32;
export const HIDDEN = 64;
export const DISABLED = 128;
/** It has a place of its own, outside its parent's layout. */
export const FLOATS = 256;
export const CLIPS = 512;
/** Its parent's layout has asked for its natural width, or height. If not, a change in that moves nothing. */
export const ASKED_WIDTH = 1024;
export const ASKED_HEIGHT = 2048;
/** The natural height that is kept is for the width that it has. */
export const HAS_HEIGHT = 4096;
export const PRESSED = 8192;
export const FOCUSED = 16384;
export const EDITING = 32768;
/** The app has set it aside, as a screen under another. */
export const SHELVED = 65536;
/** A signal may change more than its paint. If not, a change needs no update and no measuring. */
export const FOLLOWS = 131072;
/** It, or a widget around it, was disabled when it was last painted. */
export const FADED = 262144;
/** It has an `arrange`. A bit is quicker to test than a method that is not there. */
export const ARRANGES = 524288;
/** One of its children floats, or has done. */
export const HOLDS_FLOATS = 1048576;
/** It has read a signal, so it is likely to be painted again on its own. */
export const SUBSCRIBED = 2097152;

/** The bits that `update` sets from properties. */
export const DECLARED = HIDDEN | DISABLED | FLOATS | CLIPS | ARRANGES;
