/** The classic plain-text layout of PEP 9: 70 columns, titles at the margin, text indented by four. */
import { splitLines, withoutOuterBlanks } from "../markup/doctree/lines.ts";
import { headersAt } from "../markup/rst/modes/headers.ts";
import { type Block, type Inline, textOf } from "../markup/tree.ts";
import { forEachBlock, replaceInlines } from "../markup/walk.ts";
import { blocksToText } from "../render/text/document.ts";
import { indented } from "../render/text/layout.ts";
import { printable } from "../render/text/style.ts";

const WIDTH = 70;
const INDENT = "    ";
/** Link labels that need no numbered note with their address. */
const SELF_EVIDENT = /^(?:PEP|RFC)[\s-]?\d+$/;

/** `blocks` are those that the `pep` mode made of `text`. They are changed in place. */
export function pepText(text: string, blocks: Block[]): string {
  const { headers } = headersAt(withoutOuterBlanks(splitLines(text)));
  const [top] = blocks;
  const body = headers.length === 0 ? blocks : (top?.tag === "section" ? top.children : blocks).slice(1);
  const head = headers.map(({ name, value }) => {
    const plain = value.replace(/`([^`<]+?)(?<!\s)\s*<([^`>]+)>`__?/g, "$1 <$2>").replaceAll("``", "");
    return `${name}: ${name === "Content-Type" ? "text/plain" : plain.replaceAll("\n", `\n${INDENT}`)}`.trimEnd();
  });
  addReferences(body, numberLinks(body));
  const parts = [printable(head.join("\n")), ...partsOf(body, 0)];
  return `${parts.filter((part) => part !== "").join("\n\n\n")}\n`;
}

/** Each address becomes a number in brackets, after those that the footnotes have taken. */
function numberLinks(body: readonly Block[]): Map<string, number> {
  let last = 0;
  forEachBlock(body, (block) => {
    if (block.tag === "footnote") last = Math.max(last, Number(block.label) || 0);
  });
  const numbers = new Map<string, number>();
  replaceInlines(body, (node): Inline | Inline[] => {
    if (node.tag === "emphasis" || node.tag === "strong") return ["*", ...node.children, "*"];
    if (node.tag !== "reference") return node;
    const label = textOf(node.children);
    if (node.uri.startsWith("#") || SELF_EVIDENT.test(label) || node.uri.replace(/^mailto:/, "") === label)
      return node.children;
    if (!numbers.has(node.uri)) numbers.set(node.uri, ++last);
    return [...node.children, ` [${numbers.get(node.uri)}]`];
  });
  return numbers;
}

function addReferences(body: Block[], numbers: ReadonlyMap<string, number>): void {
  if (numbers.size === 0) return;
  const notes = [...numbers].map(
    ([uri, number]): Block => ({
      tag: "footnote",
      id: "",
      label: `${number}`,
      children: [{ tag: "paragraph", children: [uri] }],
    }),
  );
  const titled = (pattern: RegExp): number =>
    body.findIndex((block) => block.tag === "section" && pattern.test(textOf(block.title)));
  const [existing, copyright] = [body[titled(/^(?:References|Footnotes)\b/)], titled(/^Copyright/)];
  if (existing?.tag === "section") existing.children = [...existing.children, ...notes];
  else
    body.splice(copyright < 0 ? body.length : copyright, 0, { tag: "section", title: ["References"], children: notes });
}

/** The text before the first title, then each section. A subsection's title is indented by two, and deeper ones by four. */
function partsOf(blocks: readonly Block[], depth: number): string[] {
  const options = { width: WIDTH - INDENT.length, colour: false };
  const lead = blocks.flatMap((block) => {
    const lines = block.tag === "section" ? [] : blocksToText([block], options);
    const ascii = block.tag.endsWith("_list") ? lines.map((line) => line.replace(/^( *)• /, "$1- ")) : lines;
    return ascii.length === 0 ? [] : [indented(ascii, INDENT).join("\n")];
  });
  const sections = blocks.flatMap((block) => {
    if (block.tag !== "section") return [];
    const title = " ".repeat(Math.min(2 * depth, INDENT.length)) + printable(textOf(block.title));
    return [[title, ...partsOf(block.children, depth + 1)].join("\n\n")];
  });
  return lead.length === 0 ? sections : [lead.join("\n\n"), ...sections];
}
