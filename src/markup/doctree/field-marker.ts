interface FieldMarker {
  /** As written, escapes included. */
  name: string;
  length: number;
}

/** Reads `:name:` at the start of a line. A colon before a backquote belongs to a role, so there it is no field. */
export function fieldMarker(text: string): FieldMarker | undefined {
  if (text[0] !== ":" || text[1] === ":" || text[1] === " ") return undefined;
  for (let at = 1; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === ":") {
      const next = text[at + 1] ?? " ";
      if (next === "`" || (next === " " && text[at - 1] === " ")) return undefined;
      if (next === " ") return { name: text.slice(1, at), length: text.length - text.slice(at + 1).trimStart().length };
    }
  }
  return undefined;
}
