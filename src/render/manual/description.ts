/** An object's description as a manual's blocks. */

import type { Inline } from "../../markup/tree.ts";
import type { Description, FieldItem } from "../../pages/data/description.ts";
import { noteBlocks } from "../../pages/data/description.ts";
import type { BlockLowering } from "./blocks.ts";
import { type Flow, type Term, termList } from "./content.ts";
import { flowing } from "./phrases.ts";

export function loweredDescription(description: Description, lowering: BlockLowering, depth = 0): Flow[] {
  const { lead, sections, rest, notes } = description;
  const field = (title: string, children: Flow[]): Term => ({ term: [flowing(title)], children });
  return [
    ...lowering.flow(lead, depth),
    ...termList(
      "fields",
      sections.map(({ title, items }) => field(title, itemsAsFlow(items, lowering, depth))),
    ),
    ...lowering.flow(rest, depth),
    ...termList(
      "fields",
      notes.map((note) => field(note.label, lowering.flow(noteBlocks(note), depth + 1))),
    ),
  ];
}

function itemsAsFlow(items: readonly FieldItem[], lowering: BlockLowering, depth: number): Flow[] {
  const blocks: Flow[] = [];
  for (const item of items) {
    const [term, children] = [lowering.lower(termOf(item)), lowering.flow(item.body, depth + 2)];
    const last = blocks.at(-1);
    if (term.length === 0) blocks.push(...children);
    else if (last?.tag === "definition_list" && last.role === "items") last.items.push({ term, children });
    else blocks.push(...termList("items", [{ term, children }]));
  }
  return blocks;
}

/** `name (type, default value)`, or the type alone for a result with no name. */
function termOf({ name, type = [], default: value }: FieldItem): Inline[] {
  const details: Inline[] = [
    ...(type.length > 0 ? [{ tag: "emphasis" as const, children: type }] : []),
    ...(value ? [type.length > 0 ? ", default " : "default ", { tag: "literal" as const, children: value }] : []),
  ];
  if (name.length === 0) return details;
  return [{ tag: "strong", children: name }, ...(details.length > 0 ? [" (", ...details, ")"] : [])];
}
