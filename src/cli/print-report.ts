import { BrokenPipeError, print } from "./terminal.ts";

/** Prints a report, ignoring a closed pipe so that the exit status is kept, as in `pyglass check | head`. */
export function printReport(text: string): void {
  try {
    print(text);
  } catch (error) {
    if (!(error instanceof BrokenPipeError)) throw error;
  }
}
