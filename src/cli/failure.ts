import { PyglassError } from "../model/diagnostic.ts";
import { BrokenPipeError, tell } from "./terminal.ts";

/** Tells the user what went wrong, in one line, and gives the exit status. */
export function statusAfter(error: unknown): number {
  if (error instanceof BrokenPipeError) return 0;
  if (error instanceof PyglassError) {
    tell(`pyglass: ${error.message}`);
    return error.reason === "usage" ? 2 : 1;
  }
  if (process.env.PYGLASS_DEBUG) throw error;
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Error && "code" in error && error.code === "ERR_REQUIRE_ESM") {
    tell(`pyglass: this needs Node 20.19+ or 22.12+, and ${process.execPath} is ${process.version}.`);
    return 1;
  }
  const isSystemError = error instanceof Error && "syscall" in error;
  tell(
    isSystemError
      ? `pyglass: ${message}`
      : `pyglass: internal error: ${message}. Set PYGLASS_DEBUG=1 for the details to report.`,
  );
  return 1;
}
