/** A page among others: a link may name a sibling, and lists need no careful indentation. */

import { isBlank, type Line, lineOf } from "../../doctree/lines.ts";
import { element } from "../../doctree/node.ts";
import { parseInto } from "../../doctree/parse.ts";
import { STANDARD_TRANSFORMS } from "../../doctree/transforms/index.ts";
import { all, type Transform } from "../../doctree/transforms/transform.ts";
import { add, nextFlush } from "../blocks/input.ts";
import type { BlockInput, BlockRule, RstDialect } from "../dialect.ts";
import { DOCUTILS } from "../dialects/docutils.ts";

/** Two digits at most, since a wrapped sentence may well start with a year and a full stop. */
const ITEM = /^(?:([-+*•])|(\d{1,2}|#)[.)]) +/;

const lazyList: BlockRule = {
  marker: ITEM,
  read(input, first) {
    const [, bullet, number] = ITEM.exec(first.text) ?? [];
    const list = bullet
      ? element("bullet_list", [], { bullet })
      : element("enumerated_list", [], { enumtype: "arabic", start: number === "#" ? 1 : Number(number) });
    for (let line = nextFlush(input); line !== undefined; line = nextFlush(input)) {
      const marker = ITEM.exec(line.text);
      if (marker === null || marker[1] !== bullet) break;
      list.children.push(parseInto(element("list_item"), takeItem(input, line, marker[0].length), input));
    }
    return add(input, list);
  },
};

/** An item runs to the next item, or to a line at the margin after a blank one. */
function takeItem(input: BlockInput, first: Line, markerLength: number): Line[] {
  const start = ++input.at;
  for (let line = input.lines[start]; line !== undefined; line = input.lines[++input.at]) {
    const isFlush = line.indent === 0 && line.text !== "";
    if (isFlush && (ITEM.test(line.text) || isBlank(input.lines[input.at - 1]))) break;
  }
  const rest = input.lines.slice(start, input.at);
  const end = rest.findIndex((line) => isBlank(line) || ITEM.test(line.text));
  const lead = rest.splice(0, end < 0 ? rest.length : end);
  const opener = rest.find((line) => !isBlank(line));
  const shift =
    opener !== undefined && opener === rest[0] ? opener.indent : Math.min(opener?.indent ?? 0, markerLength);
  return [
    lineOf(first.text.slice(markerLength), first.number),
    ...lead.map((line) => ({ ...line, indent: 0 })),
    ...rest.map((line) => ({ ...line, indent: Math.max(0, line.indent - shift) })),
  ];
}

/** The address of the sibling page that a link names, in lower case. */
export type PageFinder = (name: string) => string | undefined;

function linkPages(findPage: PageFinder): Transform {
  return (context) => {
    for (const reference of all(context, "reference")) {
      const { refname } = reference.attributes;
      if (refname === undefined || context.document.names.has(refname)) continue;
      const refuri = findPage(refname);
      reference.attributes = refuri === undefined ? { classes: ["missing"] } : { refuri };
      if (refuri !== undefined) continue;
      reference.tag = "inline";
      reference.children = [element("emphasis", reference.children), " (missing page)"];
    }
  };
}

export function wiki(findPage: PageFinder): RstDialect {
  return {
    ...DOCUTILS,
    blocks: [lazyList, ...DOCUTILS.blocks],
    interruptsParagraph: (text) => ITEM.test(text),
    transforms: [linkPages(findPage), ...STANDARD_TRANSFORMS],
  };
}
