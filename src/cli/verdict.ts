import { print, ReaderGone } from "./terminal.ts";

/** Prints a report whose exit status must stand even if its reader leaves early, as in `pyglass check | head`. */
export function printVerdict(text: string): void {
  try {
    print(text);
  } catch (error) {
    if (!(error instanceof ReaderGone)) throw error;
  }
}
