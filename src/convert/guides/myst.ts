/** Markdown, with the parts of Sphinx's MyST and of mkdocstrings that tie guides together. */

import { readInDialect } from "../../markup/doctree/parse.ts";
import { parseAs } from "../../markup/registry.ts";
import { GUIDE_SCHEME, type GuideFacts, guide, LABEL_SCHEME } from "../../markup/rst/modes/guide.ts";
import { fenceTracker } from "../../markup/sections/lines.ts";
import { type Block, type Document, textOf } from "../../markup/tree.ts";
import { replaceInlines } from "../../markup/walk.ts";
import { EVALUATED_RST, withPlainDirectives } from "./myst-directives.ts";

const LABEL = /^\(([\w.-]+)\)= *$/;
const TOCTREE = /^(?:`{3,}|:{3,}) *\{toctree\}/;
const FENCE_END = /^(?:`{3,}|:{3,}) *$/;
/** Where mkdocstrings would put an object's documentation. Its options are indented below. */
const OBJECT = /^::: ([A-Za-z_][\w.]*) *$/;
const ROLE = /\{(doc|ref)\}`([^`]+)`/g;

function link(scheme: string, text: string): { target: string; markdown: string } {
  const [, title = "", target = text] = /^(?=.*>$)(.*?)(?<! ) *<(.+)>$/.exec(text) ?? [];
  return { target, markdown: `[${title}](<${/^https?:/.test(target) ? "" : scheme}${target}>)` };
}

export function parseMarkdownGuide(text: string, facts: GuideFacts): Document {
  const document = parseAs(withPlainLinks(text, facts), "markdown");
  return { ...document, body: finished(document.body, facts) };
}

/** `(name)=` labels what follows it, and `{eval-rst}` holds reST. */
function finished(blocks: readonly Block[], facts: GuideFacts): Block[] {
  return blocks.flatMap((block): Block | Block[] => {
    if (block.tag === "section" || block.tag === "admonition")
      return { ...block, children: finished(block.children, facts) };
    if (block.tag === "literal_block" && block.language === EVALUATED_RST) return evaluated(block.text, facts);
    const id = block.tag === "paragraph" ? LABEL.exec(textOf(block.children))?.[1] : undefined;
    if (id !== undefined) facts.labels.set(id.toLowerCase(), id);
    return id === undefined ? block : { tag: "anchor", id };
  });
}

/** The tree does not tell on which line the block stands, so a name in it that leads nowhere is passed over. */
function evaluated(text: string, facts: GuideFacts): Block[] {
  const { body } = readInDialect(text, guide(facts));
  replaceInlines(body, (node) => (node.tag === "cross_reference" ? { ...node, isGuess: true } : node));
  return body;
}

/** Line for line, so that faults keep their lines. */
function withPlainLinks(text: string, facts: GuideFacts): string {
  const isFenced = fenceTracker();
  let toctree: { isHidden: boolean } | undefined;
  let isInOptions = false;
  const lines = withPlainDirectives(text.split("\n")).map((line) => {
    if (toctree !== undefined) {
      const entry = line.trim();
      toctree.isHidden ||= entry.startsWith(":hidden:");
      const { isHidden } = toctree;
      if (FENCE_END.test(entry)) toctree = undefined;
      if (toctree === undefined || /^(?::|self$|$)/.test(entry)) return "";
      const { target, markdown } = link(GUIDE_SCHEME, entry);
      facts.children.push(target);
      return isHidden || entry.includes("*") ? "" : `- ${markdown}`;
    }
    if (TOCTREE.test(line) && !isFenced("")) {
      toctree = { isHidden: false };
      return "";
    }
    if (isFenced(line)) return line;
    const object = OBJECT.exec(line)?.[1];
    isInOptions = object !== undefined || (isInOptions && /^\s+\S/.test(line));
    if (isInOptions) return object === undefined ? "" : `- [\`${object}\`][]`;
    return line.replace(ROLE, (_, role, name) => link(role === "doc" ? GUIDE_SCHEME : LABEL_SCHEME, name).markdown);
  });
  return lines.join("\n");
}
