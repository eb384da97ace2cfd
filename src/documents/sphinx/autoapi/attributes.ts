/** The attributes of an object in AutoAPI's templates that are plain data. */
import { allOf } from "../../../link/names/exports.ts";
import { lastPart } from "../../../model/objects.ts";
import type { Signature } from "../../../model/outline.ts";
import { badgesOf, callsOf, implementationOf } from "../autodoc/declaration.ts";
import { docstringsOf } from "../autodoc/docstrings.ts";
import type { SphinxProject } from "../project.ts";
import type { Item } from "./items.ts";

/** To AutoAPI a type alias is a variable. */
export function typeOf({ type, subject }: Item): string {
  return type !== "type" ? type : subject.parent?.kind === "class" ? "attribute" : "data";
}

function docstringOf({ subject }: Item, project: SphinxProject): string {
  const docstrings = docstringsOf(project, subject, project.settings.autoapi_python_class_content);
  return docstrings.map(({ docstring }) => docstring.text).join("\n\n");
}

function parametersText(call: Signature | undefined): string {
  const { parameters = [] } = call ?? {};
  return parameters
    .flatMap(({ name, kind, annotation, default: value }, index) => {
      const before = parameters[index - 1]?.kind;
      const stars = kind === "var-positional" ? "*" : kind === "var-keyword" ? "**" : "";
      const equals = annotation ? " = " : "=";
      return [
        ...(kind === "keyword-only" && before !== kind && before !== "var-positional" ? ["*"] : []),
        stars + name + (annotation ? `: ${annotation}` : "") + (value === undefined ? "" : equals + value),
        ...(kind === "positional-only" && parameters[index + 1]?.kind !== kind ? ["/"] : []),
      ];
    })
    .join(", ")
    .replace(/\s+/g, " ");
}

const HAS_SECTIONS = /^(?:\w[\w ]*:|-{3,})$/m;
const OPTION_OF_BADGE: Record<string, string> = {
  abstract: "abstractmethod",
  abstractmethod: "abstractmethod",
  async: "async",
  classmethod: "classmethod",
  staticmethod: "staticmethod",
};

export const ATTRIBUTES = new Map(
  Object.entries<(item: Item, project: SphinxProject) => unknown>({
    id: ({ id }) => id,
    type: typeOf,
    name: ({ id, subject }) => (subject.type === "module" ? id : lastPart(id)),
    short_name: ({ id }) => lastPart(id),
    qual_name: ({ id, subject }) => subject.qualifiedName || id,
    obj: ({ id }) => ({ full_name: id, name: lastPart(id) }),
    display: ({ isShown }) => isShown,
    imported: ({ isImported }) => isImported,
    inherited: ({ isInherited }) => isInherited,
    is_top_level_object: ({ id }) => !id.includes("."),
    top_level_object: ({ id }) => !id.includes("."),
    is_undoc_member: (item, project) => docstringOf(item, project) === "",
    is_private_member: ({ id }) => lastPart(id).startsWith("_") && !id.endsWith("__"),
    is_special_member: ({ id }) => lastPart(id).startsWith("__") && id.endsWith("__"),
    summary: (item, project) => docstringOf(item, project).trim().split("\n", 1)[0],
    // Napoleon's sections are not reST, so such a docstring is read by a directive that knows them.
    docstring(item, project) {
      const text = docstringOf(item, project);
      return HAS_SECTIONS.test(text) ? `.. autoapi-docstring:: ${item.id}\n` : text;
    },
    all({ subject: { target } }, { host }) {
      const names = target.kind === "module" ? allOf(host.project.linker, target)?.names : undefined;
      return names ? [...names] : null;
    },
    args: ({ subject }, project) => parametersText(implementationOf(project, subject)),
    return_annotation: ({ subject }, project) => implementationOf(project, subject)?.returns ?? null,
    overloads({ subject }, project) {
      const calls = callsOf(project, subject);
      return calls.length > 1 ? calls.map((call) => [parametersText(call), call.returns ?? null]) : [];
    },
    type_params: ({ subject }, project) => callsOf(project, subject)[0]?.typeParameters ?? "",
    properties: ({ subject }) => badgesOf(subject).flatMap((badge) => OPTION_OF_BADGE[badge] ?? []),
    bases: ({ subject: { target } }) => (target.kind === "class" ? target.bases : []),
    annotation: ({ subject: { target } }) => ("annotation" in target && target.annotation) || null,
    value: ({ subject: { target } }) => ("value" in target && target.value) || null,
  }),
);
