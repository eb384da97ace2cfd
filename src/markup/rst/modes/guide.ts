/** One of a project's guides. Its links to the others get addresses of their own kind, for a later step to follow. */

import { splitTitle } from "../../directives/roles/role.ts";
import { markEscapes, unescaped } from "../../doctree/characters.ts";
import type { Directive, Role } from "../../doctree/dialect.ts";
import { newId, referenceName } from "../../doctree/names.ts";
import { type Element, element } from "../../doctree/node.ts";
import type { Transform } from "../../doctree/transforms/transform.ts";
import type { RstDialect } from "../dialect.ts";
import { PYTHON } from "./python.ts";

/** Before a guide's path without its extension, and before a label. A link with no text takes its target's title. */
export const GUIDE_SCHEME = "guide:";
export const LABEL_SCHEME = "label:";

/** What a guide tells the others. */
export interface GuideFacts {
  /** The id of each label that it defines. */
  labels: Map<string, string>;
  /** The id of each object that it describes by hand, as with `.. data:: DEBUG`. */
  objects: Map<string, string>;
  /** The guides that its `toctree` directives list, in order. */
  children: string[];
}

function linkTo(scheme: string, text: string): Element {
  const { title, target } = splitTitle(text);
  const name = scheme === LABEL_SCHEME ? referenceName(unescaped(target)) : unescaped(target);
  return element("reference", title === undefined ? [] : [title], {
    refuri: /^https?:/.test(name) ? name : scheme + name,
  });
}

const DESCRIPTIONS = "data attribute property function method class exception decorator".split(" ");

function describing(name: string, { objects }: GuideFacts): [string, Directive] {
  const shown = PYTHON.directives.get(name);
  const run: Directive["run"] = (call) => {
    const content = shown?.run(call) ?? [];
    const [object = ""] = call.argument.split(/[\s(]/, 1);
    if (!Array.isArray(content) || objects.has(object)) return content;
    const id = newId(call.scope.document, "target", object);
    objects.set(object, id);
    return [element("target", [], { ids: [id] }), ...content];
  };
  return [name, { ...shown, run }];
}

export function guide(facts: GuideFacts): RstDialect {
  const roleOf =
    (scheme: string): Role =>
    ({ text }) => [linkTo(scheme, text)];
  const toctree: Directive = {
    acceptsAnyOption: true,
    content: "optional",
    run({ content, options }) {
      const entries = content.map(({ text }) => markEscapes(text)).filter((text) => text !== "" && text !== "self");
      for (const entry of entries) facts.children.push(unescaped(splitTitle(entry).target));
      const shown = "hidden" in options ? [] : entries.filter((entry) => !entry.includes("*"));
      const items = shown.map((entry) => element("list_item", [element("paragraph", [linkTo(GUIDE_SCHEME, entry)])]));
      const caption = typeof options.caption === "string" ? [element("rubric", [options.caption])] : [];
      return items.length === 0 ? [] : [...caption, element("bullet_list", items, { bullet: "*" })];
    },
  };
  const listLabels: Transform = ({ document }) => {
    for (const [name, { owner, isExplicit }] of document.names) {
      const { ids, refuri, refname } = owner?.attributes ?? {};
      const isLabel = isExplicit && refuri === undefined && refname === undefined && owner?.tag !== "footnote";
      if (isLabel && ids?.[0] !== undefined) facts.labels.set(name, ids[0]);
    }
  };
  return {
    ...PYTHON,
    roles: new Map([...PYTHON.roles, ["doc", roleOf(GUIDE_SCHEME)], ["ref", roleOf(LABEL_SCHEME)]]),
    directives: new Map([
      ...PYTHON.directives,
      ["toctree", toctree],
      ...DESCRIPTIONS.map((name) => describing(name, facts)),
    ]),
    transforms: [...PYTHON.transforms, listLabels],
  };
}
