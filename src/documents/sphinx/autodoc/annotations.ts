/** Annotations as autodoc shows them: with `|` for unions, without quotes, and by the last part of each name. */

import { importedName, type Position } from "../../../link/names/scope.ts";
import { lastPart } from "../../../model/objects.ts";
import { dottedNameOf, type Expression, parseExpression } from "../../../python/expression.ts";
import type { SphinxProject } from "../project.ts";

/** A name that starts with `~` shows only its last part. */
export function shownAnnotation(project: SphinxProject, position: Position, annotation: string): string {
  const { autodoc_type_aliases: aliases, autodoc_typehints_format: format } = project.settings;
  const show = (node: Expression): string => {
    const name = dottedNameOf(node);
    if (name !== undefined) {
      const shown = Object.hasOwn(aliases, name) ? (aliases[name] ?? name) : name;
      return format === "short" && /^\w+(?:\.\w+)+$/.test(shown) ? `~${shown}` : shown;
    }
    if (node.kind === "constant" && typeof node.value === "string") return show(parseExpression(node.value.trim()));
    if (node.kind === "binary" && node.operator === "|") return `${show(node.left)} | ${show(node.right)}`;
    if (node.kind === "list") return `[${node.items.map(show).join(", ")}]`;
    if (node.kind !== "subscript") return node.text;
    const items = node.index.kind === "tuple" && node.index.items.length > 0 ? node.index.items : [node.index];
    const generic = importedName(position, node.of.text);
    const special = generic.startsWith("typing") ? lastPart(generic) : "";
    if (special === "Annotated" && items[0] !== undefined) return show(items[0]);
    const parts = items.map((item) => (special === "Literal" ? item.text : show(item)));
    if (special === "Optional" || special === "Union")
      return [...parts, ...(special === "Optional" ? ["None"] : [])].join(" | ");
    return `${show(node.of)}[${parts.join(", ")}]`;
  };
  return show(parseExpression(annotation));
}
