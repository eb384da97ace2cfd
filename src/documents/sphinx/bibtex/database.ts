/** Reads the entries of a BibTeX file into plain text. */

export interface BibEntry {
  type: string;
  key: string;
  /** By name, in lower case. Braces are kept, since they group the words of a name. */
  fields: Map<string, string>;
}

export interface Person {
  first: string;
  last: string;
}

const ACCENTS: Record<string, string> = {
  "`": "\u0300",
  "'": "\u0301",
  "^": "\u0302",
  "~": "\u0303",
  "=": "\u0304",
  ".": "\u0307",
  '"': "\u0308",
  u: "\u0306",
  r: "\u030a",
  H: "\u030b",
  v: "\u030c",
  c: "\u0327",
  k: "\u0328",
};
const LETTERS = new Map(Object.entries({ ss: "ß", o: "ø", O: "Ø", l: "ł", L: "Ł", ae: "æ", aa: "å", AA: "Å", i: "i" }));

/** Other commands lose their name and keep their argument. */
export function withoutTex(text: string): string {
  return text
    .replace(
      /\\([`'^~=."]|[urHvck](?=[ {]))\s*\{?\\?([a-zA-Z])/g,
      (_, mark: string, letter: string) => letter + ACCENTS[mark],
    )
    .replace(/(?<!\\)~/g, " ")
    .replace(
      /\\([a-zA-Z]+)( ?\{)? ?/g,
      (_, name: string, brace?: string) => LETTERS.get(name) ?? (brace ? "" : `${name} `),
    )
    .replace(/\\(.)|[{}]/g, "$1")
    .replace(/---?/g, (dashes) => (dashes.length === 2 ? "–" : "—"))
    .replace(/\s+/g, " ")
    .trim()
    .normalize();
}

/** Splits where `separator` matches outside all braces. */
function splitOutsideBraces(text: string, separator: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: found, index } of text.matchAll(new RegExp(`[{}]|${separator}`, "g"))) {
    if (found === "{" || found === "}") depth += found === "{" ? 1 : -1;
    else if (depth === 0) {
      parts.push(text.slice(start, index));
      start = index + found.length;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter((part) => part !== "");
}

/** The authors, or else the editors. Each is written `First Last` or `Last, First`. */
export function peopleOf({ fields }: BibEntry): Person[] {
  return splitOutsideBraces(fields.get("author") ?? fields.get("editor") ?? "", "\\sand\\s").map((name) => {
    const [before = "", ...after] = splitOutsideBraces(name, ",");
    const words = splitOutsideBraces(before, "\\s");
    const [first, last] = after.length > 0 ? [after.at(-1), before] : [words.slice(0, -1).join(" "), words.at(-1)];
    return { first: withoutTex(first ?? ""), last: withoutTex(last ?? "") };
  });
}

/** What is malformed ends its entry, which keeps the fields before it. */
export function readBibtex(text: string): BibEntry[] {
  const strings = new Map<string, string>();
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found !== null) at = pattern.lastIndex;
    return found;
  };
  const piece = (): string => {
    const [, opening, word = ""] = take(/\s*(?:([{"])|([^\s,#})]+))/y) ?? [];
    if (opening === undefined) return strings.get(word.toLowerCase()) ?? word;
    const start = at;
    for (let depth = 0; at < text.length && (depth > 0 || text[at] !== (opening === "{" ? "}" : '"')); at++)
      depth += Number(text[at] === "{") - Number(text[at] === "}");
    return text.slice(start, at++);
  };
  const fieldsInto = (fields: Map<string, string>): Map<string, string> => {
    for (let name = take(/[\s,]*([\w:.+-]+)\s*=/y); name !== null; name = take(/[\s,]*([\w:.+-]+)\s*=/y)) {
      let value = piece();
      while (take(/\s*#/y)) value += piece();
      fields.set(name[1]?.toLowerCase() ?? "", value);
    }
    return fields;
  };
  const entries: BibEntry[] = [];
  for (let head = take(/@(\w+)\s*[{(]/g); head !== null; head = take(/@(\w+)\s*[{(]/g)) {
    const type = head[1]?.toLowerCase() ?? "";
    if (type === "string") fieldsInto(strings);
    else if (type !== "comment" && type !== "preamble")
      entries.push({ type, key: take(/\s*([^\s,]*)/y)?.[1] ?? "", fields: fieldsInto(new Map()) });
  }
  return entries;
}
