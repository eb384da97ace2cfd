/** Where an object's documentation comes from, when it has no docstring or more than that. */

import type { Note } from "../../markup/fields/interpret.ts";
import { NOTE_KINDS } from "../../markup/fields/notes.ts";
import { summaryOf } from "../../markup/summary.ts";
import { type Block, type Inline, textOf } from "../../markup/tree.ts";
import { wordsOf } from "../../markup/walk.ts";
import {
  type ApiObject,
  type Class,
  type Container,
  type Definition,
  firstPart,
  lastPart,
  type Target,
  type Variable,
} from "../../model/objects.ts";
import { withDocApart } from "../../python/annotated.ts";
import { is, isSequence } from "../../python/evaluate/values.ts";
import { dottedNameOf, parseExpression } from "../../python/expression.ts";
import { implementedMember } from "../classes/hierarchy.ts";
import { mroOf } from "../classes/mro.ts";
import { liveTypeOf } from "../live/types.ts";
import { isInAncestors, membersOf, UNINFORMATIVE_BASES } from "../names/members.ts";
import { scopeOf } from "../names/modules.ts";
import { resolveDotted, unaliased } from "../names/resolve.ts";
import { END, type Scope, stepsOf } from "../names/scope.ts";
import { describedVariablesOf, instanceAttributesOf } from "../objects/attributes.ts";
import { decoratorsOf } from "../objects/decorators.ts";
import { definingStepOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo, memo } from "../query/memo.ts";
import { accessorClassOf } from "../references/value-types.ts";
import { listedIn } from "../values/evaluate.ts";
import { variableValue } from "../values/variables.ts";
import {
  bodyAfterSignatures,
  customNoteKinds,
  NO_FIELDS,
  type ParsedDocstring,
  parseDocstringOf,
  parsedDocstringOf,
} from "./parsed-docstrings.ts";

export interface Documentation extends Omit<ParsedDocstring, "via"> {
  /** `field`: a field of its container's docstring. `class`: it is an instance, with only its class's docs. */
  via: "own" | "field" | "alias" | "inherited" | "class";
}

/** Its own docstring; else that of its alias target, of the member it overrides, or of its class; else a comment. */
export const documentationOf = cyclicMemo(
  (linker: Linker, object: ApiObject): Documentation | undefined => {
    const own = parsedDocstringOf(linker, object);
    if (object.kind === "module" || (own !== undefined && own.docstring.source !== "comment")) return own;
    return (
      fromAttribute(linker, object) ??
      fromAnnotation(linker, object) ??
      fromField(linker, object) ??
      fromOtherObject(linker, object) ??
      own
    );
  },
  () => undefined,
);

export const hasDocumentation = memo(
  (linker: Linker, object: ApiObject): boolean => documentationOf(linker, object) !== undefined,
);

/** Frees the trees of its docs. They are parsed again if they are asked for. */
export function forgetDocumentation(linker: Linker, object: ApiObject): void {
  parsedDocstringOf.forget(linker, object);
  documentationOf.forget(linker, object);
  summaryFor.forget(linker, object);
}

function fromAttribute(linker: Linker, object: Definition): Documentation | undefined {
  const { parent, simpleName } = object;
  const docstring =
    object.kind === "property"
      ? object.setterDocstring
      : object.kind === "variable" && parent.kind === "class"
        ? instanceAttributesOf(linker, parent).get(simpleName)?.docstring
        : undefined;
  return docstring && parseDocstringOf(linker, object, docstring);
}

function fromAnnotation(linker: Linker, object: Definition): Documentation | undefined {
  const text =
    object.kind === "variable" && object.annotation !== undefined ? withDocApart(object.annotation).doc : undefined;
  if (text === undefined) return undefined;
  return parseDocstringOf(linker, object, { text, line: object.line, source: "assignment", markup: "markdown" });
}

function fromField(linker: Linker, object: Definition): Documentation | undefined {
  if (!describedVariablesOf(linker, object.parent).has(object.simpleName)) return undefined;
  const outer = parsedDocstringOf(linker, object.parent);
  if (outer === undefined) return undefined;
  const item = outer.fields.variables.findLast(({ names }) => names.includes(object.simpleName));
  if (item === undefined || item.body.length === 0) return undefined;
  const docstring = {
    text: wordsOf(item.body),
    // A getter, so that a page which shows only the text does not depend on the module's line numbers.
    get line() {
      return outer.docstring.line;
    },
    source: "field" as const,
  };
  const { owner, markup, signatures } = outer;
  return { owner, docstring, markup, body: item.body, fields: NO_FIELDS, signatures, errors: [], via: "field" };
}

function fromOtherObject(linker: Linker, object: Definition): Documentation | undefined {
  const { parent, simpleName } = object;
  let found =
    passedOn(linker, unaliased(linker, object), object, "alias") ??
    passedOn(linker, wrappedBy(linker, object), object, "alias");
  if (parent.kind === "class" && object.kind !== "class" && !(object.kind === "function" && object.isGenerated)) {
    for (const ancestor of isInAncestors(linker, parent, simpleName) ? mroOf(linker, parent) : []) {
      if (found !== undefined) break;
      if (ancestor === parent || ancestor.kind !== "class" || UNINFORMATIVE_BASES.test(ancestor.name)) continue;
      // A compiled constructor's docstring only says to look elsewhere.
      if (ancestor.origin === "interpreter" && simpleName.startsWith("__")) continue;
      found = passedOn(linker, membersOf(linker, ancestor).get(simpleName)?.object, object, "inherited");
    }
    found ??= passedOn(linker, implementedMember(linker, parent, simpleName)?.object, object, "inherited");
  }
  const cls =
    found === undefined && object.kind === "variable" && !object.isOnInstance
      ? (accessorClassOf(linker, object) ?? classOfValue(linker, object))
      : undefined;
  // That `logger` is a logger, or `T` a type variable, tells nothing about this one.
  const isInformative =
    cls !== undefined &&
    cls !== parent &&
    (cls.module.location.origin !== "stdlib" || firstPart(cls.name) === firstPart(object.name));
  return found ?? (isInformative ? passedOn(linker, cls, object, "class") : undefined);
}

/** The docs of `source`, as those of `object`. A comment is not passed on, nor what an instance has from its class. */
function passedOn(
  linker: Linker,
  source: Target | undefined,
  object: Definition,
  via: Documentation["via"],
): Documentation | undefined {
  if (source === undefined || source.kind === "external" || source === object) return undefined;
  const found = documentationOf(linker, source);
  if (found === undefined || found.docstring.source === "comment" || found.via === "class") return undefined;
  const { owner, docstring, markup, body, fields, signatures, errors } = found;
  return { owner, docstring, markup, body, fields, signatures, errors, via };
}

const WRAPS = /(?:^|_)wraps(?:_|$)/;

/** The function under a partial or bound method, or whose docstring `@functools.wraps` or a variant of it copies. */
export function wrappedBy(linker: Linker, object: Definition): ReturnType<typeof resolveDotted> {
  if (object.kind !== "function") return undefined;
  if (object.wrapped !== undefined || object.decorators.length === 0) return object.wrapped;
  const position = definingStepOf(linker, object);
  const wrapped = decoratorsOf(position, object.decorators).find(({ name }) => WRAPS.test(lastPart(name)))?.call
    ?.positional[0];
  return wrapped && resolveDotted(linker, position, wrapped.text);
}

/** The class that `x = Class(…)` makes an instance of. */
export function classOfValue(linker: Linker, variable: Variable): Class | undefined {
  const live = liveTypeOf(linker, variable);
  if (live !== undefined) return live;
  const value =
    variable.value !== undefined && /^[\w.]+\(/.test(variable.value) ? parseExpression(variable.value) : undefined;
  const callee = value?.kind === "call" ? dottedNameOf(value.callee) : undefined;
  const found = callee === undefined ? undefined : resolveDotted(linker, definingStepOf(linker, variable), callee);
  const target = found && unaliased(linker, found);
  return target?.kind === "class" ? target : undefined;
}

/** A variable's or property's type as its own docstring gives it, or its container's. */
export function describedTypeOf(linker: Linker, object: Definition): Block[] | undefined {
  const own = documentationOf(linker, object);
  const fields = own?.via === "class" ? undefined : own?.fields;
  return (
    fields?.types.get("")?.body ?? parsedDocstringOf(linker, object.parent)?.fields.types.get(object.simpleName)?.body
  );
}

export const summaryFor = memo((linker: Linker, object: ApiObject): Inline[] => {
  const documentation = documentationOf(linker, object);
  if (documentation === undefined) return [];
  const { body, fields } = documentation;
  if (fields.summary !== undefined)
    return fields.summary.flatMap((block) => (block.tag === "paragraph" ? block.children : summaryOf([block]).summary));
  if (body.length > 0)
    return summaryOf(object.kind === "module" ? withoutOwnTitle(body, object.name) : bodyAfterSignatures(documentation))
      .summary;
  const own = summaryOf(fields.variables.find(({ names }) => names.length === 0)?.body ?? []).summary;
  const result = summaryOf(fields.returns[0]?.body ?? []).summary;
  return own.length > 0 || result.length === 0 ? own : ["Returns: ", ...result];
});

/** A module's name, as the title of its docstring, says nothing about it. */
function withoutOwnTitle(body: readonly Block[], name: string): readonly Block[] {
  const [first, ...others] = body;
  const isOwn = (title: string): boolean => name === title || name.endsWith(`.${title.replace(/\.py$/, "")}`);
  let rest = body;
  if (first?.tag === "section" && isOwn(textOf(first.title))) rest = [...first.children, ...others];
  else if (first?.tag === "paragraph" && isOwn(textOf(first.children))) rest = others;
  else if (first?.tag === "plain_text") {
    const title = /^([\w.]+)\n(?:[=~-]{3,}\n)?\n/.exec(first.text);
    if (title && isOwn(title[1] ?? "")) rest = [{ ...first, text: first.text.slice(title[0].length) }, ...others];
  }
  return rest.length > 0 ? rest : body;
}

const NO_METADATA = { notes: [], variables: new Set<string>() };

function mayHaveMetadata({ names }: Scope): boolean {
  for (const { name, steps } of names.values())
    if (name.startsWith("__") && (steps.length > 1 || steps[0]?.statement.kind !== "def")) return true;
  return false;
}

interface Metadata {
  notes: Note[];
  variables: ReadonlySet<string>;
}

/** Notes that variables such as `__author__` give, with the names of those variables. A field beats a variable. */
export const metadataOf = memo((linker: Linker, container: Container): Metadata => {
  const scope = scopeOf(linker, container);
  if (!mayHaveMetadata(scope)) return NO_METADATA;
  const fields = parsedDocstringOf(linker, container)?.fields;
  const notes: Note[] = [];
  const variables = new Set<string>();
  for (const kind of [...NOTE_KINDS, ...(fields?.newKinds ?? []), ...customNoteKinds(linker, container)]) {
    for (const name of kind.variables) {
      if (stepsOf(scope, name).length === 0 || variables.has(name)) continue;
      const value = variableValue(linker, { scope, at: END }, name);
      const items = (isSequence(value) ? listedIn(value) : [value]).map((item) =>
        is(item, "float") ? item.value : item,
      );
      if (!items.every((item) => typeof item === "string" || typeof item === "number")) continue;
      variables.add(name);
      if (fields?.notes.some((note) => note.kind === kind)) continue;
      for (const text of name === "__version__" ? [items.join(".")] : items.map(String)) {
        if (text.trim() !== "")
          notes.push({ kind, argument: undefined, body: [{ tag: "paragraph", children: [text.trim()] }] });
      }
    }
  }
  return { notes, variables };
});
