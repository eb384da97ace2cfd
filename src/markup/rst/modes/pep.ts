/** Python Enhancement Proposals, as PEP 1 and PEP 12 lay them down. */
import { nearestName } from "../../../model/nearest.ts";
import { pepAddress, rfcAddress } from "../../directives/roles/standard.ts";
import { mayPrecedeStart } from "../../doctree/characters.ts";
import { quoted, warning } from "../../doctree/messages.ts";
import { type Child, type Element, element, plainText } from "../../doctree/node.ts";
import { STANDARD_TRANSFORMS } from "../../doctree/transforms/index.ts";
import type { BlockInput, RstDialect, TextRule } from "../dialect.ts";
import { SPHINX } from "../dialects/sphinx.ts";
import { parseInline } from "../inline/parse-inline.ts";
import { entitle, type Header, headerBlock, headerTable } from "./headers.ts";

const REQUIRED = ["PEP", "Title", "Author", "Status", "Type", "Created"];
const OPTIONAL =
  "Sponsor PEP-Delegate Discussions-To Topic Requires Python-Version Post-History Replaces Superseded-By Resolution";
/** PEP 1 no longer lists these, but published PEPs have them. */
const RETIRED = "Version Last-Modified Content-Type BDFL-Delegate Replaced-By";
const KEYS = [...REQUIRED, ...`${OPTIONAL} ${RETIRED}`.split(" ")];
const CHOICES = new Map([
  ["Status", "Draft Active Accepted Provisional Deferred Rejected Withdrawn Final Superseded".split(" ")],
  ["Type", ["Standards Track", "Informational", "Process"]],
]);
const LISTS_PEPS = /^(?:Requires|Replaces|Superseded-By|Replaced-By)$/;

function problemOf({ name, value }: Header, earlier: ReadonlySet<string>): string | undefined {
  if (!KEYS.includes(name)) {
    const nearest = nearestName(name, KEYS);
    return `a PEP has no header ${quoted(name)}${nearest === undefined ? "" : `. Did you mean '${nearest}'?`}`;
  }
  if (earlier.has(name)) return `the header '${name}' is given twice`;
  if (value === "" && REQUIRED.includes(name)) return `the header '${name}' is empty`;
  const choices = CHOICES.get(name);
  if (choices?.includes(value) === false) return `'${name}' must be one of ${choices.join(", ")}; not ${quoted(value)}`;
  if (name === "PEP" && !/^\d{1,4}$/.test(value)) return `'PEP' must be a number up to 9999, not ${quoted(value)}`;
  if (LISTS_PEPS.test(name) && !/^[\d,\s]*$/.test(value)) return `'${name}' must list the numbers of PEPs`;
  if (name === "Created" && !/^\d{1,2}-[A-Z][a-z]{2}-\d{4}\b/.test(value))
    return `'Created' must be a date such as 14-Aug-2001, not ${quoted(value)}`;
  return undefined;
}

function checked(headers: readonly Header[], line: number): Element[] {
  if (headers.length === 0) return [warning(line, "a PEP must start with its headers, the first being 'PEP: number'")];
  const seen = new Set<string>();
  const messages = headers.flatMap((header) => {
    const problem = problemOf(header, seen);
    seen.add(header.name);
    return problem === undefined ? [] : [warning(header.line, problem)];
  });
  const missing = REQUIRED.filter((name) => !seen.has(name));
  return [...missing.map((name) => warning(line, `the header '${name}' is missing`)), ...messages];
}

function contentOf({ name, value, line }: Header, input: BlockInput, messages: Element[]): Child[] {
  if (LISTS_PEPS.test(name)) {
    const link = (digits: string): Element => element("reference", [digits], { refuri: pepAddress(Number(digits)) });
    return value.split(/\b(\d{1,4})\b/).map((part, index) => (index % 2 === 1 ? link(part) : part));
  }
  const content = parseInline(value, line, input);
  messages.push(...content.messages);
  return content.children;
}

const preamble = headerBlock((headers, input, first) => {
  const messages = checked(headers, first.number);
  if (headers.length === 0) return messages;
  const rows = headers.map((header): [string, Child[]] => [header.name, contentOf(header, input, messages)]);
  const wordsOf = (key: string): string => plainText(rows.find(([name]) => name === key)?.[1] ?? []);
  const title = [wordsOf("PEP") && `PEP ${wordsOf("PEP")}`, wordsOf("Title")].filter(Boolean).join(" – ");
  return [element("title", [title]), headerTable(rows), ...messages];
});

const MENTION = /(?:PEP[ \n]+(\d{1,4})|RFC[- \n]?([1-9]\d{0,4}))\b(?![.,]\d)/g;

/** `PEP 8` and `RFC 2822`, written with no markup. */
const numberedDocuments: TextRule = (text) => {
  const pieces: Child[] = [];
  let from = 0;
  for (const { 0: mention, 1: pep, 2: rfc, index } of text.matchAll(MENTION)) {
    if (!mayPrecedeStart(text[index - 1])) continue;
    const refuri = pep === undefined ? rfcAddress(Number(rfc)) : pepAddress(Number(pep));
    pieces.push(text.slice(from, index), element("reference", [mention], { refuri }));
    from = index + mention.length;
  }
  return [...pieces, text.slice(from)].filter((piece) => piece !== "");
};

/** PEPs are built with Sphinx, so they may use its roles and directives. */
export const PEP: RstDialect = {
  ...SPHINX,
  blocks: [preamble, ...SPHINX.blocks],
  textRules: [...SPHINX.textRules, numberedDocuments],
  transforms: [...STANDARD_TRANSFORMS, ({ document }) => entitle(document.root)],
};
