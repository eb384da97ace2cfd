/** Which of the definitions of a name in a file made the live object. */
import type { LiveClass } from "../../model/live.ts";
import type { ClassStatement, FunctionStatement } from "../../model/outline.ts";

/** By `__firstlineno__`, else by the lines of its own methods, else by a docstring that only one has, else the last. */
export function matchingClass(live: LiveClass, candidates: readonly ClassStatement[]): ClassStatement | undefined {
  const written = candidates.filter(({ origin }) => origin === undefined);
  const methodsIn = (candidate: ClassStatement): number =>
    live.methodLines.filter((line) => spans(candidate, line)).length;
  const byMethods = written.filter((candidate) => methodsIn(candidate) > 0).sort((a, b) => methodsIn(a) - methodsIn(b));
  const byDocstring = written.filter(
    ({ docstring }) => docstring?.source === "docstring" && docstring.text === live.doc,
  );
  return (
    written.find((candidate) => spans(candidate, live.line)) ??
    byMethods.at(-1) ??
    (byDocstring.length === 1 ? byDocstring[0] : candidates.at(-1))
  );
}

export function spans(statement: ClassStatement | FunctionStatement, line: number | undefined): boolean {
  return (
    statement.origin === undefined && line !== undefined && statement.firstLine <= line && line <= statement.lastLine
  );
}
