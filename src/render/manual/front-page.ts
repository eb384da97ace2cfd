/** The way into a manual that is a folder of files. */

import { type Flow, type Manual, paragraph, styled, type Term, type Topic, termList } from "./content.ts";
import { bareTopic } from "./topics.ts";

export function frontPageOf({ name, version, summary, facts, chapters }: Manual): Topic {
  const row = ({ kind, id, title, summary }: Topic): Term => ({
    term: [{ tag: "cross_reference", target: id, children: [kind === "guide" ? title : styled("literal", title)] }],
    children: summary.length > 0 ? [{ tag: "paragraph", children: summary }] : [],
  });
  const topics = chapters.map(({ topic }) => topic);
  const guides = topics.filter(({ kind }) => kind === "guide");
  const overviews = {
    Guides: guides.some(({ depth }) => depth) ? nested(guides, 0, row) : termList("brief", guides.map(row)),
    Modules: termList("brief", topics.filter(({ kind }) => kind === "module").map(row)),
  };
  const groups = Object.entries(overviews).flatMap(([title, overview]) =>
    overview.length > 0 ? [{ title, overview, members: [] }] : [],
  );
  const body: Flow[] = [
    ...(summary ? [paragraph(summary)] : []),
    ...termList("fields", [...(version ? [{ term: ["Version"], children: [paragraph(version)] }] : []), ...facts]),
  ];
  return { ...bareTopic("index", name), body, groups };
}

/** Each guide at `depth` is followed by those below it. */
function nested(guides: readonly Topic[], depth: number, row: (topic: Topic) => Term): Flow[] {
  const starts = guides.flatMap((guide, at) => (at === 0 || (guide.depth ?? 0) <= depth ? at : []));
  const items = starts.map((start, index) => {
    const [first, ...below] = guides.slice(start, starts[index + 1]);
    return first === undefined ? [] : [paragraph(...row(first).term), ...nested(below, depth + 1, row)];
  });
  return items.length === 0 ? [] : [{ tag: "bullet_list", items }];
}
