/** The objects that AutoAPI documents, and which of them its options show. */
import { derivesFrom, readableAncestorsOf } from "../../../link/classes/mro.ts";
import { allOf } from "../../../link/names/exports.ts";
import { statementOf } from "../../../link/objects/definitions.ts";
import type { Linker } from "../../../link/query/linker.ts";
import { lazily } from "../../../model/lazily.ts";
import {
  type ApiObject,
  type Class,
  type Definition,
  lastPart,
  type Module,
  parentName,
} from "../../../model/objects.ts";
import type { Attribute } from "../autodoc/attributes.ts";
import { docstringsOf } from "../autodoc/docstrings.ts";
import { fullNameOf, type Subject } from "../autodoc/subject.ts";
import type { SphinxProject } from "../project.ts";
import { dotted } from "../python/objects.ts";
import { writtenInClass, writtenInModule } from "./definitions.ts";

export interface Item {
  /** Its full name. */
  id: string;
  /** That of its subject, or `package`. */
  type: string;
  subject: Subject & { target: ApiObject };
  isImported: boolean;
  isInherited: boolean;
  isShown: boolean;
  children(): Item[];
  /** Of a package. */
  submodules: Item[];
}

type Traits = Partial<Pick<Item, "isImported" | "isInherited">> & { isHidden: boolean };

/** The order of `groupwise`. */
const GROUPS = ["exception", "class", "function", "data", "type", "method", "property attribute"];

/** A package comes before its modules. */
export function moduleItems(project: SphinxProject, modules: readonly Module[]): Item[] {
  const { linker } = project.host.project;
  const namespaceOf = namespaces(project, modules);
  const items = new Map<string, Item>();
  for (const module of modules) {
    const parent = items.get(parentName(module.name));
    const subject = { type: "module" as const, module: module.name, qualifiedName: "", target: module };
    const item = itemOf(project, subject, { isHidden: parent?.isShown === false }, () => {
      const exported = allOf(linker, module)?.names;
      return [...namespaceOf(module.name)].map(([name, object]) => {
        const isImported = object.module !== module;
        const isHidden = exported ? !exported.has(name) : isImported && !module.location.isPackage;
        return memberItem(project, item, name, object, { isImported, isHidden });
      });
    });
    items.set(module.name, item);
    parent?.submodules.push(item);
  }
  return [...items.values()];
}

/** Gives the names of a module. Only those imports count that lead to a definition in one of the documented modules. */
function namespaces({ host }: SphinxProject, modules: readonly Module[]): (name: string) => Map<string, Definition> {
  const { linker } = host.project;
  const byName = new Map(modules.map((module) => [module.name, module]));
  const known = new Map<string, Map<string, Definition>>();
  return function namespaceOf(moduleName) {
    const module = byName.get(moduleName);
    const names = known.get(moduleName) ?? new Map<string, Definition>();
    if (module === undefined || known.has(moduleName)) return names;
    known.set(moduleName, names);
    for (const written of writtenInModule(linker, module)) {
      if (written.kind === "definition") {
        names.set(written.name, written.object);
        continue;
      }
      const source = byName.get(written.module);
      if (source === undefined || byName.has(`${written.module}.${written.original}`)) continue;
      const offered = namespaceOf(written.module);
      const isStar = written.original === "*";
      for (const name of isStar ? [...(allOf(linker, source)?.names ?? offered.keys())] : [written.original]) {
        const object = offered.get(name);
        if (object !== undefined) names.set(isStar ? name : written.name, object);
      }
    }
    return names;
  };
}

function memberItem(project: SphinxProject, outer: Item, name: string, target: Definition, traits: Traits): Item {
  const { linker } = project.host.project;
  const { module, qualifiedName, target: holder } = outer.subject;
  const parent = holder.kind === "class" ? holder : target.parent;
  const comment = target.kind === "variable" || target.kind === "type-alias" ? target.docstring : undefined;
  const attribute: Attribute = {
    name,
    owner: target.parent,
    bound: target,
    target,
    comment: comment?.source === "comment" ? undefined : comment,
    isOnlyDeclared: false,
    isForCheckers: false,
    position: target.line,
  };
  const isException = target.kind === "class" && derivesFrom(linker, target, /^builtins\.BaseException$/);
  const types = {
    class: isException ? "exception" : "class",
    function: holder.kind === "class" ? "method" : "function",
    variable: holder.kind === "class" ? "attribute" : "data",
    property: "property",
    "type-alias": isDeclaredAlias(linker, target) ? "type" : holder.kind === "class" ? "attribute" : "data",
  } as const;
  const subject = {
    type: types[target.kind],
    module,
    qualifiedName: dotted(qualifiedName, name),
    target,
    parent,
    attribute,
  };
  const isHidden = traits.isHidden || !outer.isShown;
  const item = itemOf(project, subject, { ...traits, isHidden }, () =>
    // A nested class may inherit itself from the class around it.
    target.kind === "class" && !qualifiedName.split(".").slice(1).includes(name)
      ? classMembers(project, item, target)
      : [],
  );
  return item;
}

function classMembers(project: SphinxProject, item: Item, cls: Class): Item[] {
  const { linker } = project.host.project;
  const inherits = project.settings.autoapi_options.includes("inherited-members");
  const members = new Map<string, Item>();
  for (const owner of [cls, ...(inherits ? readableAncestorsOf(linker, cls) : [])]) {
    const written = writtenInClass(project, owner);
    const isAbstract = [...written.values()].some((member) => "isAbstract" in member && member.isAbstract);
    const isInherited = owner !== cls;
    const isHidden = isInherited && owner.module.location.origin === "stdlib" && !isAbstract;
    for (const [name, object] of written)
      if (!members.has(name)) members.set(name, memberItem(project, item, name, object, { isInherited, isHidden }));
  }
  return [...members.values()];
}

function itemOf(project: SphinxProject, subject: Item["subject"], traits: Traits, members: () => Item[]): Item {
  const { autoapi_options: options, autoapi_member_order: order } = project.settings;
  const { isImported = false, isInherited = false, isHidden } = traits;
  const id = fullNameOf(subject);
  const name = lastPart(id);
  const allows = (option: string, applies: boolean): boolean => !applies || options.includes(`${option}-members`);
  const isShown =
    !isHidden &&
    !(subject.type === "method" && (name === "__init__" || name === "__new__")) &&
    allows("private", name.startsWith("_") && !name.endsWith("__")) &&
    allows("special", name.startsWith("__") && name.endsWith("__")) &&
    allows("imported", isImported) &&
    (options.includes("undoc-members") || hasDocstring(project, subject));
  const groupOf = ({ type }: Item): number =>
    order === "groupwise" ? GROUPS.findIndex((group) => group.includes(type)) : 0;
  const children = lazily(() =>
    order === "bysource" ? members() : members().sort((a, b) => groupOf(a) - groupOf(b) || (a.id < b.id ? -1 : 1)),
  );
  const type = subject.target.kind === "module" && subject.target.location.isPackage ? "package" : subject.type;
  return { id, type, subject, isImported, isInherited, isShown, children, submodules: [] };
}

/** To AutoAPI even Python's own exceptions and base classes give a class its docstring. */
function hasDocstring(project: SphinxProject, subject: Item["subject"]): boolean {
  const { target, type } = subject;
  const { autoapi_python_class_content: classContent } = project.settings;
  if (type === "exception" || docstringsOf(project, subject, classContent).length > 0) return true;
  return (
    target.kind === "class" &&
    readableAncestorsOf(project.host.project.linker, target).some(({ docstring }) => docstring)
  );
}

/** A class with no docstring shows that of a base. Those of the standard library would tell nothing about it. */
export function describedBy(project: SphinxProject, subject: Item["subject"]): Item["subject"] {
  const { target } = subject;
  if (target.kind !== "class" || target.docstring !== undefined) return subject;
  const bases = readableAncestorsOf(project.host.project.linker, target);
  const base = bases.find(({ docstring, module }) => docstring && module.location.origin !== "stdlib");
  return base === undefined
    ? subject
    : { ...subject, target: base, qualifiedName: base.simpleName, attribute: undefined };
}

/** An alias that is only an assignment of a type counts as a variable. */
function isDeclaredAlias(linker: Linker, object: Definition): boolean {
  const statement = object.kind === "type-alias" ? statementOf(linker, object) : undefined;
  return statement?.kind === "type" || (statement?.kind === "assign" && statement.annotation !== undefined);
}
