/** What is said of one placed object: its docstring, that of a merged `__init__`, and what extensions add. */
import { fieldsOf } from "../../../link/classes/records.ts";
import type { Block, Document, Field } from "../../../markup/tree.ts";
import type { ApiObject } from "../../../model/objects.ts";
import { withDocApart } from "../../../python/annotated.ts";
import { type DocstringReader, parseDocstring, prefixIds } from "./docstrings.ts";
import { docstringOf, fieldDescription, type OwnedDocstring } from "./extensions.ts";
import { type Member, memberNamed } from "./members.ts";
import type { Switch } from "./options.ts";

export interface Describer extends DocstringReader {
  /** Told of each text that is shown, so that a warning about it can name its file and line. */
  noteText(docstring: OwnedDocstring, document: Document): void;
}

export const PARAMETER_TAG = /^(?:param|parameter|arg|argument)$/;

const SWITCH_OF_TAG: [RegExp, Switch][] = [
  [PARAMETER_TAG, "show_docstring_parameters"],
  [/^keyword$/, "show_docstring_other_parameters"],
  [/^[ic]?var$/, "show_docstring_attributes"],
  [/^(?:returns?|rtype)$/, "show_docstring_returns"],
  [/^(?:yields?|ytype)$/, "show_docstring_yields"],
  [/^receive$/, "show_docstring_receives"],
  [/^raises?$/, "show_docstring_raises"],
  [/^warns$/, "show_docstring_warns"],
];

export function describe(describer: Describer, member: Member): Pick<Document, "body" | "fields"> {
  const { options } = describer;
  const { object } = member;
  const init = mergedConstructor(describer, member);
  const isInitShown =
    init !== undefined &&
    (!init.isInherited || [options.inherited_members].flat().some((each) => each === true || each === "__init__"));
  const parts = [member, ...(isInitShown ? [init] : [])].flatMap((each) => {
    const docstring = docstringOf(describer, each.object, options);
    const isCut = options.ignore_init_summary && each.name === "__init__";
    return docstring ? [read(describer, each, isCut ? withoutSummary(docstring) : docstring, member.path)] : [];
  });
  const written = parts.flatMap(({ fields }) => fields);
  const fields = [...written, ...addedFields(describer, member, written)].filter(
    ({ tag }) => !SWITCH_OF_TAG.some(([tags, name]) => tags.test(tag) && !options[name]),
  );
  const body = options.show_docstring_description ? parts.flatMap((part) => part.body) : [];
  const deprecation =
    options.extensions.has("griffe_warnings_deprecated") && "deprecation" in object && object.deprecation;
  const notice: Block[] = deprecation
    ? [
        {
          tag: "admonition",
          kind: "deprecated",
          title: ["Deprecated"],
          children: describer.parseMarkdown(deprecation).body,
        },
      ]
    : [];
  return { body: [...notice, ...body], fields };
}

export function mergedConstructor(describer: Describer, member: Member): Member | undefined {
  const isMerged = member.object.kind === "class" && describer.options.merge_init_into_class;
  return isMerged ? memberNamed(describer, member, "__init__") : undefined;
}

function read(describer: Describer, member: Member, docstring: OwnedDocstring, id: string): Document {
  const document = parseDocstring(describer, member, docstring);
  prefixIds(document, `${id}--`);
  describer.noteText(docstring, document);
  return document;
}

function withoutSummary(docstring: OwnedDocstring): OwnedDocstring {
  return { ...docstring, text: docstring.text.split("\n").slice(2).join("\n"), line: docstring.line + 2 };
}

/** The types of the attributes that a docstring lists, and the parameters that extensions describe. */
function addedFields(describer: Describer, member: Member, written: readonly Field[]): Field[] {
  const has = (tags: RegExp, name: string): boolean =>
    written.some(({ tag, argument }) => tags.test(tag) && argument === name);
  const types = written.flatMap(({ tag, argument = "", line }): Field[] => {
    const type =
      tag === "ivar" && !has(/^type$/, argument) && annotationOf(memberNamed(describer, member, argument)?.object);
    return type ? [{ tag: "type", argument, line, body: [{ tag: "paragraph", children: [type] }] }] : [];
  });
  const parameters = declaredParameters(describer, member)
    .filter(({ name }) => !has(PARAMETER_TAG, name))
    .map(({ name, text }): Field => {
      const prose = { ...describer, options: { ...describer.options, docstring_style: undefined } };
      const { body } = read(prose, member, { text, line: member.object.line, owner: member.object }, member.path);
      return { tag: "param", argument: name, body, line: 0 };
    });
  return [...types, ...parameters];
}

export function annotationOf(object: ApiObject | undefined): string | undefined {
  return object !== undefined && "annotation" in object && object.annotation
    ? withDocApart(object.annotation).type
    : undefined;
}

function declaredParameters(describer: Describer, member: Member): { name: string; text: string }[] {
  const { linker, options } = describer;
  const { object } = member;
  if (object.kind === "class" && options.extensions.has("griffe_fieldz"))
    return fieldsOf(linker, object).flatMap(({ variable, parameter }) => {
      const text = fieldDescription(linker, variable) ?? docstringOf(describer, variable, options)?.text ?? "";
      return parameter ? [{ name: parameter.name, text }] : [];
    });
  const routine = mergedConstructor(describer, member)?.object ?? object;
  if (routine.kind !== "function" || !options.extensions.has("griffe_typingdoc")) return [];
  return routine.signature.parameters.flatMap(({ name, annotation = "" }) => {
    const { doc } = withDocApart(annotation);
    return doc === undefined ? [] : [{ name, text: doc }];
  });
}
