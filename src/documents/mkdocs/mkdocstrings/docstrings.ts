/** Reads a docstring as a part of the page that shows it: in the page's Markdown, with ids and names of its own. */
import { markupFor } from "../../../link/docs/markup-choice.ts";
import { scopeOf } from "../../../link/names/modules.ts";
import { imports } from "../../../link/names/scope.ts";
import { parseGoogle } from "../../../markup/google/index.ts";
import { parseNumpy } from "../../../markup/numpy/index.ts";
import { parseAs } from "../../../markup/registry.ts";
import { Draft } from "../../../markup/sections/draft.ts";
import { description, entriesOf, linesOf } from "../../../markup/sections/lines.ts";
import type { Block, Document, Inline, MarkupParser } from "../../../markup/tree.ts";
import { forEachBlock, forEachInline, idsIn, inlinesTagged, replaceInlines } from "../../../markup/walk.ts";
import { type ApiObject, firstPart, isContainer, moduleOf, parentName } from "../../../model/objects.ts";
import { blocksOf } from "../../model.ts";
import type { OwnedDocstring } from "./extensions.ts";
import { type Code, importedPath, type Member, memberNamed } from "./members.ts";
import type { Options } from "./options.ts";

export interface DocstringReader extends Code {
  parseMarkdown: MarkupParser;
  options: Options;
}

const STYLES = new Map([
  ["google", (text: string, parseProse: MarkupParser) => parseGoogle(text, parseProse, true)],
  ["numpy", parseNumpy],
  ["sphinx", parseSphinxFields],
]);

export function parseDocstring(reader: DocstringReader, member: Member, { text, owner }: OwnedDocstring): Document {
  const { linker, options, parseMarkdown } = reader;
  const { docstring_style: given = "" } = options;
  const style = given === "auto" ? markupFor(linker, moduleOf(owner), text).replace(/-markdown$/, "") : given;
  const parse = STYLES.get(style === "restructuredtext" ? "sphinx" : style);
  const document = parseAs(text, "markdown", () => (parse ? parse(text, parseMarkdown) : parseMarkdown(text)));
  for (const reference of inlinesTagged(blocksOf(document), "cross_reference"))
    reference.target = fullName(reader, member, owner, reference.target);
  return document;
}

/** Markdown, with fields such as `:param name: text` between its paragraphs. */
function parseSphinxFields(text: string, parseProse: MarkupParser): Document {
  const draft = new Draft();
  const lines = linesOf(text);
  const start = lines.findIndex((line) => FIELD.test(line.text));
  if (start < 0) return parseProse(text);
  draft.addProse(lines.slice(0, start));
  const prose = entriesOf(lines.slice(start)).flatMap((entry) => {
    const [, tag, type, name, words = ""] = FIELD.exec(entry.head.text) ?? [];
    if (tag === undefined) return [entry.head, ...entry.rest];
    draft.addField(tag, { name, type, description: description(words, entry), line: entry.head.number });
    return [];
  });
  draft.addProse(prose);
  return draft.finish(parseProse);
}

const FIELD = /^:(\w+)(?: +(?:([^:]+) )?([^:\s]+))?:(?: +(.*))?$/;

/** `.name` is a member of the object, and each further dot goes one level up. A scoped name is looked up as in code. */
function fullName(reader: DocstringReader, member: Member, owner: ApiObject, written: string): string {
  const { relative_crossrefs, scoped_crossrefs } = reader.options;
  const [, dots = "", rest = ""] = /^(\.*)(.*)$/s.exec(written) ?? [];
  if (dots !== "" && relative_crossrefs) {
    let base = owner.name;
    for (let count = 1; count < dots.length; count++) base = parentName(base) || base;
    return rest === "" || rest.startsWith("(") ? base + rest : `${base}.${rest}`;
  }
  const first = firstPart(written);
  return scoped_crossrefs && first !== ""
    ? (inScope(reader, member, first) ?? first) + written.slice(first.length)
    : written;
}

function inScope(code: Code, member: Member, name: string): string | undefined {
  const { object } = member;
  if (object.kind === "function" && object.signature.parameters.some((parameter) => parameter.name === name))
    return `${object.simpleName === "__init__" ? object.parent.name : object.name}(${name})`;
  for (let outer: ApiObject = object; ; outer = outer.parent) {
    const step = isContainer(outer) ? scopeOf(code.linker, outer).names.get(name)?.steps.at(-1) : undefined;
    if (step !== undefined && imports(step)) return importedPath(step);
    const found = memberNamed(code, { ...member, path: outer.name, object: outer }, name);
    if (found !== undefined) return found.isInherited ? found.object.name : found.path;
    if (outer.kind === "module") return undefined;
  }
}

/** Many docstrings share a page, so their ids start with the object's. An explicit anchor also keeps its plain id. */
export function prefixIds(document: Document, prefix: string): void {
  const blocks = blocksOf(document);
  const ids = idsIn(blocks);
  if (ids.size === 0) return;
  const rename = (node: Block | Inline): void => {
    if (typeof node === "string" || node.tag === "target" || node.tag === "anchor") return;
    if ("id" in node && node.id !== undefined) node.id = prefix + node.id;
  };
  forEachBlock(blocks, rename);
  forEachInline(blocks, rename);
  replaceInlines(blocks, (node) =>
    node.tag === "target" ? [{ tag: "target", id: prefix + node.id, children: [] }, node] : node,
  );
  const renamed = idsIn(blocks);
  for (const link of inlinesTagged(blocks, "reference"))
    if (link.uri.startsWith("#") && renamed.has(prefix + link.uri.slice(1)))
      link.uri = `#${prefix}${link.uri.slice(1)}`;
}
