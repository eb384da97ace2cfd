/** Tables that sum up the members of a class or module, as autodocsumm and numpydoc add them. */

import { type Element, element } from "../../../markup/doctree/node.ts";
import { addTo } from "../../../model/lists.ts";
import { lastPart } from "../../../model/objects.ts";
import { type SummaryRow, summaryTable } from "../autosummary/table.ts";
import type { SphinxProject } from "../project.ts";
import type { ObjectType } from "../python/objects.ts";
import { docstringsOf } from "./docstrings.ts";
import type { Request } from "./document.ts";
import { chosenMembers } from "./members.ts";
import { autodocOptions } from "./options.ts";
import { usesNumpydoc } from "./sections.ts";
import type { Subject } from "./subject.ts";

const TITLES: Record<ObjectType, string> = {
  module: "Modules",
  class: "Classes",
  exception: "Exceptions",
  function: "Functions",
  data: "Data",
  type: "Data",
  method: "Methods",
  attribute: "Attributes",
  property: "Attributes",
};

/** `members` are those that get an entry. */
export function memberTables(project: SphinxProject, request: Request, members: readonly Subject[]): Element[] {
  const { given } = request.options;
  const isInModule = request.within?.[0]?.kind === "module";
  const isAsked = "autosummary" in given && !(isInModule && "autosummary-no-nesting" in given);
  const signatures = "autosummary-nosignatures" in given ? "none" : "long";
  return isAsked
    ? tables(project, request, members, signatures)
    : tables(project, request, listedByNumpydoc(project, request.subject), "long");
}

function tables(
  project: SphinxProject,
  { scope, line }: Request,
  members: readonly Subject[],
  signatures: SummaryRow["signatures"],
): Element[] {
  const groups = new Map<string, SummaryRow[]>();
  for (const subject of members)
    addTo(groups, TITLES[subject.type], { label: lastPart(subject.qualifiedName), subject, signatures });
  return [...groups].flatMap(([title, rows]) => [
    element("rubric", [title]),
    ...summaryTable(project, rows, scope, line),
  ]);
}

/** A class's public methods and properties, unless its docstring lists them itself. */
function listedByNumpydoc(project: SphinxProject, subject: Subject): Subject[] {
  const { numpydoc_show_class_members: shows, numpydoc_show_inherited_class_members: inherits } =
    project.configuration.raw;
  if (!usesNumpydoc(project) || subject.target?.kind !== "class" || shows === false) return [];
  const text = docstringsOf(project, subject, "class")[0]?.docstring.text ?? "";
  const options = autodocOptions(
    { ...project.settings, autodoc_default_options: {}, autodoc_member_order: "alphabetical" },
    {
      members: "",
      "undoc-members": "",
      "special-members": "__call__",
      ...(inherits !== false && { "inherited-members": "" }),
    },
  );
  const isListed = ({ type, target }: Subject): boolean =>
    (target?.kind === "function" || target?.kind === "property") && !text.includes(`${TITLES[type]}\n---`);
  return chosenMembers(project, subject, options).filter(isListed);
}
