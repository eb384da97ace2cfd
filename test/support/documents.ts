import fc from "fast-check";
import type { Block, Inline } from "../../src/markup/tree.ts";

export const p = (...children: Inline[]): Block => ({ tag: "paragraph", children });
export const code = (text: string): Inline => ({ tag: "literal", children: [text] });

/** Documents of every kind of node, with `text` wherever a string may be. */
export function anyBlocks(text: fc.Arbitrary<string>): fc.Arbitrary<Block[]> {
  const few = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 3 });
  const node = (tags: string, fields: object = {}) =>
    fc.record({ tag: fc.constantFrom(...tags.split(" ")), ...fields });
  const span = fc.integer({ min: 1, max: 3 });
  return fc.letrec((tie) => {
    const content = few(tie("inline"));
    const blocks = few(tie("block"));
    const rows = few(few(fc.record({ children: blocks, rows: span, columns: span })));
    return {
      blocks,
      inline: fc.oneof(
        { maxDepth: 2, depthIdentifier: "inline" },
        text,
        node("emphasis strong literal subscript superscript strikethrough index_term", { children: content }),
        node("line_break"),
        node("math", { tex: text }),
        node("reference", { uri: text, children: content }),
        node("cross_reference", { target: text, children: content }),
        node("footnote_reference", { id: text, label: text }),
        node("target", { id: text, children: content }),
        node("image", { uri: text, alt: text }),
      ),
      block: fc.oneof(
        { maxDepth: 2, depthIdentifier: "block" },
        node("paragraph rubric", { children: content }),
        node("plain_text doctest_block", { text }),
        node("literal_block", { text, language: fc.oneof(text, fc.constantFrom("python", "html")) }),
        node("math_block", { tex: text }),
        node("bullet_list enumerated_list", { items: few(blocks), start: span, style: fc.constant("lowerroman") }),
        node("definition_list", { items: few(fc.record({ term: content, classifier: content, children: blocks })) }),
        node("block_quote", { children: blocks, attribution: content }),
        node("section admonition", { kind: fc.constant("note"), id: text, title: content, children: blocks }),
        node("table", { title: content, head: rows, body: rows }),
        node("figure", { uri: text, alt: text, children: blocks }),
        node("footnote", { id: text, label: text, children: blocks }),
        node("anchor transition", { id: text }),
        node("graph", { kind: fc.constant("digraph"), names: few(text), options: fc.record({ caption: text }), text }),
      ),
    };
  }).blocks as fc.Arbitrary<Block[]>;
}
