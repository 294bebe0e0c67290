// What a step of resumable work returns. A kernel never allocates, reads a file or throws an error of its own:
// it returns one of these, and is called again once JavaScript has seen to it.

/** The step is done. */
export const READY = 0;
/** There is nothing more. */
export const END = -1;
/** More input is needed. */
export const HUNGRY = -2;
/** The input is bad. The record that said so knows why. */
export const FAILED = -3;
