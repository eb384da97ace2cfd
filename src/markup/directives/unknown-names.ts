import { editDistance } from "../../model/nearest.ts";
import type { Scope } from "../doctree/dialect.ts";
import { quoted } from "../doctree/messages.ts";
import { unqualified } from "./roles/role.ts";

const SHORTEST_MISSPELLING = 4;

/** Records the name, and gives what to tell the author. Where a project can add names of its own, only a likely misspelling is a fault. */
export function unknownNameProblem(
  kind: "role" | "directive",
  name: string,
  line: number,
  { dialect, document }: Scope,
): string | undefined {
  document.host.facts?.unknownNames.push({ kind, name, line });
  if (document.host.reportsUnknownNames) return undefined;
  const problem = `there is no ${kind} called ${quoted(name)}`;
  const folded = name.toLowerCase();
  const table = kind === "role" ? "roles" : "directives";
  if (dialect.sphinx?.[table].has(unqualified(folded)))
    return `the ${kind} ${quoted(name)} is Sphinx's; read the text with --from sphinx or --mode python`;
  for (const known of dialect[table].keys()) {
    if (isMisspelling(folded, known)) return `${problem}; did you mean '${known}'?`;
  }
  return dialect.isConfigurable ? undefined : problem;
}

/** One edit away, and not in the first letter: `ufunc` is a name of its own. */
function isMisspelling(name: string, known: string): boolean {
  if (name.length < SHORTEST_MISSPELLING || name[0] !== known[0]) return false;
  return Math.abs(known.length - name.length) <= 1 && editDistance(name, known) === 1;
}
