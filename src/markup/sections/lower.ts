/** What each kind of section becomes, once a style has found its lines. */
import type { Inline } from "../tree.ts";
import type { Meaning } from "./headings.ts";
import { dedent, description, type Entry, entriesOf, indentOf, isBlank, joinLines, type Line } from "./lines.ts";
import { dividingColon, exceptionNames, referenceTo } from "./names.ts";
import type { Item, SectionContent, SectionWriter } from "./writer.ts";

export interface Section {
  title: string;
  meaning: Meaning;
  lines: Line[];
}

/** How a style writes its entries. */
export interface EntrySyntax {
  /** Undefined for an entry that is prose. */
  variable(entry: Entry): Item | undefined;
  results(lines: Line[]): Item[];
}

export function lowerSection(
  { title, meaning, lines: indented }: Section,
  syntax: EntrySyntax,
  writer: SectionWriter,
): void {
  const lines = dedent(indented);
  switch (meaning.holds) {
    case "variables":
      lowerVariables(lines, meaning.tag, syntax, writer);
      break;
    case "results":
      for (const item of syntax.results(lines)) writer.addField(meaning.tag, item);
      break;
    case "exceptions":
      lowerExceptions(lines, meaning.tag, writer);
      break;
    case "members":
      writer.addSection(title, definitions(lines, memberTerm));
      break;
    case "see-also":
      writer.addAdmonition("seealso", title, definitions(lines, linkedTerm));
      break;
    case "admonition":
      writer.addAdmonition(meaning.kind, title, { lines });
      break;
    case "examples":
      writer.addSection(title, isBareCode(lines) ? { code: joinLines(lines) } : { lines });
      break;
    case "prose":
      writer.addSection(title, { lines });
  }
}

/** Prose among the entries goes to the body. */
function lowerVariables(lines: Line[], tag: string, syntax: EntrySyntax, writer: SectionWriter): void {
  let prose: Line[] = [];
  for (const entry of entriesOf(lines)) {
    const item = continuesParagraph(prose, entry) ? undefined : syntax.variable(entry);
    if (item === undefined) for (const line of [entry.head, ...entry.rest]) prose.push(line);
    else {
      writer.addProse(prose);
      prose = [];
      if (item.name !== "None" || item.type || item.description.length > 0) writer.addField(tag, item);
    }
  }
  writer.addProse(prose);
}

/** The last line of a paragraph may be one word, and still is no name. */
function continuesParagraph(prose: readonly Line[], { head, rest }: Entry): boolean {
  return !isBlank(prose.at(-1)) && !head.text.includes(":") && rest.every(isBlank);
}

/** A section that names no exception is one description. Other prose after the entries goes to the body. */
function lowerExceptions(lines: Line[], tag: string, writer: SectionWriter): void {
  const items: Item[] = [];
  let prose: Line[] = [];
  for (const entry of entriesOf(lines)) {
    const { text, number: line } = entry.head;
    const item = continuesParagraph(prose, entry) ? undefined : exception(entry);
    const previous = items.at(-1)?.description;
    if (item !== undefined) items.push(item);
    else if (previous?.at(-1)?.number === line - 1) for (const more of description(text, entry)) previous.push(more);
    else for (const more of [entry.head, ...entry.rest]) prose.push(more);
    if (item !== undefined && prose.length > 0) {
      writer.addProse(prose);
      prose = [];
    }
  }
  if (items.length > 0) writer.addProse(prose);
  else if (lines[0] !== undefined) items.push({ description: lines, line: lines[0].number });
  for (const item of items) writer.addField(tag, item);
}

/** `Name`, `Name: description` or `NameError if …`. */
function exception(entry: Entry): Item | undefined {
  const text = entry.head.text.replace(/^[-*] /, "");
  const colon = dividingColon(text);
  const [first = ""] = text.split(" ", 1);
  const isNamedInSentence = /(?:Error|Exception|Warning)`{0,2}$/.test(first);
  for (const end of [colon < 0 ? text.length : colon, ...(isNamedInSentence ? [first.length] : [])]) {
    const name = exceptionNames(text.slice(0, end));
    if (name === undefined) continue;
    return { name, description: description(text.slice(end + 1).trim(), entry), line: entry.head.number };
  }
  return undefined;
}

type TermReader = (head: string, line: number) => Inline[] | undefined;

/** `names : description` entries, unless the section is prose. */
function definitions(lines: Line[], readTerm: TermReader): SectionContent {
  const found: { term: Inline[]; lines: Line[] }[] = [];
  for (const entry of entriesOf(lines)) {
    const { text, number } = entry.head;
    const colon = dividingColon(text);
    const head = (colon < 0 ? text : text.slice(0, colon)).trim();
    const term = readTerm(head, number);
    const said = description(colon < 0 ? "" : text.slice(colon + 1).trim(), entry);
    // An entry whose head is a phrase or an outside link keeps its markup, and has no term.
    if (term === undefined) found.push({ term: [], lines: description(text, entry) });
    else found.push({ term, lines: said });
  }
  const isProse = found.length === 0 || found.filter(({ term }) => term.length === 0).length * 2 > found.length;
  return isProse ? { lines } : { definitions: found };
}

function linkedTerm(head: string, line: number): Inline[] | undefined {
  const term: Inline[] = [];
  for (const name of head.replace(/[,.]$/, "").split(",")) {
    const reference = referenceTo(name.trim(), line);
    if (reference === undefined) return undefined;
    if (term.length > 0) term.push(", ");
    term.push(reference);
  }
  return term;
}

function memberTerm(head: string, line: number): Inline[] | undefined {
  const [, name = "", signature] = /^([^( ]+) ?(\(.*)?$/.exec(head) ?? [];
  const reference = referenceTo(name, line);
  if (reference === undefined) return undefined;
  const link = { ...reference, isGuess: true };
  return signature === undefined ? [link] : [link, { tag: "literal", children: [signature] }];
}

const STATEMENT =
  /^(?:[\w.]+\(|[\w.[\], ]{1,80} [-+]?= |(?:import|from|def|class|async|await) [\w.]|[#@)\]}])|^(?:with|for|if|try)\b.*:$/;

/** An example that is all Python, with no prompt or fence to say so. */
function isBareCode(lines: readonly Line[]): boolean {
  const atMargin = lines.filter((line) => !isBlank(line) && indentOf(line) === 0);
  return atMargin.some(({ text }) => !text.startsWith("#")) && atMargin.every(({ text }) => STATEMENT.test(text));
}
