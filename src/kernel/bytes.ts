/** An ArrayBuffer, or bytes that the host keeps outside the JavaScript heap, such as the Moddable SDK's `Resource`. */
export interface ByteBuffer {
  readonly byteLength: number;
}

/** A buffer as a view of its bytes, which stay where they are. Anything else is returned as it is. */
export function asBytes<Other>(source: ByteBuffer | Other): Readonly<Uint8Array> | Other {
  const isBuffer =
    !ArrayBuffer.isView(source) && (source as ByteBuffer | undefined)?.byteLength !== undefined;
  return isBuffer ? new Uint8Array(source as ArrayBuffer) : (source as Other);
}
