/** What a template of autosummary is told of its object. */
import { mroOf } from "../../../link/classes/mro.ts";
import { allOf } from "../../../link/names/exports.ts";
import { submodulesOf } from "../../../link/names/modules.ts";
import { type Class, lastPart, type Module, moduleOf, parentName } from "../../../model/objects.ts";
import type { PlainData } from "../../../python/evaluate/values.ts";
import { attributeIn, isReadable, ownNames } from "../autodoc/attributes.ts";
import { fullNameOf, memberSubject, type Subject } from "../autodoc/subject.ts";
import type { SphinxProject } from "../project.ts";

type Variables = Record<string, PlainData>;

const isPublic = (name: string): boolean => !name.startsWith("_");
const nameOf = ({ qualifiedName }: Subject): string => lastPart(qualifiedName);

export function templateVariables(project: SphinxProject, subject: Subject, isRecursive: boolean): Variables {
  const { type, module, qualifiedName, target } = subject;
  const fullname = fullNameOf(subject);
  const isMember = type === "method" || type === "attribute" || type === "property";
  return {
    ...project.settings.autosummary_context,
    ...(target?.kind === "module" && moduleVariables(project, subject, target, isRecursive)),
    ...(target?.kind === "class" && type === "class" && classVariables(project, subject, target)),
    ...(isMember && { class: parentName(qualifiedName) }),
    fullname,
    module,
    objname: qualifiedName,
    name: type === "class" ? qualifiedName : lastPart(qualifiedName),
    objtype: type,
    underline: "=".repeat(fullname.length),
  };
}

/** Both `functions` and `all_functions`. */
function publicAndAll(title: string, names: string[], isShown = isPublic): Variables {
  return { [title]: names.filter(isShown), [`all_${title}`]: names };
}

function membersNamed(
  { host }: SphinxProject,
  subject: Subject,
  container: Module | Class,
  names: string[],
): Subject[] {
  const { linker } = host.project;
  return names.flatMap((name) => {
    const attribute = attributeIn(linker, container, name);
    return attribute === undefined || attribute.isForCheckers ? [] : memberSubject(linker, subject, attribute);
  });
}

function moduleVariables(project: SphinxProject, subject: Subject, module: Module, isRecursive: boolean): Variables {
  const { linker } = project.host.project;
  const { autosummary_ignore_module_all: ignoresAll, autosummary_imported_members: wantsImported } = project.settings;
  const exported = ignoresAll ? undefined : allOf(linker, module)?.names;
  const includesImported = wantsImported || exported !== undefined;
  const names = exported ? [...exported] : ownNames(linker, module, includesImported).sort();
  const members = membersNamed(project, subject, module, names).filter(
    ({ target }) =>
      includesImported || (target !== undefined && target.kind !== "external" && moduleOf(target) === module),
  );
  const ofType = (type: string): string[] => members.filter((member) => member.type === type).map(nameOf);
  const attributes = members
    .filter(({ attribute }) => attribute?.comment !== undefined)
    .sort((a, b) => (a.attribute?.position ?? 0) - (b.attribute?.position ?? 0));
  const variables = {
    members: members.map(nameOf),
    ...publicAndAll("functions", ofType("function")),
    ...publicAndAll("classes", ofType("class")),
    ...publicAndAll("exceptions", ofType("exception")),
    ...publicAndAll("attributes", attributes.map(nameOf)),
  };
  if (!isRecursive || !module.location.isPackage) return variables;
  const hiding = new Set(members.filter(({ type }) => type !== "module").map(nameOf));
  const submodules = submodulesOf(linker, module)
    .filter(({ location }) => location.source ?? location.compiled)
    .map(({ simpleName }) => simpleName)
    .filter((name) => !hiding.has(name));
  return {
    ...variables,
    ...publicAndAll("modules", submodules.sort(), (name) => exported?.has(name) ?? isPublic(name)),
  };
}

function classVariables(project: SphinxProject, subject: Subject, cls: Class): Variables {
  const { linker } = project.host.project;
  const inSource = mroOf(linker, cls)
    .filter(isReadable)
    .flatMap((owner) => ownNames(linker, owner));
  const members = membersNamed(project, subject, cls, [...new Set(inSource)].sort());
  const ofType = (type: RegExp): string[] => members.filter((member) => type.test(member.type)).map(nameOf);
  const withValues = members.filter(({ attribute }) => !attribute?.isOnlyDeclared);
  // Every class has a constructor, if only that of `object`.
  const withConstructor = (names: string[]): string[] => [...new Set([...names, "__init__"])].sort();
  const all = withConstructor(withValues.map(nameOf));
  const own = new Set(ownNames(linker, cls));
  return {
    members: all,
    inherited_members: all.filter((name) => !own.has(name)),
    ...publicAndAll("methods", withConstructor(ofType(/method/)), (name) => name === "__init__" || isPublic(name)),
    ...publicAndAll("attributes", ofType(/attribute|property/)),
  };
}
