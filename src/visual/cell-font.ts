/** The glyphs of cells.kernel.ts, for the codes of Latin-1. scripts/rollup-cell-font.js supplies them. */
export declare const CELL_GLYPHS: Readonly<Uint8Array>;
