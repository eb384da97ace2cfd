import type { Line } from "../doctree/lines.ts";
import type { Element } from "../doctree/node.ts";
import type { BlockInput, RstScope } from "./dialect.ts";

export function readBlocks(parent: Element, lines: readonly Line[], scope: RstScope, allowsSections: boolean): void {
  const { dialect, document, depth } = scope;
  const input = { dialect, document, depth, lines, at: 0, parent, sections: allowsSections ? [parent] : undefined };
  for (let line = lines[0]; line !== undefined; line = input.lines[input.at]) {
    if (line.text === "") input.at++;
    else readBlock(input, line);
  }
}

function readBlock(input: BlockInput, line: Line): void {
  for (const rule of input.dialect.blocks) {
    if (rule.marker !== undefined && (line.indent > 0 || !rule.marker.test(line.text))) continue;
    if (rule.read(input, line)) return;
  }
}
