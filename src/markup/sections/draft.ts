import type { AdmonitionKind, Block, Document, Field, MarkupParser } from "../tree.ts";
import { dedent, type Line } from "./lines.ts";
import { Prose } from "./prose.ts";
import { type Item, type SectionContent, type SectionWriter, typeTagOf } from "./writer.ts";

/** A document being put together from sections. The prose in it is filled in at the end. */
export class Draft implements SectionWriter {
  private readonly prose = new Prose();
  private readonly body: Block[][] = [];
  private readonly fields: Field[] = [];
  private readonly markedTypes: { text: string; blocks: Block[] }[] = [];

  addProse(lines: readonly Line[]): void {
    this.body.push(this.prose.add(dedent(lines)));
  }

  addSection(title: string, content: SectionContent): void {
    const children = this.blocksOf(content);
    this.body.push([{ tag: "section", title: [title], children }]);
  }

  addAdmonition(kind: AdmonitionKind, title: string, content: SectionContent): void {
    const children = this.blocksOf(content);
    this.body.push([{ tag: "admonition", kind, title: [title], children }]);
  }

  private blocksOf(content: SectionContent): Block[] {
    if ("lines" in content) return this.prose.add(content.lines);
    if ("code" in content) return [{ tag: "literal_block", text: content.code }];
    const items = content.definitions.map(({ term, lines }) => ({ term, children: this.prose.add(lines) }));
    return [{ tag: "definition_list", items }];
  }

  addField(tag: string, { name, type, description, line }: Item): void {
    const argument = name === undefined ? {} : { argument: name };
    this.fields.push({ tag, ...argument, body: this.prose.add(description), line });
    if (type) this.fields.push({ tag: typeTagOf(tag), ...argument, body: this.type(type, line), line });
  }

  /** A type is read as markup only if it has a role, link, emphasis or substitution: `*args` and `x_` in one are not markup. */
  private type(text: string, number: number): Block[] {
    if (!/`|\]\[|\]\(|\w\*\*$|(?<![^ (])\*\w+\*|(?<![^ ([])\|\w[\w .-]*\w\|/.test(text))
      return [{ tag: "paragraph", children: [text] }];
    const blocks = this.prose.add([{ text, number }]);
    this.markedTypes.push({ text, blocks });
    return blocks;
  }

  finish(parser: MarkupParser): Document {
    const { fields, errors } = this.prose.parseWith(parser);
    for (const { text, blocks } of this.markedTypes) {
      if (blocks.length === 1 && blocks[0]?.tag === "paragraph") continue;
      blocks.splice(0, blocks.length, { tag: "paragraph", children: [text] });
    }
    const byLine = (a: { line: number }, b: { line: number }): number => a.line - b.line;
    return { body: this.body.flat(), fields: [...this.fields, ...fields].sort(byLine), errors: errors.sort(byLine) };
  }
}
