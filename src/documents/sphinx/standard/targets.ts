/** What the standard and reStructuredText domains know by name: labels, terms, options and the like. */
import { memo } from "../../../link/query/memo.ts";
import type { LinkTarget } from "../../model.ts";
import type { SphinxProject } from "../project.ts";

export interface KnownTarget {
  to: LinkTarget;
  /** For a link that has no words of its own. */
  title?: string | undefined;
}

export interface NewTarget extends KnownTarget {
  /** Default: `std`. */
  domain?: string;
  type: string;
  name: string;
  /** Where it is defined. Without it, a second definition passes in silence. */
  line?: number;
  /** Its name in `suppress_warnings`. */
  warningType?: string;
}

/** These are in the inventory, but not among the results of a search. */
const UNSEARCHED = /^(?:doc|label|term|token)$/;
const NOT_IN_INVENTORY = /^(?:citation|equation)$/;

/** By type, then by name. */
const tables = memo((_: SphinxProject, _type: string) => new Map<string, KnownTarget>());

export function targetsOfType(project: SphinxProject, type: string): ReadonlyMap<string, KnownTarget> {
  return tables(project, type);
}

/** The first of a name stands. */
export function addTarget(project: SphinxProject, target: NewTarget): void {
  const { domain = "std", type, name, to, title, line, warningType = `ref.${type}` } = target;
  const table = tables(project, type);
  const earlier = table.get(name)?.to;
  if (earlier === undefined) {
    table.set(name, { to, title });
    const priority = UNSEARCHED.test(type) ? -1 : 1;
    if (!NOT_IN_INVENTORY.test(type)) project.namedTargets.push({ domain, type, name, to, priority, label: title });
  } else if (line !== undefined) {
    const where = earlier.kind === "document" ? `in ${earlier.path}` : "by Sphinx";
    const message = `the ${type} '${name}' is also defined ${where}, where links to it lead`;
    project.warn({ line, message, code: "duplicate-target", type: warningType });
  }
}
