import type { BlockRule } from "../dialect.ts";
import { element } from "../node.ts";
import { parseInto } from "../parse.ts";
import { add, expectBlankAfter, isLoneMarker, nextFlush, takeAligned } from "./input.ts";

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
      list.children.push(parseInto(item, takeAligned(input, line, marker.length), input));
    }
    return expectBlankAfter(input, "list");
  },
};
