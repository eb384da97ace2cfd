/** The lists of an object's members, each with the first line of its docstring. */
import type { Block, Field, Inline } from "../../../markup/tree.ts";
import { replaceInlines } from "../../../markup/walk.ts";
import type { ApiObject } from "../../../model/objects.ts";
import { annotationOf, type Describer } from "./description.ts";
import { parseDocstring } from "./docstrings.ts";
import { docstringOf, isPydanticModel } from "./extensions.ts";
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
    const listed = members.filter(({ object }) => categoryOf(describer.linker, object) === category);
    return memberList(describer, categoryTitle(category, container.object), listed);
  });
}

/** With griffe-pydantic, a model lists its fields and validators, whether or not they have entries. */
export function modelSummaries(describer: Describer, model: Member, members: readonly Member[]): Block[] {
  if (!describer.options.extensions.has("griffe_pydantic") || !isPydanticModel(describer.linker, model.object))
    return [];
  const fields = members.filter(
    ({ name, object }) =>
      object.kind === "variable" && !name.startsWith("_") && /^(?!.*\bClassVar\b)./s.test(object.annotation ?? ""),
  );
  const validators = members.filter(
    ({ object }) =>
      object.kind === "function" && object.decorators.some((text) => /\b(?:field|model)_validator\(/.test(text)),
  );
  return [...memberList(describer, "Fields", fields), ...memberList(describer, "Validators", validators)];
}

function memberList(describer: Describer, title: string, members: readonly Member[]): Block[] {
  if (members.length === 0) return [];
  const items = members.map((member) => ({ term: linkedName(member), children: firstLineOf(describer, member) }));
  const children: Block[] = [{ tag: "definition_list", items }];
  return [{ tag: "container", role: "plain", classes: ["member-list"], title: [title], children }];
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
