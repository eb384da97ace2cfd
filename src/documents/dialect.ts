/** The directives and roles that tie the documents of a tree together, in reST and Markdown alike. */
import { extended } from "../markup/directives/registry.ts";
import { splitTitle } from "../markup/directives/roles/role.ts";
import { markEscapes, unescaped } from "../markup/doctree/characters.ts";
import type { Dialect, Directive } from "../markup/doctree/dialect.ts";
import { newId, referenceName } from "../markup/doctree/names.ts";
import { descendantsOf, type Element, element } from "../markup/doctree/node.ts";
import type { Transform } from "../markup/doctree/transforms/transform.ts";
import { PYTHON } from "../markup/rst/modes/python.ts";

/** Until it is resolved, the `uri` of a link to a document or a label starts with one of these. */
export const DOCUMENT_SCHEME = "document:";
export const LABEL_SCHEME = "label:";

/** With no title, the link has no text, and takes that of its target. */
function linkTo(scheme: string, text: string, line: number): Element {
  const { title, target } = splitTitle(text);
  const name = scheme === LABEL_SCHEME ? referenceName(unescaped(target)) : unescaped(target);
  const refuri = /^https?:/.test(name) ? name : scheme + name;
  return element("reference", title === undefined ? [] : [title], { refuri }, line);
}

const toctree: Directive = {
  acceptsAnyOption: true,
  content: "optional",
  run({ content, options, line, scope }) {
    const rows = content
      .map(({ text, number }) => ({ text: markEscapes(text.trim()), number }))
      .filter(({ text }) => text !== "");
    const entries = rows
      .map(({ text }) => splitTitle(text))
      .map((entry) => ({ ...entry, target: unescaped(entry.target) }));
    scope.document.host.facts?.toctrees.push({ entries, options, line });
    const shown = "hidden" in options ? [] : rows.filter(({ text }) => text !== "self" && !text.includes("*"));
    const items = shown.map(({ text, number }) =>
      element("list_item", [element("paragraph", [linkTo(DOCUMENT_SCHEME, text, number)])]),
    );
    const caption = typeof options.caption === "string" ? [element("rubric", [options.caption])] : [];
    return items.length === 0 ? [] : [...caption, element("bullet_list", items, { bullet: "*" })];
  },
};

const DESCRIPTIONS = "data attribute property function method class exception decorator".split(" ");

/** Sphinx's directive of that name, with an id by which other documents can link to the object. */
function describing(name: string): [string, Directive] {
  const shown = PYTHON.directives.get(name);
  const run: Directive["run"] = (call) => {
    const content = shown?.run(call) ?? [];
    const objects = call.scope.document.host.facts?.objects;
    const [object = ""] = call.argument.split(/[\s(]/, 1);
    if (!Array.isArray(content) || objects === undefined || objects.has(object)) return content;
    const id = newId(call.scope.document, "target", object);
    objects.set(object, id);
    return [element("target", [], { ids: [id] }), ...content];
  };
  return [name, { ...shown, run }];
}

/** Has links and pictures keep their lines in the document tree, for the warnings of the second pass. */
export const keepLines: Transform = ({ document }) => {
  for (const { tag, attributes, line } of descendantsOf(document.root))
    if (line > 0 && (tag === "image" || tag === "graph" || attributes.refuri !== undefined)) attributes.line = line;
};

const recordLabels: Transform = ({ document }) => {
  for (const [name, { owner, isExplicit }] of document.names) {
    const { ids, refuri, refname } = owner?.attributes ?? {};
    const isLabel = isExplicit && refuri === undefined && refname === undefined && owner?.tag !== "footnote";
    if (isLabel && ids?.[0] !== undefined) document.host.facts?.labels.set(name, ids[0]);
  }
};

export const TREE_DIALECT: Dialect = extended(
  { ...PYTHON, transforms: [keepLines, ...PYTHON.transforms, recordLabels] },
  {
    directives: { toctree, ...Object.fromEntries(DESCRIPTIONS.map(describing)) },
    roles: {
      doc: ({ text, line }) => [linkTo(DOCUMENT_SCHEME, text, line)],
      ref: ({ text, line }) => [linkTo(LABEL_SCHEME, text, line)],
    },
  },
);
