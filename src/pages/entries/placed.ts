/** Composes the entry of an object that a document places. */

import { CODE_ROLE, resolveReference } from "../../link/references/references.ts";
import type { ObjectBlock } from "../../markup/object-block.ts";
import type { Block, CrossReference } from "../../markup/tree.ts";
import { textOf } from "../../markup/tree.ts";
import type { ApiObject } from "../../model/objects.ts";
import { cleandoc } from "../../python/string-value.ts";
import type { PageContext } from "../context.ts";
import { type Description, descriptionAsBlocks } from "../data/description.ts";
import type { Entry } from "../data/entry.ts";
import type { TextLinks, TextResolver } from "../text.ts";
import { codeWriter, shownValue } from "./code.ts";
import { descriptionOf, placedDescription } from "./description.ts";
import { folded } from "./folding.ts";
import { linksAt, resolvedDescription, withResolvedText } from "./links.ts";
import { placedDeclarations } from "./placed-declaration.ts";

const MAX_VALUE_LENGTH = 20_000;

/** Where documents describe a Python name, if they do. A leading dot asks for any name that ends so. */
export type DescribedAddress = (name: string) => string | undefined;

/** `outer` resolves the text of the document around it. */
export function placedBlock(
  context: PageContext,
  block: ObjectBlock,
  outer: { text: TextResolver; links: TextLinks; described: DescribedAddress },
): ObjectBlock {
  const { object, fullName, ids } = block;
  const links: TextLinks = {
    ...outer.links,
    crossReference(written) {
      // A search of the whole project for each word of a type would read modules that no document places.
      const isWordOfType = written.isGuess && written.role === "class" && !written.target.includes(".");
      const reference = isWordOfType ? { ...written, role: CODE_ROLE } : written;
      return (
        addressInCode(context, block, reference) ??
        describedAddress(block, reference, outer.described) ??
        outer.links.crossReference(isFullName(written) ? { ...written, role: "class" } : reference) ??
        (/[A-Z]/.test(reference.target) ? outer.described(`.${reference.target}`) : undefined)
      );
    },
  };
  const text = outer.text.withLinks(links);
  const [first, ...others] = placedDeclarations(context.linker, block, links, text).map((each) =>
    context.options.isTerse ? { ...each, declaration: folded(each.declaration) } : each,
  );
  const description = joined(
    block.isDescribedByCode && object ? descriptionInReference(context, object, ids[0] ?? fullName) : undefined,
    withResolvedText(placedDescription(context.linker, block), text),
  );
  const source = block.hides?.includes("source") ? undefined : (object ?? block.sourceOf);
  const entry: Entry | undefined = first && {
    tag: "entry",
    kind: object?.kind ?? "variable",
    ...first,
    otherDeclarations: others,
    fullName,
    anchor: ids[0] ?? "",
    otherAnchors: ids.slice(1),
    isPrivate: false,
    repeatsClassCall: false,
    summary: [],
    description,
    describedAt: undefined,
    instanceOf: undefined,
    relations: [],
    graphs: [],
    faults: [],
    sourceAddress: source && context.router?.sourceAddressOf(source),
    location: { file: object?.file, line: object?.line ?? 0 },
    groups: [],
    inherited: [],
    onlyPrivateNames: undefined,
  };
  const bases = block.bases ?? (block.showsBases && object?.kind === "class" ? object.bases : undefined);
  if (bases !== undefined) description.lead = [...basesLine(bases, links), ...description.lead];
  description.rest = [...description.rest, ...wholeValues(block)];
  const body = descriptionAsBlocks(description);
  return { ...block, entry, description, body, fields: [], children: text.blocks(block.children) };
}

/** As `typing.Any`, which a type may name without the code importing it so. */
function isFullName({ role, target, children }: CrossReference): boolean {
  return role === CODE_ROLE && textOf(children) !== target;
}

/** The declaration shows only the start of a long value. */
function wholeValues({ signatures }: ObjectBlock): Block[] {
  return signatures.flatMap(({ value }): Block[] => {
    if (value === undefined || value.length > MAX_VALUE_LENGTH || !shownValue(value).includes("…")) return [];
    const children: Block[] = [{ tag: "literal_block", text: cleandoc(value), language: "python" }];
    return [{ tag: "container", role: "fold", title: ["Whole value"], children }];
  });
}

function addressInCode(context: PageContext, block: ObjectBlock, reference: CrossReference): string | undefined {
  const from = reference.role === CODE_ROLE ? block.object : (block.writtenAt ?? block.object);
  const found = from && resolveReference(context.linker, from, reference);
  // A function's own parameters resolve to the function.
  return found === undefined || (found === from && from.kind === "function")
    ? undefined
    : context.router?.linkTo(found);
}

function describedAddress(
  { namePrefixes = [] }: ObjectBlock,
  { target }: CrossReference,
  described: DescribedAddress,
): string | undefined {
  for (const prefix of ["", ...namePrefixes]) {
    const address = described(prefix + target);
    if (address !== undefined) return address;
  }
  return undefined;
}

function descriptionInReference(context: PageContext, object: ApiObject, anchor: string): Description {
  const { description } = descriptionOf(context.linker, object);
  const links = linksAt(context, object);
  return links ? resolvedDescription(description, links, `${anchor}--`) : description;
}

function joined(first: Description | undefined, second: Description): Description {
  return first === undefined ? { ...second } : { ...first, rest: [...first.rest, ...descriptionAsBlocks(second)] };
}

function basesLine(bases: readonly string[], links: TextLinks): Block[] {
  const code = codeWriter(links);
  const names = (bases.length === 0 ? ["object"] : bases).flatMap((base, index) => [
    index === 0 ? "Bases: " : ", ",
    { tag: "literal" as const, children: code(base, "annotation") },
  ]);
  return [{ tag: "container", role: "plain", classes: ["remark"], children: [{ tag: "paragraph", children: names }] }];
}
