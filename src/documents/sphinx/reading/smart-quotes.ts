/** Typographic quotes, dashes and ellipses, as Sphinx's `smartquotes` gives them. */
import { childrenOf, type Element, plainText } from "../../../markup/doctree/node.ts";
import type { Transform } from "../../../markup/doctree/transforms/transform.ts";
import type { SphinxProject } from "../project.ts";

/** Opening and closing double quotes, then single ones. */
const QUOTES: Record<string, string> = {
  cs: "„“‚‘",
  de: "„“‚‘",
  es: "«»“”",
  fr: "«»“”",
  it: "«»“”",
  pl: "„”«»",
  ru: "«»„“",
  sv: "””’’",
  uk: "«»„“",
};
const WITHOUT_SMART_QUOTES = /^(?:ja|zh)/;

const VERBATIM = /^(?:literal|math|raw|html|doctest|comment|option_group|graph|field_name|substitution_)/;
const TEXT_BLOCK = /^(?:paragraph|title|subtitle|rubric|term|classifier|caption|line|attribution)$/;
const TYPE_FIELD = /^\w*type\b/;
const MAY_CHANGE = /["']|--|\. ?\./;
const BEFORE_OPENING = /^$|[\s([{–—\-/“‘„«]/;

function isVerbatim(node: Element): boolean {
  const { tag, attributes, children } = node;
  if (tag === "field") return TYPE_FIELD.test(plainText(childrenOf(node)[0]?.children ?? []));
  if (tag === "reference") return children[0] === attributes.refuri;
  return VERBATIM.test(tag) || attributes.isVerbatim === true || attributes.role === "key";
}

export function smartQuotes({ settings, configuration }: SphinxProject): Transform {
  if (!settings.smartquotes || WITHOUT_SMART_QUOTES.test(settings.language)) return () => {};
  const marks = QUOTES[settings.language.slice(0, 2)] ?? "“”‘’";
  const action = String(configuration.raw.smartquotes_action ?? "qDe");
  const replacements: Record<string, string | undefined> = {
    ...(action.includes("D") && { "---": "—", "--": "–" }),
    ...(action.includes("d") && { "---": "–", "--": "—" }),
    ...(action.includes("e") && { "...": "…", ". . .": "…" }),
  };
  let previous = "";
  const quote = (mark: string, before: string, after: string): string => {
    if (!action.includes("q")) return mark;
    const isApostrophe = /^\d\ds/.test(after) || (/[\p{L}\p{N}]/u.test(before) && /^\p{L}/u.test(after));
    if (mark === "'" && isApostrophe) return "’";
    const opens = (BEFORE_OPENING.test(before) || (/["']/.test(before) && /^\w/.test(after))) && !/^\s/.test(after);
    return marks.charAt((mark === '"' ? 0 : 2) + (opens ? 0 : 1));
  };
  const educated = (text: string): string =>
    text.replace(/["']|---?|\.\.\.|\. \. \./g, (found, at: number) =>
      found.length > 1
        ? (replacements[found] ?? found)
        : quote(found, text[at - 1] ?? previous, text.slice(at + 1, at + 4)),
    );
  const visit = (node: Element): void => {
    if (TEXT_BLOCK.test(node.tag)) previous = "";
    const { children } = node;
    for (let index = 0; index < children.length; index++) {
      const child = children[index] ?? "";
      if (typeof child === "string") {
        if (MAY_CHANGE.test(child)) children[index] = educated(child);
        previous = child.at(-1) ?? previous;
      } else if (isVerbatim(child)) previous = "x";
      else visit(child);
    }
  };
  return ({ document }) => visit(document.root);
}
