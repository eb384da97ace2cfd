/** An object's documentation in the order in which it is read. */

import type { Block, Definition, Inline } from "../../markup/tree.ts";

export interface Description {
  /** What comes before the fields, and what comes after them: notes, examples, references. */
  lead: readonly Block[];
  sections: FieldSection[];
  rest: readonly Block[];
  notes: NoteSection[];
}

export interface NoteSection {
  tag: string;
  label: string;
  isShort: boolean;
  bodies: Block[][];
}

export function isEmpty({ lead, sections, rest, notes }: Description): boolean {
  return lead.length + sections.length + rest.length + notes.length === 0;
}

export interface FieldSection {
  title: string;
  items: FieldItem[];
}

export interface FieldItem {
  /** Empty for a result that has no name. */
  name: Inline[];
  type?: Inline[];
  default?: Inline[];
  body: Block[];
}

export const NO_DESCRIPTION: Description = { lead: [], sections: [], rest: [], notes: [] };

/** For outputs that give fields no layout of their own. */
export function descriptionAsBlocks({ lead, sections, rest, notes }: Description): Block[] {
  const fields = sections.map(({ title, items }): Definition => ({ term: [`${title}:`], children: itemBlocks(items) }));
  const list = (items: Definition[]): Block[] => (items.length > 0 ? [{ tag: "definition_list", items }] : []);
  return [
    ...lead,
    ...list(fields),
    ...rest,
    ...list(notes.map((note) => ({ term: [`${note.label}:`], children: noteBlocks(note) }))),
  ];
}

function itemBlocks(items: readonly FieldItem[]): Block[] {
  const blocks: Block[] = [];
  let list: Definition[] = [];
  for (const { name, type, default: value, body } of items) {
    const details: Inline[] = [
      ...(type ?? []),
      ...(value ? [type ? ", default " : "default ", { tag: "literal" as const, children: value }] : []),
    ];
    const item =
      name.length > 0
        ? { term: name, classifier: details.length > 0 ? details : undefined, children: body }
        : { term: details, children: body };
    if (item.term.length === 0) {
      blocks.push(...body);
      list = [];
    } else if (list.push(item) === 1) {
      blocks.push({ tag: "definition_list", items: list });
    }
  }
  return blocks;
}

/** One value stands as it is; several short ones are joined by commas, and others listed. */
export function noteBlocks({ bodies, isShort }: NoteSection): Block[] {
  if (bodies.length === 1) return bodies.flat();
  const lines = bodies.flatMap(([first, ...more]) =>
    first?.tag === "paragraph" && more.length === 0 ? [first.children] : [],
  );
  if (!isShort || lines.length < bodies.length) return [{ tag: "bullet_list", items: bodies }];
  return [{ tag: "paragraph", children: lines.flatMap((line, index) => (index === 0 ? line : [", ", ...line])) }];
}
