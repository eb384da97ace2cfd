import { isBlank, type Line } from "../../doctree/lines.ts";
import { collapseSpace } from "../../doctree/names.ts";
import { type Element, element } from "../../doctree/node.ts";
import { parseInto } from "../../doctree/parse.ts";
import type { BlockInput, BlockRule } from "../dialect.ts";
import { add, expectBlankAfter, nextFlush, takeHanging } from "./input.ts";

const OPTION =
  /(?:((?:--|\/)[a-zA-Z0-9][\w-]*)(?:([ =])([a-zA-Z][\w-]*|<[^<>]+>))?|([-+][a-zA-Z0-9])(?:( ?)([a-zA-Z][\w-]*|<[^<>]+>))?)/y;

/** Reads `-a FILE, --all=FILE`, which two spaces or the end of the line must follow. */
function optionsOf(text: string): { options: Element[]; length: number } | undefined {
  const options: Element[] = [];
  OPTION.lastIndex = 0;
  for (let match = OPTION.exec(text); match !== null; match = OPTION.exec(text)) {
    const [name = "", delimiter, argument] = match.slice(match[1] === undefined ? 4 : 1);
    const parts = [element("option_string", [name])];
    if (argument !== undefined) parts.push(element("option_argument", [collapseSpace(argument)], { delimiter }));
    options.push(element("option", parts));
    const end = OPTION.lastIndex;
    if (end === text.length || text.startsWith("  ", end)) {
      return { options, length: text.length - text.slice(end).trimStart().length };
    }
    if (!text.startsWith(", ", end)) break;
    OPTION.lastIndex = end + 2;
  }
  return undefined;
}

export const optionList: BlockRule = {
  marker: { test: (text) => "-+/".includes(text.charAt(0)) && optionsOf(text) !== undefined },
  read(input) {
    const list = element("option_list");
    for (let line = nextFlush(input); line !== undefined; line = nextFlush(input)) {
      const item = readItem(input, line);
      if (item === undefined) break;
      list.children.push(item);
    }
    return list.children.length > 0 && add(input, list) && expectBlankAfter(input, "option list");
  },
};

function readItem(input: BlockInput, line: Line): Element | undefined {
  const group = optionsOf(line.text);
  if (group === undefined) return undefined;
  const start = input.at;
  const description = takeHanging(input, line, group.length);
  if (description.every(isBlank)) {
    input.at = start;
    return undefined;
  }
  const parts = [element("option_group", group.options), parseInto(element("description"), description, input)];
  return element("option_list_item", parts);
}
