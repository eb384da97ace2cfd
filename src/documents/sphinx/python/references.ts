/** Where a Python name leads: by Sphinx's rules, else to what it means in the code, else to another project. */

import { isBuiltinName } from "../../../link/classes/compiled-classes.ts";
import { findModule } from "../../../link/names/modules.ts";
import { unaliased } from "../../../link/names/resolve.ts";
import { CODE_ROLE, containerAround, memberNamed, resolveReference } from "../../../link/references/references.ts";
import { standardLibraryAddress } from "../../../link/references/standard-library.ts";
import type { Inline } from "../../../markup/tree.ts";
import { firstPart, type Target } from "../../../model/objects.ts";
import type { Domain, PendingReference } from "../extension.ts";
import { linkTo } from "../links.ts";
import type { SphinxProject } from "../project.ts";
import { CLASS, MODULE, ownerOf } from "./context.ts";
import { type DescribedObject, describedObjects, dotted, objectsEndingIn } from "./objects.ts";

const ALL_TYPES = "class exception function method property attribute data type module classmethod staticmethod";

export const TYPES_OF_ROLE = new Map(
  Object.entries({
    mod: "module",
    func: "function",
    deco: "function method",
    class: "class exception type data attribute",
    exc: "exception class",
    meth: "method classmethod staticmethod property",
    attr: "attribute property method",
    data: "data",
    const: "data attribute",
    type: "type",
    obj: ALL_TYPES,
  }).map(([role, types]) => [role, types.split(" ")]),
);

function typesOf(role: string): string[] {
  return TYPES_OF_ROLE.get(role) ?? ALL_TYPES.split(" ");
}

export function pythonDomain(project: SphinxProject): Domain {
  return {
    typesOf,
    resolve(reference) {
      const to = describedObject(project, reference)?.to ?? placementOf(project, reference);
      return to && linkTo(to, wordsOf(reference));
    },
    externalNames: (reference) => fullNames(project, reference),
    fallback: (reference) => inStandardLibrary(project, reference) ?? inGeneratedReference(project, reference),
  };
}

function nameIn({ target }: PendingReference): string {
  return target.replace(/^[~.]+|\(\)$/g, "");
}

/** A Markdown link may have no words of its own. */
function wordsOf(reference: PendingReference): Inline[] {
  return reference.children.length > 0 ? reference.children : [{ tag: "literal", children: [nameIn(reference)] }];
}

/** A plain name is tried from the top inward. One with a leading dot is tried from the class outward, then anywhere. */
export function describedObject(project: SphinxProject, reference: PendingReference): DescribedObject | undefined {
  const { role, details } = reference;
  const name = nameIn(reference);
  const [module, cls] = [details[MODULE], details[CLASS]].map((part) => (typeof part === "string" ? part : undefined));
  const named = (...names: string[]): DescribedObject[] =>
    names.flatMap((each) => describedObjects(project).get(each) ?? []);
  if (!details.refspecific && !reference.target.startsWith(".") && role !== "any")
    return (
      role === "mod" ? named(name) : named(name, dotted(cls, name), dotted(module, name), dotted(module, cls, name))
    )[0];
  const fits = ({ type }: DescribedObject): boolean => typesOf(role).includes(type);
  const near = named(dotted(module, cls, name), dotted(module, name), name).find(fits);
  if (near !== undefined) return near;
  const anywhere = objectsEndingIn(project, name).filter(fits);
  return anywhere.find(({ isCanonical }) => !isCanonical) ?? anywhere[0];
}

/** What the name means where its docstring was written, or else as a full name. It searches no further. */
function targetInCode(project: SphinxProject, reference: PendingReference): Target | undefined {
  const { linker } = project.host.project;
  const name = nameIn(reference);
  const [first = "", ...rest] = name.split(".");
  const owner = ownerOf(project, reference.details);
  const container = owner && containerAround(owner);
  const isMemberWanted =
    container?.kind === "class" && rest.length === 0 && !/^(?:class|exc|mod)$/.test(reference.role);
  let found = isMemberWanted ? memberNamed(linker, container, name) : undefined;
  found ??= owner && resolveReference(linker, owner, { target: name, role: CODE_ROLE });
  const top = found === undefined ? findModule(linker, first) : undefined;
  if (top?.location.origin === "local" || linker.host.roots.includes(top?.name ?? ""))
    found = rest.reduce<Target | undefined>((outer, part) => outer && memberNamed(linker, outer, part), top);
  return found;
}

function placementOf(project: SphinxProject, reference: PendingReference): DescribedObject["to"] | undefined {
  const target = targetInCode(project, reference);
  if (target === undefined) return undefined;
  const candidates = [target, unaliased(project.host.project.linker, target)];
  return candidates.flatMap((each) => (each.kind !== "external" && project.placements.get(each)) || [])[0];
}

/** As it was written, and as the code imports it. */
function fullNames(project: SphinxProject, reference: PendingReference): string[] {
  const imported = targetInCode(project, reference)?.name.replace(/^builtins\./, "");
  return imported === undefined ? [nameIn(reference)] : [nameIn(reference), imported];
}

/** Python's own inventory knows better, if it is there. */
function inStandardLibrary(project: SphinxProject, reference: PendingReference): Inline[] | undefined {
  if (project.inventories.find({ name: "int", types: ["py:class"] }) !== undefined) return undefined;
  for (const name of fullNames(project, reference)) {
    const origin = findModule(project.host.project.linker, firstPart(name))?.location.origin;
    const isModuleMeant = name.includes(".") || /^(?:mod|obj|any)$/.test(reference.role);
    if (origin === "local" || origin === "installed") continue;
    const address = isBuiltinName(firstPart(name))
      ? standardLibraryAddress(`builtins.${name}`)
      : isModuleMeant && standardLibraryAddress(name);
    if (address) return linkTo(address, wordsOf(reference));
  }
  return undefined;
}

/** Only the page knows the addresses of the reference that `--reference` adds. */
function inGeneratedReference(project: SphinxProject, reference: PendingReference): Inline[] | undefined {
  const target = project.host.options.reference ? targetInCode(project, reference) : undefined;
  return target && [{ tag: "cross_reference", target: target.name, children: wordsOf(reference) }];
}
