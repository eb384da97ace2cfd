/** The way into a manual that is a folder of files. */

import { type Flow, type Manual, paragraph, styled, type Term, type Topic, termList } from "./content.ts";
import { bareTopic } from "./topics.ts";

export function frontPageOf({ name, version, summary, facts, chapters }: Manual): Topic {
  const row = ({ kind, id, title, summary }: Topic): Term => ({
    term: [{ tag: "cross_reference", target: id, children: [kind === "guide" ? title : styled("literal", title)] }],
    children: summary.length > 0 ? [{ tag: "paragraph", children: summary }] : [],
  });
  const groups = Object.entries({ guide: "Guides", module: "Modules" }).flatMap(([kind, title]) => {
    const overview = termList(
      "brief",
      chapters.flatMap(({ topic }) => (topic.kind === kind ? [row(topic)] : [])),
    );
    return overview.length > 0 ? [{ title, overview, members: [] }] : [];
  });
  const body: Flow[] = [
    ...(summary ? [paragraph(summary)] : []),
    ...termList("fields", [...(version ? [{ term: ["Version"], children: [paragraph(version)] }] : []), ...facts]),
  ];
  return { ...bareTopic("index", name), body, groups };
}
