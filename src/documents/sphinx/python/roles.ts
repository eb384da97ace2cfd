/** The roles that name Python objects. Each reference remembers the module and class in which it stood. */

import { splitTitle } from "../../../markup/directives/roles/role.ts";
import { unescaped } from "../../../markup/doctree/characters.ts";
import type { Role } from "../../../markup/doctree/dialect.ts";
import { type Element, element } from "../../../markup/doctree/node.ts";
import { lastPart } from "../../../model/objects.ts";
import { pendingReference } from "../links.ts";
import type { SphinxProject } from "../project.ts";
import { TYPES_OF_ROLE } from "./references.ts";

export function pythonRoles(project: SphinxProject): Record<string, Role> {
  const roles = [...TYPES_OF_ROLE.keys()].map((role): [string, Role] => [
    role,
    ({ text, line }) => [pythonReference(project, role, text, line)],
  ]);
  return Object.fromEntries(roles);
}

/** Reads `name`, `~package.name`, `.name`, `!name`, `name()` and `title <name>`. */
export function pythonReference(project: SphinxProject, role: string, text: string, line: number): Element {
  const isSuppressed = text.startsWith("!");
  const { title, target: marked } = splitTitle(isSuppressed ? text.slice(1) : text);
  const written = unescaped(marked).replace(/\.\s*\n\s*/g, ".");
  const code = element("literal", [title ?? labelOf(project, role, written)]);
  if (isSuppressed) return code;
  const target = written.replace(/^~+/, "").replace(/\(\)$/, "");
  const details = {
    ...project.current.context,
    refdomain: "py",
    reftype: role,
    reftarget: target.replace(/^\.+/, ""),
    refexplicit: title !== undefined,
    refspecific: target.startsWith("."),
  };
  return pendingReference([code], details, line);
}

function labelOf({ settings }: SphinxProject, role: string, written: string): string {
  const name = written.startsWith("~") ? lastPart(written.slice(1)) : written.replace(/^\.+/, "");
  if (role === "deco") return `@${name}`;
  if (role !== "func" && role !== "meth") return name;
  const bare = name.replace(/\(\)$/, "");
  return settings.add_function_parentheses && !bare.endsWith(")") ? `${bare}()` : bare;
}
