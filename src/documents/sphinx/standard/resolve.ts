/** Where the standard domain's references lead. */
import { memo } from "../../../link/query/memo.ts";
import { type Inline, textOf } from "../../../markup/tree.ts";
import type { Domain, PendingReference } from "../extension.ts";
import { linkTo } from "../links.ts";
import { numberAt } from "../navigation/numbering.ts";
import { documentName, type SphinxProject } from "../project.ts";
import { optionKey } from "./descriptions.ts";
import { labelledIds } from "./labels.ts";
import { type KnownTarget, targetsOfType } from "./targets.ts";

const TYPE_OF_ROLE: Record<string, string> = {
  ref: "label",
  numref: "label",
  keyword: "label",
  option: "cmdoption",
  eq: "equation",
};
const ROLES_OF_ANY = ["doc", "ref", "option", "term", "envvar", "confval", "token"];

const termsInLowerCase = memo(
  (project: SphinxProject) =>
    new Map(Array.from(targetsOfType(project, "term"), ([name, target]) => [name.toLowerCase(), target])),
);

export function standardDomain(project: SphinxProject): Domain {
  const declared = project.configuration.declarations.objectTypes;
  const typeOf = (role: string): string =>
    declared.find((each) => each.role === role)?.directive ?? TYPE_OF_ROLE[role] ?? role;
  const rolesOf = (role: string): string[] =>
    role === "any" ? [...ROLES_OF_ANY, ...declared.map((each) => each.role)] : [role];
  return {
    typesOf: (role) => rolesOf(role).map(typeOf),
    resolve(reference) {
      if (reference.role === "caption-number") return captionNumber(project, reference);
      for (const role of rolesOf(reference.role)) {
        const found = find(project, typeOf(role), reference);
        if (found !== undefined) return linkTo(found.to, wordsFor(project, found, { ...reference, role }));
      }
      return undefined;
    },
  };
}

function find(
  project: SphinxProject,
  type: string,
  { target, document, details }: PendingReference,
): KnownTarget | undefined {
  const table = targetsOfType(project, type);
  if (type === "doc") return table.get(documentName(document.name, target));
  if (type === "label") return table.get(target.toLowerCase());
  if (type === "term") return table.get(target) ?? termsInLowerCase(project).get(target.toLowerCase());
  if (type !== "cmdoption") return table.get(target);
  // An option may be followed by its argument, and preceded by its program and subcommands.
  const program = details["std:program"]?.toString();
  const words = target.split(/\s+/);
  const keys = [
    optionKey(program, target),
    optionKey(program, target.replace(/(?:\[?=| ).*/s, "")),
    ...words.map((_, at) => optionKey(words.slice(0, at).join("-"), words.slice(at).join(" "))),
  ];
  return keys.flatMap((key) => table.get(key) ?? [])[0];
}

function wordsFor(project: SphinxProject, found: KnownTarget, reference: PendingReference): Inline[] {
  const { role, hasTitle, children, target } = reference;
  if (role === "numref") return numberedWords(project, found, reference);
  if (role === "eq") {
    const format = String(project.configuration.raw.math_eqref_format ?? "({number})");
    return [
      format.replace("{number}", (found.to.kind === "document" && numberAt(project, found.to)?.number) || target),
    ];
  }
  return (role === "ref" || role === "doc") && !hasTitle && found.title ? [found.title] : children;
}

function numberedWords(project: SphinxProject, { to, title }: KnownTarget, reference: PendingReference): Inline[] {
  const { hasTitle, children, target, document, node } = reference;
  const numbered =
    to.kind === "document" ? numberAt(project, { path: to.path, id: labelledIds(project).get(target) }) : undefined;
  if (numbered === undefined) {
    const cause = project.settings.numfig ? "it has none" : "conf.py does not set numfig";
    const message = `cannot give the number of '${target}': ${cause}`;
    project.warn({ document, line: node.line ?? 1, message, code: "broken-link", type: "ref.numref" });
    return hasTitle || !title ? children : [title];
  }
  const format = hasTitle ? textOf(children) : (project.settings.numfig_format[numbered.kind] ?? "%s");
  return [format.replace(/%s|\{number\}|\{name\}/g, (field) => (field === "{name}" ? (title ?? "") : numbered.number))];
}

function captionNumber(project: SphinxProject, { document, target }: PendingReference): Inline[] {
  const numbered = numberAt(project, { path: document.path, id: target });
  const format = numbered && project.settings.numfig_format[numbered.kind];
  return numbered && format ? [`${format.replace("%s", numbered.number)} `] : [];
}
