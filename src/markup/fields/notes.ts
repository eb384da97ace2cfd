/** The fields that only label a piece of text, such as `@author` and `@since`. */

export interface NoteKind {
  /** The first is its proper tag. */
  tags: readonly string[];
  label: string;
  plural: string;
  /** Several values are joined by commas rather than listed. */
  isShort: boolean;
  /** The variables of a module or class that say the same. */
  variables: readonly string[];
}

function note(tags: string, labels: string, more: { short?: true; variables?: true } = {}): NoteKind {
  const [label = "", plural = label] = labels.split("/");
  const names = tags.split(" ");
  const variables = more.variables ? names.map((name) => `__${name}__`) : [];
  return { tags: names, label, plural, isShort: more.short === true, variables };
}

/** In the order in which they are shown. */
export const NOTE_KINDS: readonly NoteKind[] = [
  note("deprecated depreciated", "Deprecated", { variables: true }),
  note("version", "Version", { variables: true }),
  note("date", "Date", { variables: true }),
  note("status", "Status"),
  note("author authors", "Author/Authors", { short: true, variables: true }),
  note("credits", "Credits", { short: true, variables: true }),
  note("contact", "Contact/Contacts", { short: true, variables: true }),
  note("organization org", "Organization/Organizations"),
  note("copyright (c)", "Copyright", { variables: true }),
  note("license", "License", { variables: true }),
  note("bug", "Bug/Bugs"),
  note("warning warn", "Warning/Warnings"),
  note("attention", "Attention"),
  note("note", "Note/Notes"),
  note("requires require requirement", "Requires"),
  note("precondition precond", "Precondition/Preconditions"),
  note("postcondition postcond", "Postcondition/Postconditions"),
  note("invariant", "Invariant"),
  note("since", "Since"),
  note("change changed", "Change Log"),
  note("see seealso", "See Also", { short: true }),
  note("todo", "To Do"),
  note("permission permissions", "Permission/Permissions"),
  note("example examples", "Example/Examples"),
];

/** From `@newfield tag: Label, Plural, short`. */
export function customNoteKind(tags: readonly string[], definition: string): NoteKind {
  const [label = "", plural, option] = definition.split(",").map((part) => part.trim());
  const lowered = tags.map((tag) => tag.toLowerCase());
  const variables = lowered.map((tag) => `__${tag}__`);
  return { tags: lowered, label, plural: plural || label, isShort: option === "short", variables };
}
