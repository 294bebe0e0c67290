/** A failure that the user can mend. Its message names the cause and the remedy, and is all that is shown. */
export class Failure extends Error {
  override readonly name: string = "Failure";
  /** The command's exit status. */
  readonly status: number = 1;
}

/** The command was called wrongly. */
export class UsageError extends Failure {
  override readonly name = "UsageError";
  override readonly status = 2;
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is a file",
  EEXIST: "part of its path is a file",
  ENOSPC: "the disk is full",
  EADDRINUSE: "another program is using it",
  EROFS: "the disk is read-only",
  ENAMETOOLONG: "its name is too long",
};

/** The code of one of Node's errors, such as "ENOENT". */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Why a system call failed, as a clause. */
export function causeOf(error: unknown): string {
  return SYSTEM_CAUSES[codeOf(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}
