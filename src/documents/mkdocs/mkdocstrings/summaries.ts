/** The lists of an object's members, each with the first line of its docstring. */
import type { Block, Field, Inline } from "../../../markup/tree.ts";
import { replaceInlines } from "../../../markup/walk.ts";
import type { ApiObject } from "../../../model/objects.ts";
import { annotationOf, type Describer } from "./description.ts";
import { parseDocstring } from "./docstrings.ts";
import { docstringOf } from "./extensions.ts";
import type { Member } from "./members.ts";
import { type Category, categoryOf } from "./selection.ts";

const ORDER: Category[] = ["modules", "type_aliases", "classes", "functions", "attributes"];

export function categoryTitle(category: Category, container: ApiObject): string {
  if (category === "functions" && container.kind === "class") return "Methods";
  return category === "type_aliases" ? "Type Aliases" : category.charAt(0).toUpperCase() + category.slice(1);
}

/** `fields` are the container's own. If they list attributes, those get no second list. */
export function summaries(
  describer: Describer,
  container: Member,
  members: readonly Member[],
  fields: readonly Field[],
): Block[] {
  const listsAttributes = fields.some(({ tag }) => tag === "ivar");
  return ORDER.flatMap((category): Block[] => {
    if (!describer.options.summary.includes(category) || (category === "attributes" && listsAttributes)) return [];
    const items = members
      .filter(({ object }) => categoryOf(describer.linker, object) === category)
      .map((member) => ({ term: linkedName(member), children: firstLineOf(describer, member) }));
    if (items.length === 0) return [];
    const title = [categoryTitle(category, container.object)];
    return [
      {
        tag: "container",
        role: "plain",
        classes: ["member-list"],
        title,
        children: [{ tag: "definition_list", items }],
      },
    ];
  });
}

function linkedName({ name, path, object }: Member): Inline[] {
  const type = annotationOf(object);
  const label: Inline = { tag: "literal", children: [name] };
  const typed: Inline[] = type === undefined ? [] : [": ", { tag: "literal", children: [type] }];
  return [{ tag: "cross_reference", target: path, isGuess: true, children: [label] }, ...typed];
}

function firstLineOf(describer: Describer, member: Member): Block[] {
  const docstring = docstringOf(describer, member.object, describer.options);
  if (docstring === undefined) return [];
  const [text = ""] = docstring.text.split("\n", 1);
  const body = parseDocstring(describer, member, { ...docstring, text }).body.filter(({ tag }) => tag === "paragraph");
  // The member's own entry reports a name that leads nowhere, and has the anchors.
  replaceInlines(body, (node) =>
    node.tag === "cross_reference" ? { ...node, isGuess: true } : node.tag === "target" ? node.children : node,
  );
  return body;
}
