/** Regular expressions from a project's configuration, which are tried on the names of its objects. */
import { createContext, runInContext } from "node:vm";

export type NamePattern = (name: string) => boolean;

const TIME_LIMIT_MS = 200;
/** With no more choices than this, and no repeated group, a name cannot take long. */
const HARMLESS_CHOICES = 3;

/** Throws a `SyntaxError` if it is no regular expression. The test throws one if it would backtrack without end. */
export function namePattern(source: string): NamePattern {
  const pattern = new RegExp(source.replaceAll("(?P<", "(?<"));
  const choices = source.match(/[*+?{|]/g)?.length ?? 0;
  if (choices <= HARMLESS_CHOICES && !/\)[*+{]/.test(source)) return (name) => pattern.test(name);
  // Only a script can be given a time limit.
  const context = createContext({ pattern, name: "" });
  return (name) => {
    context.name = name;
    try {
      return runInContext("pattern.test(name)", context, { timeout: TIME_LIMIT_MS }) === true;
    } catch {
      throw new SyntaxError(`/${source}/ takes too long on '${name}'`);
    }
  };
}
