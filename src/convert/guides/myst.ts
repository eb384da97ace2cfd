/** Markdown, with the parts of Sphinx's MyST and of mkdocstrings that tie guides together. */
import { parseAs } from "../../markup/registry.ts";
import { GUIDE_SCHEME, type GuideFacts, LABEL_SCHEME } from "../../markup/rst/modes/guide.ts";
import { fenceTracker } from "../../markup/sections/lines.ts";
import { type Block, type Document, textOf } from "../../markup/tree.ts";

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
  return { ...document, body: withAnchors(document.body, facts) };
}

/** `(name)=` labels what follows it. */
function withAnchors(blocks: readonly Block[], facts: GuideFacts): Block[] {
  return blocks.map((block) => {
    if (block.tag === "section") return { ...block, children: withAnchors(block.children, facts) };
    const id = block.tag === "paragraph" ? LABEL.exec(textOf(block.children))?.[1] : undefined;
    if (id !== undefined) facts.labels.set(id.toLowerCase(), id);
    return id === undefined ? block : { tag: "anchor", id };
  });
}

/** Line for line, so that faults keep their lines. */
function withPlainLinks(text: string, facts: GuideFacts): string {
  const isFenced = fenceTracker();
  let toctree: { isHidden: boolean } | undefined;
  let isInOptions = false;
  const lines = text.split("\n").map((line) => {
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
