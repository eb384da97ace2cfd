import type { LookUpOptions } from "../help/look-up.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { tell } from "./terminal.ts";

/** Does the work on a name as it was typed. Only if that is not found does it guess what was meant, and say so. */
export async function withNameAsMeant<Options extends LookUpOptions, Result>(
  typed: string,
  options: Options,
  work: (name: string, options: Options) => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work(typed, options);
  } catch (error) {
    if (!(error instanceof PyglassError) || error.reason !== "not-found") throw error;
    const guess = (await import("../help/guess.ts")).guessName(typed, options);
    if (guess === undefined) throw error;
    const others = guess.others.length === 0 ? "" : ` It could also be ${guess.others.join(", ")}.`;
    tell(`pyglass: taking '${typed}' as ${guess.name}.${others}`);
    // A guess depends on files that the look-up does not read, so its page must not be cached.
    return work(guess.name, { ...options, onInputs: undefined });
  }
}
