import type { Line } from "../../doctree/lines.ts";
import { warning } from "../../doctree/messages.ts";
import { element } from "../../doctree/node.ts";
import { parseInto } from "../../doctree/parse.ts";
import type { BlockInput, BlockRule } from "../dialect.ts";
import { add, expectBlankAfter, isLoneMarker, nextFlush, takeAligned, takeWhile } from "./input.ts";

const BULLET = /^[-+*•‣⁃](?: +|$)/;

export const bulletList: BlockRule = {
  marker: BULLET,
  read(input, first) {
    if (isLoneMarker(input, 1)) return false;
    const bullet = first.text.charAt(0);
    const list = element("bullet_list", [], { bullet });
    add(input, list);
    for (let line = nextFlush(input); line?.text.startsWith(bullet); line = nextFlush(input)) {
      const marker = BULLET.exec(line.text)?.[0];
      if (marker === undefined) break;
      const item = element("list_item", [], {}, line.number);
      const lines = takeAligned(input, line, marker.length);
      const rest = input.dialect.isForgiving ? takeUnindentedRest(input, line) : [];
      if (rest[0]) item.children.push(warning(rest[0].number, "indent this line, to continue the list item above"));
      list.children.push(parseInto(item, lines.concat(rest), input));
    }
    return expectBlankAfter(input, "list");
  },
};

/** Lines at the margin that go on with the open sentence of an item's first line. */
function takeUnindentedRest(input: BlockInput, first: Line): Line[] {
  const isOpen = input.lines[input.at - 1] === first && /[\w,`)]$/.test(first.text);
  if (!isOpen || !/^[a-z`(]/.test(nextFlush(input)?.text ?? "")) return [];
  const { interruptsParagraph } = input.dialect;
  return takeWhile(
    input,
    ({ indent, text }) => indent === 0 && text !== "" && !BULLET.test(text) && !interruptsParagraph?.(text),
  );
}
