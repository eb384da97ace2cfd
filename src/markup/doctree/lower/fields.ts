/** Takes a docstring's field lists out of its body. */
import type { Block, Field } from "../../tree.ts";
import { append, type Child, childOf, childrenOf, type Element, element, isElement, plainText } from "../node.ts";
import { type Lowering, lowerBlocks } from "./blocks.ts";
import { lowerInlines } from "./inlines.ts";

/** Sphinx's tags that epydoc spells another way. */
const SYNONYMS = new Map(
  Object.entries({
    key: "keyword",
    kwtype: "type",
    paramtype: "type",
    receives: "receive",
    throw: "raise",
    throws: "raise",
    vartype: "type",
    yields: "yield",
    yieldtype: "ytype",
  }),
);

/** epydoc's consolidated fields: the tag that each item gets. */
const CONSOLIDATED = new Map(
  Object.entries({
    arguments: "arg",
    cvariables: "cvar",
    exceptions: "except",
    groups: "group",
    ivariables: "ivar",
    keywords: "keyword",
    parameters: "param",
    types: "type",
    variables: "var",
  }),
);

interface Entry {
  argument: string;
  body: Child[];
  type?: Child[];
  line: number;
}

/** Gives the fields that stay in the body. */
export function liftFields(list: Element, { fields, errors }: Lowering): Element[] {
  if (fields === undefined) return childrenOf(list);
  return childrenOf(list).filter((field) => {
    const name = plainText(childOf(field, "field_name")?.children ?? []);
    const [written = "", ...words] = name.split(/ +/);
    if (written === "") return true;
    const body = childOf(field, "field_body")?.children ?? [];
    const itemTag = CONSOLIDATED.get(name.toLowerCase());
    const items = itemTag === undefined ? undefined : consolidatedEntries(body);
    if (itemTag !== undefined && items === undefined) {
      const message = `'${name}' must hold one list, with a name at the start of each item`;
      errors.push({ message, line: field.line, fatal: false });
    }
    const tag = (items && itemTag) ?? SYNONYMS.get(written.toLowerCase()) ?? written;
    const own = { argument: words.join(" "), body, type: childOf(field, "classifier")?.children, line: field.line };
    for (const entry of items ?? [own]) append(fields, fieldsOf(tag, entry, lowerBlocks(entry.body, { errors })));
    return false;
  });
}

const HEADING = /^(?:examples?|usage|notes?|warnings?|see ?also|references)$/i;

/** The name of a list's last field, if that is empty and meant as the heading of what follows, as `:Example:` often is. */
export function trailingHeading(list: Element): string | undefined {
  const field = list.tag === "field_list" ? childrenOf(list).at(-1) : undefined;
  if (field === undefined || childOf(field, "field_body")?.children.length) return undefined;
  return HEADING.exec(plainText(childOf(field, "field_name")?.children ?? []))?.[0];
}

function fieldsOf(tag: string, { argument, type, line }: Entry, body: Block[]): Field[] {
  const named = argument === "" ? {} : { argument };
  const field = { tag, ...named, body, line };
  if (type === undefined) return [field];
  const typeTag = /^return/i.test(tag) ? "rtype" : /^yield/i.test(tag) ? "ytype" : "type";
  return [field, { tag: typeTag, ...named, body: [{ tag: "paragraph", children: lowerInlines(type) }], line }];
}

function consolidatedEntries(body: readonly Child[]): Entry[] | undefined {
  const [list, ...others] = body.filter((child) => isElement(child));
  const read =
    list?.tag === "bullet_list" ? bulletEntry : list?.tag === "definition_list" ? definitionEntry : undefined;
  if (read === undefined || others.length > 0) return undefined;
  const entries = childrenOf(list).map(read);
  return entries.every((entry) => entry !== undefined) ? entries : undefined;
}

/** A backquoted name, then perhaps `:` or `-`, then text. */
function bulletEntry(item: Element): Entry | undefined {
  const [first, ...blocks] = childrenOf(item);
  const [name, after = "", ...rest] = first?.tag === "paragraph" ? first.children : [];
  if (!isElement(name) || !/^(?:pending_xref|literal|title_reference)$/.test(name.tag)) return undefined;
  const text = typeof after === "string" ? after.trimStart().replace(/^[:-]\s*/, "") : after;
  return { argument: plainText([name]), body: [element("paragraph", [text, ...rest]), ...blocks], line: item.line };
}

function definitionEntry(item: Element): Entry {
  const argument = plainText(childOf(item, "term")?.children ?? []);
  const types = childrenOf(item, "classifier").flatMap((classifier) => [" : ", ...classifier.children]);
  const body = childOf(item, "definition")?.children ?? [];
  return { argument, body, type: types.length === 0 ? undefined : types.slice(1), line: item.line };
}
