/** Text in no markup, as blocks that can be set to any width. */
import type { Block, Inline } from "../../markup/tree.ts";
import { plainRuns, splitAtUrls } from "../plain.ts";

export function plainAsBlocks(text: string): Block[] {
  return plainRuns(text).flatMap((run): Block[] => {
    if (run.kind === "session") return [{ tag: "doctest_block", text: run.text }];
    if (run.kind === "fixed") return [{ tag: "literal_block", text: run.text }];
    return run.text.split(/\n\s*\n/).map((prose) => ({ tag: "paragraph", children: filled(prose.trim().split("\n")) }));
  });
}

/** Nobody wraps prose narrower than this. */
const NARROWEST_MARGIN = 60;
const OPENS_AN_ITEM = /^(?:[-*+•] |\(?\w{1,2}[.)] |[@:]\w|[\w*]+ ?(?::|--?) )/;

/** A line end stays where the author meant it: before an item, or where the next word would have fitted. */
function filled(lines: readonly string[]): Inline[] {
  return lines.flatMap((line, index) => {
    const above = lines[index - 1];
    const isMeant = OPENS_AN_ITEM.test(line) || `${above} ${line.split(" ", 1)[0]}`.length < NARROWEST_MARGIN;
    const content: Inline[] = above === undefined ? [] : [isMeant ? { tag: "line_break" } : " "];
    splitAtUrls(line, (part, isUrl) => content.push(isUrl ? { tag: "reference", uri: part, children: [part] } : part));
    return content;
  });
}
