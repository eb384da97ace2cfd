/** Describes a Python object in the current document, with the name, id, index entry and row that Sphinx gives it. */

import type { Scope } from "../../../markup/doctree/dialect.ts";
import { type Attributes, childOf, type Element, element, plainText } from "../../../markup/doctree/node.ts";
import type { ObjectHead } from "../../../markup/object-block.ts";
import { type ApiObject, lastPart, parentName } from "../../../model/objects.ts";
import { objectElement } from "../../objects/place.ts";
import { makeId } from "../ids.ts";
import { addIndexEntry } from "../index-entries.ts";
import type { SphinxProject } from "../project.ts";
import { CLASS, inContext, MODULE } from "./context.ts";
import { type DescribedObject, describedObjects, dotted, noteObject, type ObjectType } from "./objects.ts";
import type { WrittenSignature } from "./signature.ts";
import { usageOf } from "./usage.ts";

export interface ObjectDescription {
  type: Exclude<ObjectType, "module">;
  signatures: WrittenSignature[];
  /** Those of the directive: `module`, `canonical`, `no-index`, `no-index-entry`, `no-contents-entry`. */
  options: Attributes;
  isDecorator?: boolean;
  /** What the code adds. */
  head?: Partial<ObjectHead>;
  line: number;
  /** Parses its text into the node, while it is the current class if it is one. */
  fill(node: Element): void;
}

interface Naming {
  /** Within its module. */
  qualifiedName: string;
  shownPath: string;
}

export function isUnindexed(options: Attributes): boolean {
  return "no-index" in options || "noindex" in options;
}

function hasIndexEntry(options: Attributes): boolean {
  return !("no-index-entry" in options || "noindexentry" in options);
}

export function describeObject(project: SphinxProject, scope: Scope, description: ObjectDescription): Element {
  const { type, signatures, options, line } = description;
  const { context } = project.current;
  const module = typeof options.module === "string" ? options.module : context[MODULE];
  const namings = signatures.map((signature) => namingOf(project, signature, module));
  const names = [...new Set(namings.map(({ qualifiedName }) => qualifiedName))];
  const [firstName = "", lastName = ""] = [names[0], names.at(-1)];
  const ids = isUnindexed(options) ? [] : names.map((name) => addTarget(project, scope, description, module, name));
  const cls = type === "class" || type === "exception" ? lastName : parentName(lastName) || context[CLASS];
  const head: ObjectHead = {
    tag: "object",
    domain: "py",
    type,
    fullName: dotted(module, firstName),
    ids,
    signatures: signatures.map(({ path: _path, module: _module, ...signature }, index) => {
      const shownPath = namings[index]?.shownPath;
      const usage = signature.call && usageOf(project, options, description.head?.object);
      return {
        ...signature,
        ...usage,
        prefix: (description.isDecorator ? "@" : "") + (shownPath ? `${shownPath}.` : ""),
      };
    }),
    namePrefixes: [dotted(module, cls), module].flatMap((prefix) => (prefix ? `${prefix}.` : [])),
    isWrittenOut: true,
    ...description.head,
  };
  const node = objectElement(head, line);
  const isListed =
    project.settings.toc_object_entries && !("no-contents-entry" in options || "nocontentsentry" in options);
  if (isListed && ids.length > 0) node.attributes.tocName = contentsName(project, type, module, firstName);
  const object = head.object ?? head.sourceOf;
  if (object !== undefined && ids[0] !== undefined) place(project, object, head.fullName, ids[0]);
  inContext(project, { [MODULE]: module, [CLASS]: cls }, () => description.fill(node));
  const described = ids.length > 0 ? describedObjects(project).get(head.fullName) : undefined;
  if (described !== undefined) described.summary = openingSentence(node);
  return node;
}

function namingOf({ current, settings }: SphinxProject, { path, name }: WrittenSignature, module = ""): Naming {
  const cls = current.context[CLASS];
  if (!cls) return { qualifiedName: dotted(path, name), shownPath: path || (settings.add_module_names ? module : "") };
  const shownPath = `${path}.`.startsWith(`${cls}.`) ? path.slice(cls.length + 1) : path;
  return { qualifiedName: dotted(cls, shownPath, name), shownPath };
}

function addTarget(
  project: SphinxProject,
  { document }: Scope,
  description: ObjectDescription,
  module: string | undefined,
  qualifiedName: string,
): string {
  const { type, options, line } = description;
  const name = dotted(module, qualifiedName);
  const id = makeId(document, "", name);
  const object: DescribedObject = { name, type, to: project.here(id) };
  noteObject(project, object, line);
  if (typeof options.canonical === "string" && type !== "type")
    noteObject(project, { ...object, name: options.canonical, isCanonical: true }, line);
  if (hasIndexEntry(options)) addIndexEntry(project, "single", indexTerm(description, module, qualifiedName), id);
  return id;
}

/** Links to an object that is described twice, as an inherited method may be, lead to where it has its own name. */
function place(project: SphinxProject, object: ApiObject, fullName: string, id: string): void {
  const isMember = object.kind !== "module" && object.parent.kind === "class";
  const ownName = isMember ? `${object.parent.simpleName}.${object.simpleName}` : object.simpleName;
  const isBetter = !project.placements.has(object) || (isMember && fullName.endsWith(`.${ownName}`));
  if (isBetter) project.placements.set(object, project.here(id));
}

function indexTerm({ type, head }: ObjectDescription, module: string | undefined, qualifiedName: string): string {
  const name = type === "function" || type === "method" ? `${lastPart(qualifiedName)}()` : lastPart(qualifiedName);
  const owner = dotted(module, parentName(qualifiedName));
  if (owner === "") return name;
  const kind =
    head?.badges?.find((badge) => /^(?:class|static)method$/.test(badge))?.replace("method", " method") ?? type;
  if (type === "class" || type === "exception") return `${name} (${type} in ${owner})`;
  return qualifiedName.includes(".") ? `${name} (${owner} ${kind})` : `${name} (in module ${owner})`;
}

function contentsName({ settings }: SphinxProject, type: ObjectType, module: string | undefined, name: string): string {
  const shown = { domain: name, hide: lastPart(name), all: dotted(module, name) };
  const isCalled = settings.add_function_parentheses && (type === "function" || type === "method");
  return shown[settings.toc_object_entries_show_parents] + (isCalled ? "()" : "");
}

export function openingSentence(node: Element): string {
  const text = plainText(childOf(node, "paragraph")?.children ?? []).replace(/\s+/g, " ");
  return /^.*?[.!?](?= [A-Z]|$)/.exec(text)?.[0] ?? text;
}

/** Makes it the current module, and gives its anchor unless it is not to be indexed. */
export function describeModule(
  project: SphinxProject,
  scope: Scope,
  name: string,
  options: Attributes,
  line: number,
): Element[] {
  project.current.context[MODULE] = name;
  if (isUnindexed(options)) return [];
  const id = makeId(scope.document, "module", name);
  const summary =
    typeof options.synopsis === "string"
      ? plainText(scope.dialect.readInline(options.synopsis, line, scope).children)
      : undefined;
  noteObject(project, { name, type: "module", to: project.here(id), summary }, line);
  if (hasIndexEntry(options)) addIndexEntry(project, "pair", `module; ${name}`, id);
  return [element("target", [], { ids: [id] }, line)];
}
