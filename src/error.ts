/** Why a call failed. The codes are stable; the messages are for people. */
export type ErrorCode =
  /** An argument is of the wrong kind or out of range. */
  | "argument"
  /** The mode cannot be understood, or the board cannot show it. */
  | "mode"
  /** The memory that was asked for is not free. */
  | "memory"
  /** The call needs pixels that a visual without a frame no longer knows. */
  | "forgotten"
  /** The object has been closed. */
  | "closed"
  /** The target cannot do that, as a bare panel cannot be moved. */
  | "unsupported"
  /** A chip does not answer, or a pin or bus failed. */
  | "device"
  /** An image's bytes could not be fetched, or ended too soon. */
  | "read"
  /** An image is damaged, or of a kind that no given reader knows. */
  | "format"
  /** The pixels cannot be given in the format that was asked for. */
  | "pixel-format";

/** What ggi-xs throws. The message names the cause and the remedy. */
export class GgiError extends Error {
  /** The kind of failure, for programs. The message is for people. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }

  /** For an image: -1 for "read", -2 for "format" and -3 for "pixel-format", as in libgpf. */
  get status(): -1 | -2 | -3 | undefined {
    return this.code === "read"
      ? -1
      : this.code === "format"
        ? -2
        : this.code === "pixel-format"
          ? -3
          : undefined;
  }

  // A getter, because the prototypes of preloaded classes are frozen.
  override get name(): string {
    return "GgiError";
  }
}
