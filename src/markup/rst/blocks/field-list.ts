import { fieldMarker } from "../../doctree/field-marker.ts";
import type { Line } from "../../doctree/lines.ts";
import { type Element, element } from "../../doctree/node.ts";
import { parseInto } from "../../doctree/parse.ts";
import type { BlockInput, BlockRule } from "../dialect.ts";
import { parseInline } from "../inline/parse-inline.ts";
import { add, expectBlankAfter, nextFlush, takeHanging } from "./input.ts";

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
