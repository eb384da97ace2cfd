import type { BlockInput, BlockRule } from "../dialect.ts";
import { parseInline } from "../inline/parse-inline.ts";
import type { Line } from "../lines.ts";
import { type Element, element } from "../node.ts";
import { parseInto } from "../parse.ts";
import { add, expectBlankAfter, nextFlush, takeHanging } from "./input.ts";

interface FieldMarker {
  /** As written, escapes included. */
  name: string;
  length: number;
}

/** Reads `:name:` at the start of a line. A colon before a backquote belongs to a role, so there it is no field. */
export function fieldMarker(text: string): FieldMarker | undefined {
  if (text[0] !== ":" || text[1] === ":" || text[1] === " ") return undefined;
  for (let at = 1; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === ":") {
      const next = text[at + 1] ?? " ";
      if (next === "`" || (next === " " && text[at - 1] === " ")) return undefined;
      if (next === " ") return { name: text.slice(1, at), length: text.length - text.slice(at + 1).trimStart().length };
    }
  }
  return undefined;
}

/** Consumes the field that starts at `line`, if one does. */
type FieldReader = (input: BlockInput, line: Line) => Element | undefined;

export const readField: FieldReader = (input, line) => {
  const marker = fieldMarker(line.text);
  if (marker === undefined) return undefined;
  const { children, messages } = parseInline(marker.name, line.number, input);
  const body = parseInto(element("field_body", messages), takeHanging(input, line, marker.length), input);
  return element("field", [element("field_name", children), body], {}, line.number);
};

export function fieldListOf(startsField: (text: string) => boolean, readOne: FieldReader): BlockRule {
  return {
    marker: { test: startsField },
    read(input) {
      const list = element("field_list");
      for (let line = nextFlush(input); line !== undefined; line = nextFlush(input)) {
        const field = readOne(input, line);
        if (field === undefined) break;
        list.children.push(field);
      }
      return add(input, list) && expectBlankAfter(input, "field");
    },
  };
}

export const fieldList = fieldListOf((text) => fieldMarker(text) !== undefined, readField);
