/** Annotations as autodoc shows them: with `|` for unions, without quotes, and with short names as a rule. */

import { lookup } from "../../../link/names/bindings.ts";
import { scopeOf } from "../../../link/names/modules.ts";
import { importedName, type Position } from "../../../link/names/scope.ts";
import { definingStepOf } from "../../../link/objects/definitions.ts";
import { CODE_ROLE, resolveReference } from "../../../link/references/references.ts";
import { type Definition, firstPart, lastPart } from "../../../model/objects.ts";
import { dottedNameOf, type Expression, parseExpression } from "../../../python/expression.ts";
import type { SphinxProject } from "../project.ts";

/** A longer type is harder to read than the name of its alias. */
const MAX_ALIAS_LENGTH = 400;
const MAX_ALIAS_DEPTH = 3;

/** In a document's context, it takes the place of `autodoc_typehints_format`. */
export const TYPE_FORMAT = "autodoc:typehints-format";

export const TYPE_HINTS_EXTENSION = "sphinx_autodoc_typehints";

const OF_TYPING = /^typing(?:_extensions)?\./;

/** `ssl.SSLContext` and `nodes.document` tell a reader more than their last parts. `t.Any` and `abc.Sized` do not. */
function namesItsModule(position: Position, name: string): boolean {
  const imported = importedName(position, name);
  const isOwnName = `.${imported}`.endsWith(`.${name}`) && name.split(".").length === 2;
  return isOwnName && !OF_TYPING.test(imported) && !imported.startsWith("collections.abc.");
}

/** A name that starts with `~` shows only its last part. `aliases` are those that are being spelled out. */
export function shownAnnotation(
  project: SphinxProject,
  at: Definition,
  annotation: string,
  aliases: readonly Definition[] = [at],
): string {
  const {
    autodoc_type_aliases: renamed,
    autodoc_typehints_format,
    python_use_unqualified_type_names,
  } = project.settings;
  const format = project.current.context[TYPE_FORMAT] ?? autodoc_typehints_format;
  const isShort = format === "short" || python_use_unqualified_type_names;
  const position = definingStepOf(project.host.project.linker, at);
  const showName = (name: string): string => {
    // The names in an alias are shown at an object whose module may not import them.
    const isQualified = aliases.length > 1 || !isShort;
    const inCode = isQualified ? importedName(position, name).replace(/^builtins\./, "") : name;
    const shown = Object.hasOwn(renamed, name) ? (renamed[name] ?? name) : inCode;
    if (!/^\w+(?:\.\w+)+$/.test(shown) || !(isShort || OF_TYPING.test(shown))) return shown;
    return shown === name && namesItsModule(position, name) ? shown : `~${shown}`;
  };
  const show = (node: Expression): string => {
    const name = dottedNameOf(node);
    if (name !== undefined)
      return (Object.hasOwn(renamed, name) ? undefined : spelledOut(project, at, name, aliases)) ?? showName(name);
    if (node.kind === "constant" && typeof node.value === "string") return show(parseExpression(node.value.trim()));
    if (node.kind === "binary" && node.operator === "|") return `${show(node.left)} | ${show(node.right)}`;
    if (node.kind === "list") return `[${node.items.map(show).join(", ")}]`;
    if (node.kind !== "subscript") return node.text;
    const items = node.index.kind === "tuple" && node.index.items.length > 0 ? node.index.items : [node.index];
    const generic = importedName(position, node.of.text);
    const special = generic.startsWith("typing") ? lastPart(generic) : "";
    if (special === "Annotated" && items[0] !== undefined) return show(items[0]);
    const parts = items.map((item) =>
      special === "Literal" && (isShort || dottedNameOf(item) === undefined) ? item.text : show(item),
    );
    if (special === "Optional") return [...parts, "None"].join(" | ");
    return special === "Union" ? parts.join(" | ") : `${showName(node.of.text)}[${parts.join(", ")}]`;
  };
  return show(parseExpression(annotation));
}

/** An alias without docs has no entry to link to as a rule, so its name would tell the reader nothing. */
function spelledOut(
  project: SphinxProject,
  at: Definition,
  name: string,
  aliases: readonly Definition[],
): string | undefined {
  const { linker } = project.host.project;
  const alias = resolveReference(linker, at, { target: name, role: CODE_ROLE });
  if (alias?.kind !== "type-alias" || aliases.includes(alias) || aliases.length > MAX_ALIAS_DEPTH) return undefined;
  const hasDocs = alias.docstring !== undefined && alias.docstring.source !== "comment";
  if (hasDocs || definingStepOf(linker, alias).statement.kind === "type") return undefined;
  // Sphinx too keeps a name that only type checkers see, unless the extension for type hints looks it up.
  // A private one would tell the reader nothing.
  const isForCheckers = lookup(linker, scopeOf(linker, at.module), firstPart(name))?.certainty === "checker";
  if (isForCheckers && !project.settings.extensions.includes(TYPE_HINTS_EXTENSION) && !alias.simpleName.startsWith("_"))
    return undefined;
  const text = shownAnnotation(project, alias, alias.value, [...aliases, alias]);
  return text.replace(/~[\w.]+\./g, "").length <= MAX_ALIAS_LENGTH ? text : undefined;
}
