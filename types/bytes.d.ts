/** The file's bytes, left in flash. */
declare const bytes: Readonly<Uint8Array>;
export default bytes;
