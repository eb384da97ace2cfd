import { markEscapes, unescaped } from "../../doctree/characters.ts";
import { dedent, isBlank, joinLines, type Line, lineOf } from "../../doctree/lines.ts";
import { error, quoted, warning, withFallback, withFallbackCode } from "../../doctree/messages.ts";
import { collapseSpace, markAsDuplicate } from "../../doctree/names.ts";
import { type Element, element, someDescendant } from "../../doctree/node.ts";
import type { BlockInput } from "../dialect.ts";
import { directiveMarker, readDirectiveBlock } from "./directive.ts";
import type { ExplicitReader } from "./explicit-markup.ts";
import { add, addAll, takeHanging } from "./input.ts";

const NAME_END = /(?<![\s\ufdd0])\|(?= |\n|$)/;

/** `.. |name| directive:: …` */
export const readSubstitutionDefinition: ExplicitReader = (input, line, offset) => {
  if (!/^\|[^ ]/.test(line.text.slice(offset, offset + 2))) return false;
  const lines = takeHanging(input, line, offset);
  const text = markEscapes(joinLines(lines));
  const end = text.slice(1).search(NAME_END) + 1;
  if (end <= 1) {
    const message = warning(line.number, "the name of a substitution must be closed by '|'");
    return add(input, element("comment", [joinLines(lines).trimEnd()]), withFallbackCode(input, message, lines));
  }
  const name = collapseSpace(unescaped(text.slice(1, end)));
  const definition = element("substitution_definition", [], { names: [name] }, line.number);
  const rest = linesAfter(lines, text.slice(0, end + 1));
  const marker = rest[0] && directiveMarker(rest[0].text, 0, input.dialect);
  if (rest[0] === undefined || marker === undefined) {
    const message = warning(line.number, `${quoted(name)} must be defined by a directive, such as 'replace::'`);
    return add(input, withFallbackCode(input, message, rest));
  }
  const block = [lineOf(rest[0].text.slice(marker.end), rest[0].number), ...dedent(rest.slice(1))];
  const blocks = readDirectiveBlock(marker.name, block, input, definition);
  addAll(input, blocks);
  return define(input, definition, name, blocks[0]?.tag === "system_message");
};

function linesAfter(lines: readonly Line[], head: string): Line[] {
  const rows = head.split("\n");
  const [last, ...below] = lines.slice(rows.length - 1);
  const tail = last?.text.slice((rows.at(-1)?.length ?? 0) - last.indent).trim() ?? "";
  const rest = [lineOf(tail, last?.number ?? 0), ...below];
  return isBlank(rest[0]) ? below : rest;
}

/** These would be ambiguous once they were copied to several places. */
function isUnique({ tag, attributes }: Element): boolean {
  return attributes.ids !== undefined || (tag === "reference" && attributes.anonymous === true);
}

function define(input: BlockInput, definition: Element, name: string, wasReported: boolean): true {
  const { line, children } = definition;
  const { substitutions } = input.document;
  if (someDescendant(children, isUnique)) {
    const problem = `${quoted(name)} cannot hold a target, an anonymous link or a footnote reference`;
    const message = error(line, wasReported ? undefined : problem);
    return add(
      input,
      withFallback(input, message, () => [element("paragraph", children)]),
    );
  }
  if (children.length === 0) return add(input, warning(line, wasReported ? undefined : `${quoted(name)} is empty`));
  const earlier = substitutions.get(name);
  if (earlier !== undefined) {
    markAsDuplicate(earlier);
    add(input, error(line, `the substitution ${quoted(name)} is defined twice`));
  }
  substitutions.set(name, definition);
  return add(input, definition);
}
