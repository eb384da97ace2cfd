/** Documents an object of the code in the current document, and then the members that the options choose. */

import { definingNameOf } from "../../../link/names/modules.ts";
import type { Scope } from "../../../markup/doctree/dialect.ts";
import type { Line } from "../../../markup/doctree/lines.ts";
import { append, childrenOf, type Element, element, isElement } from "../../../markup/doctree/node.ts";
import { parseWithOwnTitles } from "../../../markup/doctree/parse.ts";
import { type ApiObject, type Class, lastPart, parentName } from "../../../model/objects.ts";
import type { Signature } from "../../../model/outline.ts";
import { signatureLines } from "../../../python/signature-line.ts";
import type { SphinxProject } from "../project.ts";
import { CLASS, inContext, MODULE } from "../python/context.ts";
import type { ObjectDescription } from "../python/describe.ts";
import { describeModule, describeObject, isUnindexed, openingSentence } from "../python/describe.ts";
import { withInfoFields } from "../python/info-fields.ts";
import { describedObjects } from "../python/objects.ts";
import { pythonReference } from "../python/roles.ts";
import { attributeIn } from "./attributes.ts";
import {
  badgesOf,
  basesOf,
  callsOf,
  type Declared,
  declarationsOf,
  implementationOf,
  typedFieldsOf,
} from "./declaration.ts";
import { docstringsOf, type OwnedDocstring } from "./docstrings.ts";
import { memberTables } from "./member-tables.ts";
import { chosenMembers } from "./members.ts";
import type { AutodocOptions, Choice } from "./options.ts";
import { readDocstring } from "./read-docstring.ts";
import { fullNameOf, isClassAlias, type Subject, typeMakerOf } from "./subject.ts";
import { reportMissing, reportUnreadableBases } from "./warnings.ts";

export interface Request {
  subject: Subject;
  options: AutodocOptions;
  scope: Scope;
  line: number;
  /** The directive's own content, which follows the docstring. */
  content?: readonly Line[];
  /** Takes the place of the code's signature. */
  declared?: Declared | undefined;
  isDecorator?: boolean;
  /** The classes whose entries hold this one. */
  within?: readonly ApiObject[];
}

export function documentSubject(project: SphinxProject, request: Request): Element[] {
  return request.subject.type === "module" ? documentModule(project, request) : [documentObject(project, request)];
}

/** It has no entry: its text and members stand in the document, and its headings may give that its title. */
function documentModule(project: SphinxProject, request: Request): Element[] {
  const { subject, options, scope, line, content = [] } = request;
  const name = fullNameOf(subject);
  const anchor = describeModule(project, scope, name, options.given, line);
  const body = element("container");
  for (const each of docstringsOf(project, subject)) readDocstring(project, body, each, request);
  const described = isUnindexed(options.given) ? undefined : describedObjects(project).get(name);
  if (described !== undefined) described.summary ??= openingSentence(body);
  if (described !== undefined && subject.target?.kind === "module")
    project.placements.set(subject.target, described.to);
  parseWithOwnTitles(lastSection(body), content, scope);
  addMembers(project, lastSection(body), request);
  return [...anchor, ...childrenOf(body)];
}

function lastSection(node: Element): Element {
  const last = node.children.at(-1);
  return isElement(last, "section") ? lastSection(last) : node;
}

function documentObject(project: SphinxProject, request: Request): Element {
  const { subject, options, scope, line, content = [], declared, isDecorator = false } = request;
  const { target, module, qualifiedName } = subject;
  const name = lastPart(qualifiedName);
  const isAlias = isClassAlias(subject);
  const written = docstringsOf(
    project,
    subject,
    String(options.given["class-doc-from"] ?? project.settings.autoclass_content),
  );
  const { docstrings, signatures } = withSignaturesApart(project, subject, written);
  const calls = callsOf(project, subject);
  const hidesValue = docstrings.some(({ docstring }) => /^:meta hide-value:/m.test(docstring.text));
  const given = { ...options.given, ...(hidesValue && { "no-value": "" }) };
  const fromText = declared ? [declared] : signatures?.map((call) => ({ call }));
  const lines =
    fromText ?? declarationsOf(project, subject, isDecorator && takesOnlyFunction(calls) ? [] : calls, given);
  const object = objectOf(subject);
  const isClass = (subject.type === "class" || subject.type === "exception") && !isAlias;
  const canonical = isClass && target?.kind === "class" ? canonicalName(project, target) : undefined;
  const description: ObjectDescription = {
    type: isAlias || subject.type === "module" ? "attribute" : subject.type,
    isDecorator,
    signatures: lines.map((each) => ({ path: parentName(qualifiedName), name, ...each })),
    options: { ...options.given, module, canonical: canonical === fullNameOf(subject) ? undefined : canonical },
    head: {
      object,
      writtenAt: docstrings[0]?.owner,
      badges: isAlias ? [] : badgesOf(subject),
      bases: isClass && target?.kind === "class" && "show-inheritance" in given ? basesOf(project, target) : undefined,
      describedCall: calls.length > 1 ? implementationOf(project, subject) : calls[0],
      typedFields: typedFieldsOf(project),
    },
    line,
    fill(node) {
      for (const each of docstrings) readDocstring(project, node, each, request);
      if (docstrings.length === 0 || target?.kind === "variable")
        append(node.children, aliasNote(project, subject, line));
      parseWithOwnTitles(node, content, withInfoFields(scope));
      if (isClass) addMembers(project, node, request);
    },
  };
  // A full name means the same within another class's entry.
  const cls = project.current.context[CLASS];
  const isInside = cls !== undefined && (qualifiedName.startsWith(`${cls}.`) || !qualifiedName.includes("."));
  return inContext(project, { [CLASS]: isInside ? cls : undefined }, () => describeObject(project, scope, description));
}

/** A second name for a class or function is a variable, so that links to the original do not lead to it. */
function objectOf(subject: Subject): ApiObject | undefined {
  const { target, attribute } = subject;
  const object = isClassAlias(subject) && attribute?.bound.kind === "variable" ? attribute.bound : target;
  return object?.kind === "external" ? undefined : object;
}

function takesOnlyFunction(calls: readonly Signature[]): boolean {
  return calls.every(({ parameters }) => parameters.length < 2);
}

function canonicalName({ host }: SphinxProject, cls: Class): string {
  return definingNameOf(host.project.linker, cls.module) + cls.name.slice(cls.module.name.length);
}

/** Lines such as `name(a, b) -> int` at the top of a docstring are its signatures. */
function withSignaturesApart(
  { settings }: SphinxProject,
  { type, qualifiedName }: Subject,
  docstrings: OwnedDocstring[],
): { docstrings: OwnedDocstring[]; signatures?: Signature[] } {
  const isCalled = type === "function" || type === "method" || type === "class" || type === "exception";
  for (const each of isCalled && settings.autodoc_docstring_signature ? docstrings : []) {
    const found = signatureLines(each.docstring.text, lastPart(qualifiedName));
    if (found === undefined) continue;
    const text = each.docstring.text.split("\n").slice(found.lines).join("\n");
    const rest = { ...each, docstring: { ...each.docstring, text, line: each.docstring.line + found.lines } };
    return { docstrings: docstrings.map((other) => (other === each ? rest : other)), signatures: found.signatures };
  }
  return { docstrings };
}

function aliasNote(project: SphinxProject, subject: Subject, line: number): Element[] {
  const { target, type } = subject;
  const maker = type === "class" ? typeMakerOf(project.host.project.linker, target) : undefined;
  const original = maker?.callee.text.endsWith("NewType") ? maker.positional[1]?.text : undefined;
  const named = target?.kind === "class" && isClassAlias(subject) ? `~${canonicalName(project, target)}` : original;
  if (named !== undefined)
    return [element("paragraph", ["Alias of ", pythonReference(project, "class", named, line), "."])];
  return maker && target?.kind === "variable"
    ? [element("paragraph", ["Alias of ", element("literal", [target.value ?? ""]), "."])]
    : [];
}

function addMembers(project: SphinxProject, parent: Element, request: Request): void {
  const { subject, options, scope, line, within = [] } = request;
  const { target } = subject;
  if (target === undefined || target.kind === "external" || within.includes(target)) return;
  if (target.kind === "class" && options.inheritedUpTo !== undefined)
    reportUnreadableBases(project, target, options, line);
  const isSeparated = target.kind === "class" && project.settings.autodoc_class_signature === "separated";
  const memberOptions: AutodocOptions = { ...options, members: "all" };
  const members = chosenMembers(project, subject, isSeparated ? withConstructors(project, target, options) : options);
  append(parent.children, memberTables(project, request, members));
  for (const member of members) {
    if (member.target === undefined) reportMissing(project, member, line);
    const inner = { subject: member, options: memberOptions, scope, line, within: [...within, target] };
    append(
      parent.children,
      inContext(project, { [MODULE]: subject.module }, () => documentSubject(project, inner)),
    );
  }
}

/** Where a class shows no signature, its constructors are among its members. */
function withConstructors({ host }: SphinxProject, cls: Class, options: AutodocOptions): AutodocOptions {
  const names = ["__new__", "__init__"].filter((name) => attributeIn(host.project.linker, cls, name) !== undefined);
  const added = (choice: Choice): Choice => (choice === "all" ? choice : [...new Set([...(choice ?? []), ...names])]);
  return { ...options, members: added(options.members), specialMembers: added(options.specialMembers) };
}
