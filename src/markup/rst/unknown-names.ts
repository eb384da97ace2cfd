import { editDistance } from "../../model/nearest.ts";
import type { Dialect } from "./dialect.ts";
import { quoted } from "./messages.ts";

const SHORTEST_MISSPELLING = 4;

/** What to tell the author. Where a project can add names of its own, only a likely misspelling is a fault. */
export function unknownNameProblem(
  kind: "role" | "directive",
  name: string,
  known: Iterable<string>,
  dialect: Dialect,
): string | undefined {
  const problem = `there is no ${kind} called ${quoted(name)}`;
  const folded = name.toLowerCase();
  for (const candidate of name.length < SHORTEST_MISSPELLING ? [] : known) {
    const isNear = Math.abs(candidate.length - name.length) <= 1 && editDistance(folded, candidate) === 1;
    if (isNear) return `${problem}; did you mean '${candidate}'?`;
  }
  return dialect.isConfigurable ? undefined : problem;
}
