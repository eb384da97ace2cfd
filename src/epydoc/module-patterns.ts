/** epydoc picks modules by regular expression, and pyglass by name. */
import type { ModuleFinder } from "../discover/finder.ts";
import { PyglassError } from "../model/diagnostic.ts";
import type { EpydocSettings } from "./settings.ts";

type PatternKey = "exclude" | "exclude-parse" | "exclude-introspect";

/** These modules and all below them. Only folders are listed: nothing is read or run. */
export function modulesWithin(finder: ModuleFinder, names: readonly string[]): string[] {
  return names.flatMap((name) => [
    name,
    ...modulesWithin(
      finder,
      finder.submodules(name).map((inner) => `${name}.${inner}`),
    ),
  ]);
}

/** Whether any of the setting's patterns is found anywhere in a name. */
export function matcherOf(settings: EpydocSettings, key: PatternKey): (name: string) => boolean {
  const patterns = (settings.values[key] ?? []).map((pattern) => {
    try {
      return fromPython(pattern);
    } catch (error) {
      const { file, line } = settings.originOf(key, pattern);
      const cause = (error as SyntaxError).message.replace(/.*: /s, "").toLowerCase();
      // epydoc ends with status 1 here, not 2.
      throw new PyglassError(
        "failed",
        `${file}${line > 0 ? `:${line}` : ""}: '${pattern}' is no regular expression: ${cause}.`,
      );
    }
  });
  return (name) => patterns.some((pattern) => pattern.test(name));
}

const PYTHON_SPELLINGS: Record<string, string> = { "\\A": "^", "\\Z": "$", "(?P<": "(?<", "(?i)": "" };

function fromPython(pattern: string): RegExp {
  const source = pattern.replace(/\\.|\(\?P<|\(\?i\)|\(\?P=(\w+)\)/g, (written, group: string | undefined) =>
    group === undefined ? (PYTHON_SPELLINGS[written] ?? written) : `\\k<${group}>`,
  );
  return new RegExp(source, pattern.includes("(?i)") ? "i" : "");
}
