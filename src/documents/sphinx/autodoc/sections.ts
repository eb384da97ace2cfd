/** Google and NumPy sections in a project that uses napoleon or numpydoc. Our own parsers find them. */

import { markEscapes } from "../../../markup/doctree/characters.ts";
import type { Scope } from "../../../markup/doctree/dialect.ts";
import { lineOf } from "../../../markup/doctree/lines.ts";
import { claimName, referenceName } from "../../../markup/doctree/names.ts";
import { append, type Child, type Element, element, isElement, plainText } from "../../../markup/doctree/node.ts";
import { parseInto, parseWithOwnTitles } from "../../../markup/doctree/parse.ts";
import { readGoogle } from "../../../markup/google/index.ts";
import { readNumpy } from "../../../markup/numpy/index.ts";
import { type Meaning, meaningOf } from "../../../markup/sections/headings.ts";
import { dedent, type Line, linesOf } from "../../../markup/sections/lines.ts";
import { looksLikeType } from "../../../markup/sections/names.ts";
import { type Item, type SectionContent, type SectionWriter, typeTagOf } from "../../../markup/sections/writer.ts";
import { type AdmonitionKind, type Inline, textOf } from "../../../markup/tree.ts";
import { isContainer } from "../../../model/objects.ts";
import type { SphinxProject } from "../project.ts";
import { describeObject } from "../python/describe.ts";
import { pythonReference } from "../python/roles.ts";
import { readSignature } from "../python/signature.ts";
import { attributeIn } from "./attributes.ts";
import type { AutodocOptions } from "./options.ts";
import type { Subject } from "./subject.ts";

interface Destination {
  project: SphinxProject;
  parent: Element;
  scope: Scope;
  subject: Subject;
  options: AutodocOptions;
}

export function usesNumpydoc({ settings }: SphinxProject): boolean {
  return settings.extensions.some((name) => name === "numpydoc" || name === "numpydoc.numpydoc");
}

/** False if the text has no sections that the project reads, and then nothing is added. */
export function readSections(destination: Destination, text: string, firstNumber: number): boolean {
  const { project, subject } = destination;
  const { settings } = project;
  const usesNapoleon = settings.extensions.includes("sphinx.ext.napoleon");
  const readsNumpy = usesNumpydoc(project) || (usesNapoleon && settings.napoleon_numpy_docstring);
  const readsGoogle = usesNapoleon && settings.napoleon_google_docstring;
  if (!readsNumpy && !readsGoogle) return false;
  const writer = new ElementWriter(destination);
  const isValue = usesNapoleon && /^(?:attribute|data|property)$/.test(subject.type);
  const type = isValue ? /^([^\n:`]{1,100}): (?=\S)/.exec(text)?.[1] : undefined;
  const hasType = type !== undefined && looksLikeType(type) && meaningOf(type) === undefined;
  const lines = linesOf(hasType ? text.slice(type.length + 2) : text, firstNumber);
  const meanings = (title: string): Meaning | undefined => customMeaning(project, title) ?? meaningOf(title);
  const hasSections =
    (readsNumpy && readNumpy(lines, writer, meanings)) || (readsGoogle && readGoogle(lines, writer, meanings));
  if (hasType && !hasSections) writer.addProse(lines);
  const [signature] = destination.parent.head?.signatures ?? [];
  if (hasType && signature !== undefined) signature.annotation = type;
  return hasSections || hasType;
}

function customMeaning({ settings }: SphinxProject, title: string): Meaning | undefined {
  const custom = settings.napoleon_custom_sections.find(([name]) => name?.toLowerCase() === title.toLowerCase());
  if (custom === undefined) return undefined;
  const [, model = ""] = custom;
  return model.endsWith("_style") ? { holds: "members" } : (meaningOf(model) ?? { holds: "prose" });
}

/** Writes sections as the elements that their reST would give. */
class ElementWriter implements SectionWriter {
  private readonly to: Destination;

  constructor(destination: Destination) {
    this.to = destination;
  }

  addProse(lines: readonly Line[]): void {
    this.parsed(this.to.parent, dedent(lines), parseWithOwnTitles);
  }

  addField(tag: string, item: Item): void {
    const { project, parent, subject } = this.to;
    const { name = "", type, description, line } = item;
    const hasOwnEntry = !usesNumpydoc(project) && !project.settings.napoleon_use_ivar;
    if (tag === "ivar" && hasOwnEntry && readSignature(name) !== undefined) {
      this.addAttribute(item);
      return;
    }
    const field = (fieldTag: string, body: Element): Element =>
      element("field", [element("field_name", [`${fieldTag} ${name}`.trimEnd()]), body], {}, line);
    const fields = [field(tag, this.parsed(element("field_body"), description))];
    if (type) fields.push(field(typeTagOf(tag), element("field_body", [element("paragraph", this.type(type, line))])));
    const last = parent.children.at(-1);
    if (isElement(last, "field_list") && subject.type === "module") append(last.children, fields);
    else parent.children.push(element("field_list", fields));
  }

  addSection(title: string, content: SectionContent): void {
    const { project, parent, scope } = this.to;
    const { settings } = project;
    if (/^methods$/i.test(title) && "definitions" in content && !usesNumpydoc(project)) {
      for (const { term, lines } of content.definitions) this.addMember("method", textOf(term), undefined, lines);
      return;
    }
    const isBoxed =
      (/^examples?$/i.test(title) && settings.napoleon_use_admonition_for_examples) ||
      (/^notes$/i.test(title) && settings.napoleon_use_admonition_for_notes) ||
      (/^references$/i.test(title) && settings.napoleon_use_admonition_for_references);
    if (isBoxed) this.addAdmonition("note", title, content);
    else if ((customMeaning(project, title) ?? meaningOf(title)) !== undefined) {
      parent.children.push(element("rubric", [title]));
      this.filled(parent, content);
    } else {
      const section = element("section", [element("title", [title])]);
      claimName(scope.document, section, referenceName(title), false);
      parent.children.push(this.filled(section, content));
    }
  }

  addAdmonition(kind: AdmonitionKind, title: string, content: SectionContent): void {
    this.to.parent.children.push(this.filled(element("admonition", [element("title", [title])], { kind }), content));
  }

  private addAttribute({ name = "", type, description, line }: Item): void {
    const { project, subject } = this.to;
    const { target } = subject;
    const canLookUp = project.settings.napoleon_attr_annotations && target !== undefined && isContainer(target);
    const declared = canLookUp ? attributeIn(project.host.project.linker, target, name)?.bound : undefined;
    const annotation = declared?.kind === "variable" ? declared.annotation : undefined;
    this.addMember("attribute", name, type ? plainText(this.type(type, line)) : annotation, description);
  }

  private addMember(
    type: "attribute" | "method",
    written: string,
    annotation: string | undefined,
    lines: readonly Line[],
  ): void {
    const { project, parent, scope, options } = this.to;
    const signature = readSignature(written);
    if (signature === undefined) {
      this.addProse(lines);
      return;
    }
    const fill = (node: Element): Element => this.parsed(node, lines);
    const line = lines[0]?.number ?? 1;
    const signatures = [{ ...signature, annotation }];
    parent.children.push(describeObject(project, scope, { type, signatures, options: options.given, line, fill }));
  }

  private filled(node: Element, content: SectionContent): Element {
    if ("lines" in content) return this.parsed(node, content.lines);
    if ("code" in content) node.children.push(element("literal_block", [content.code]));
    else {
      const items = content.definitions.map(({ term, lines }) =>
        element("definition_list_item", [
          element(
            "term",
            term.map((part) => this.termPart(part)),
          ),
          this.parsed(element("description"), lines),
        ]),
      );
      node.children.push(element("definition_list", items));
    }
    return node;
  }

  private termPart(part: Inline): Child {
    if (typeof part === "string") return part;
    if (part.tag !== "cross_reference") return element("literal", [textOf([part])]);
    const text = markEscapes(`${textOf(part.children)} <${part.target}>`);
    return pythonReference(this.to.project, part.role ?? "obj", text, part.line ?? 1);
  }

  /** Only backquotes are markup in a type. Aliases are put in for whole names. */
  private type(written: string, line: number): Child[] {
    const { project, scope } = this.to;
    const aliases = project.settings.napoleon_preprocess_types ? project.settings.napoleon_type_aliases : {};
    const text = written.replace(/[\w.-]+/g, (name) => (Object.hasOwn(aliases, name) && aliases[name]) || name);
    return text.includes("`") ? scope.dialect.readInline(text, line, scope).children : [text];
  }

  private parsed(node: Element, lines: readonly Line[], parse = parseInto): Element {
    return parse(
      node,
      lines.map(({ text, number }) => lineOf(text, number)),
      this.to.scope,
    );
  }
}
