/** The blocks that `::: name` stands for: a section for the object, and one for each member that is shown. */
import type { Linker } from "../../../link/query/linker.ts";
import type { ObjectBlock, ObjectSignature } from "../../../markup/object-block.ts";
import { summaryOf } from "../../../markup/summary.ts";
import { type Block, type Field, textOf } from "../../../markup/tree.ts";
import type { ApiObject } from "../../../model/objects.ts";
import { headOf } from "../../objects/place.ts";
import { type Describer, describe, mergedConstructor, PARAMETER_TAG } from "./description.ts";
import { type Member, membersIn } from "./members.ts";
import type { Options } from "./options.ts";
import type { Heading } from "./placements.ts";
import { type Category, categoryOf, selected } from "./selection.ts";
import { categoryTitle, modelSummaries, summaries } from "./summaries.ts";

export type Section = Extract<Block, { tag: "section" }>;

export interface Composer extends Describer {
  /** False if the page has the id already. */
  claimId(id: string): boolean;
  /** Filled in for the inventory. */
  headings: Heading[];
  /** Told of each name under which an object is met. */
  noteMember(member: Member): void;
  sourceBlock(object: ApiObject): Block[];
}

const GROUP_ORDER: Category[] = ["attributes", "type_aliases", "classes", "functions", "modules"];

/** Without a heading of its own, the object's members stand beside its description. */
export function rootBlocks(composer: Composer, member: Member): Block[] {
  const { options } = composer;
  if (options.show_root_heading) return [sectionFor(composer, member, 0)];
  const id = options.show_root_toc_entry ? claimed(composer, member) : undefined;
  const { block, members } = described(composer, member, 0);
  return [{ ...block, signatures: [], ids: id === undefined ? [] : [id] }, ...members];
}

function sectionFor(composer: Composer, member: Member, depth: number): Section {
  const { options } = composer;
  const id = claimed(composer, member);
  const { block, members } = described(composer, member, depth);
  const hasFullPath =
    depth === 0
      ? options.show_root_full_path
      : options.show_object_full_path || (depth === 1 && options.show_root_members_full_path);
  const title = (depth === 0 && options.heading) || (hasFullPath ? member.path : member.name);
  return { tag: "section", id, title: [title], children: [{ ...block, children: [...block.children, ...members] }] };
}

function claimed(composer: Composer, member: Member): string | undefined {
  composer.headings.push({ member, suffix: "", role: roleOf(composer.linker, member.object) });
  return composer.claimId(member.path) ? member.path : undefined;
}

function roleOf(linker: Linker, object: ApiObject): string {
  if (object.kind === "module") return object.kind;
  const isInClass = object.parent.kind === "class";
  const category = categoryOf(linker, object);
  if (category === "attributes" && object.kind === "property") return "property";
  if (category === "attributes") return isInClass ? "attribute" : "data";
  if (category === "functions") return isInClass ? "method" : "function";
  return category === "classes" ? "class" : "type";
}

function described(composer: Composer, member: Member, depth: number): { block: ObjectBlock; members: Block[] } {
  const { linker, options } = composer;
  const { object } = member;
  const { body, fields } = describe(composer, member);
  const heading = composer.headings.at(-1);
  if (heading?.member === member) heading.summary = textOf(summaryOf(body).summary);
  if (options.parameter_headings) anchorParameters(composer, member, fields);
  const all = membersIn(composer, member);
  for (const each of all) composer.noteMember(each);
  const init = mergedConstructor(composer, member);
  const shown = selected(composer, all, options, depth === 0 ? options.members : undefined).filter(
    ({ path }) => path !== init?.path,
  );
  const withSource = object.kind === "class" && options.merge_init_into_class ? init?.object : object;
  const block: ObjectBlock = {
    ...headOf(linker, object, member.path),
    ids: [],
    signatures: signaturesOf(member),
    showsBases: options.show_bases && object.kind === "class" && object.bases.length > 0,
    hides: hiddenParts(object, options),
    badges: options.show_labels ? undefined : [],
    body: [...(options.show_inheritance_diagram ? ancestorsDiagram(object) : []), ...body],
    fields,
    children: [
      ...modelSummaries(composer, member, all),
      ...summaries(composer, member, shown, fields),
      ...(options.show_source && withSource ? composer.sourceBlock(withSource) : []),
    ],
  };
  const entered = shown.filter(({ object: { kind } }) => kind !== "module" || options.show_submodules);
  return { block, members: memberSections(composer, member, entered, depth + 1) };
}

function ancestorsDiagram(object: ApiObject): Block[] {
  if (object.kind !== "class" || object.bases.length === 0) return [];
  return [{ tag: "graph", kind: "classtree", names: [object.name], options: { scope: "ancestors", parts: "1" } }];
}

function signaturesOf({ object, name }: Member): ObjectSignature[] {
  return object.kind === "module" ? [] : [{ name }];
}

function hiddenParts(object: ApiObject, options: Options): ObjectBlock["hides"] {
  const hasCalls = options.show_signature && (object.kind !== "class" || options.merge_init_into_class);
  const hides: ObjectBlock["hides"] = ["source"];
  if (!hasCalls) hides.push("calls");
  if (!options.show_signature_annotations) hides.push("annotations");
  if (!options.show_attribute_values) hides.push("value");
  if (!options.show_overloads) hides.push("overloads");
  return hides;
}

function memberSections(composer: Composer, container: Member, members: readonly Member[], depth: number): Block[] {
  const { group_by_category, show_category_heading } = composer.options;
  if (!group_by_category) return members.map((member) => sectionFor(composer, member, depth));
  return GROUP_ORDER.flatMap((category): Block[] => {
    const group = members.filter(({ object }) => categoryOf(composer.linker, object) === category);
    const children = group.map((member) => sectionFor(composer, member, depth));
    if (!show_category_heading || group.length === 0) return children;
    const id = `${container.path}-${category}`;
    const title = [categoryTitle(category, container.object)];
    return [{ tag: "section", id: composer.claimId(id) ? id : undefined, title, children }];
  });
}

function anchorParameters(composer: Composer, member: Member, fields: readonly Field[]): void {
  for (const { tag, argument, body } of fields) {
    if (!PARAMETER_TAG.test(tag) || argument === undefined) continue;
    const suffix = `(${argument})`;
    const id = member.path + suffix;
    composer.headings.push({ member, suffix, role: "parameter" });
    if (!composer.claimId(id)) continue;
    if (body[0]?.tag === "paragraph") body[0].children.unshift({ tag: "target", id, children: [] });
    else body.unshift({ tag: "anchor", id });
  }
}
