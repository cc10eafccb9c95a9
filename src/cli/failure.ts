import { getSystemErrorMap } from "node:util";
import { messageOf } from "../runtime/errors/classes.js";

export const EXIT_FAULT = 1;
export const EXIT_USAGE = 2;

/** The command line or the configuration is wrong, and not a template or its data. */
export class UsageError extends Error {}

/** Why a file operation failed, without Node's code and system call. */
export function reasonOf(error: unknown): string {
  const { code, errno = 0 } = (error ?? {}) as NodeJS.ErrnoException;
  return code === "EISDIR" ? "it is a folder" : (getSystemErrorMap().get(errno)?.[1] ?? messageOf(error));
}
