import { lineBlockOf } from "../../doctree/line-block.ts";
import { joinLines, type Line } from "../../doctree/lines.ts";
import type { BlockRule } from "../dialect.ts";
import { addAll, expectBlankAfter, nextFlush, takeHangingRun } from "./input.ts";

const BAR = /^\|(?: +|$)/;

export const lineBlock: BlockRule = {
  marker: BAR,
  read(input) {
    const rows: Line[] = [];
    for (let line = nextFlush(input); line !== undefined; line = nextFlush(input)) {
      const bar = BAR.exec(line.text)?.[0];
      if (bar === undefined) break;
      const text = joinLines(takeHangingRun(input, line, bar.length)).trimStart();
      rows.push({ indent: Math.max(0, bar.length - 2), text, number: line.number });
    }
    addAll(input, lineBlockOf(rows, input));
    return expectBlankAfter(input, "line block");
  },
};
