/** The ids that Sphinx gives to what it describes. */
import type { DocumentState } from "../../markup/doctree/state.ts";

/** Unlike Docutils' ids, these keep capitals, dots and underscores. */
function cleaned(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\x80-\uffff]/g, "")
    .replace(/[^a-zA-Z0-9._]+/g, "-")
    .replace(/^[-0-9._]+|-+$/g, "");
}

/** `prefix-term`, or the term alone. If that is taken or there is no term, `prefix-0` or `id0`, counting on. */
export function makeId(document: DocumentState, prefix: string, term = ""): string {
  let id = term === "" ? "" : cleaned(prefix === "" ? term : `${prefix}-${term}`);
  if (id === "" || id === prefix || document.ids.has(id)) id = serialId(document, prefix === "" ? "id" : `${prefix}-`);
  document.ids.add(id);
  return id;
}

function serialId({ ids, idCounters }: DocumentState, stem: string): string {
  const key = `serial ${stem}`;
  let count = idCounters.get(key) ?? 0;
  while (ids.has(`${stem}${count}`)) count++;
  idCounters.set(key, count + 1);
  return `${stem}${count}`;
}
