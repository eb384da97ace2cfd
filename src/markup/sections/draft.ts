import type { Block, Document, Field, MarkupParser } from "../tree.ts";
import { dedent, type Line } from "./lines.ts";
import { Prose } from "./prose.ts";

/** One entry of a section, in either style. */
export interface Item {
  name?: string | undefined;
  type?: string | undefined;
  description: Line[];
  line: number;
}

const TYPE_TAGS = new Map([
  ["return", "rtype"],
  ["yield", "ytype"],
]);

/** A document being put together from sections. The prose in it is filled in at the end. */
export class Draft {
  readonly prose = new Prose();
  private readonly body: Block[][] = [];
  private readonly fields: Field[] = [];
  private readonly markedTypes: { text: string; blocks: Block[] }[] = [];

  addProse(lines: readonly Line[]): void {
    this.body.push(this.prose.add(dedent(lines)));
  }

  addBlock(block: Block): void {
    this.body.push([block]);
  }

  addField(tag: string, { name, type, description, line }: Item): void {
    const argument = name === undefined ? {} : { argument: name };
    this.fields.push({ tag, ...argument, body: this.prose.add(description), line });
    if (type) this.fields.push({ tag: TYPE_TAGS.get(tag) ?? "type", ...argument, body: this.type(type, line), line });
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
