import type { Directive, DirectiveCall, Refusal } from "../doctree/dialect.ts";
import { joinLines, lineOf } from "../doctree/lines.ts";
import { warning } from "../doctree/messages.ts";
import { childOf, childrenOf, type Element, element } from "../doctree/node.ts";
import { entryOf, isMostlyPadding, tableOf } from "../doctree/table.ts";
import { readCsv } from "./csv.ts";
import { addClasses, inlineElement, withCommonOptions } from "./directive.ts";
import { notRead } from "./include.ts";
import { anyText, COMMON_OPTIONS, character, count, flag, lengthOrPercentage, oneOf, someText } from "./options.ts";

function widths(text: string): string | string[] | undefined {
  if (text === "auto" || text === "grid") return text;
  const numbers = text.split(text.includes(",") ? "," : /\s+/).map((number) => number.trim());
  return numbers.every((number) => /^[1-9]\d{0,8}$/.test(number)) ? numbers : undefined;
}

const TABLE_OPTIONS = { ...COMMON_OPTIONS, align: oneOf("left", "center", "right"), width: lengthOrPercentage, widths };
const DATA_OPTIONS = { ...TABLE_OPTIONS, "header-rows": count, "stub-columns": count };

/** Applies the title and the options that all three directives have. */
function finished(call: DirectiveCall, table: Element): Element[] | Refusal {
  const { align, width, widths } = call.options;
  const columns = childrenOf(childOf(table, "tgroup"), "colspec");
  if (Array.isArray(widths) && widths.length !== columns.length) {
    return { refusal: `has ${widths.length} widths for ${columns.length} columns` };
  }
  for (const [index, column] of columns.entries()) {
    if (Array.isArray(widths)) column.attributes.colwidth = Number(widths[index]);
    if (index < Number(call.options["stub-columns"] ?? 0)) column.attributes.stub = true;
  }
  if (align !== undefined) table.attributes.align = align;
  if (width !== undefined) table.attributes.width = width;
  const given = widths === undefined ? [] : [widths === "auto" ? "colwidths-auto" : "colwidths-given"];
  if (call.name !== "table") addClasses(table, given);
  withCommonOptions(call, table);
  if (call.name === "table") addClasses(table, given);
  if (call.argument === "") return [table];
  const [title, ...messages] = inlineElement(call, "title", call.argument);
  table.children.unshift(title);
  return [table, ...messages];
}

function fromRows(call: DirectiveCall, rows: Element[][], givenHeaderRows: number): Element[] | Refusal {
  const headerRows = givenHeaderRows + Number(call.options["header-rows"] ?? 0);
  const columns = rows[0]?.length ?? 0;
  if (headerRows >= rows.length) return { refusal: "has no rows beside its header rows" };
  if (Number(call.options["stub-columns"] ?? 0) >= columns)
    return { refusal: "has no columns beside its stub columns" };
  const widths = new Array<number>(columns).fill(Math.floor(100 / columns));
  return finished(call, tableOf({ widths, rows, headerRows }));
}

const table: Directive = {
  argument: "optional",
  options: TABLE_OPTIONS,
  content: "optional",
  run(call) {
    if (call.content.length === 0) return [empty(call)];
    const [only, ...others] = childrenOf(call.fill(element("container")));
    return only?.tag === "table" && others.length === 0 ? finished(call, only) : { refusal: "must hold one table" };
  },
};

function empty(call: DirectiveCall, problem = `the '${call.name}' directive needs indented content`): Element {
  const message = warning(call.line, problem);
  if (call.scope.document.keepsFaultyText && call.argument !== "")
    message.children = [element("rubric", [call.argument])];
  return message;
}

const listTable: Directive = {
  argument: "optional",
  options: DATA_OPTIONS,
  content: "required",
  run(call) {
    const itemsOf = (holder: Element) =>
      holder.children.length === 1 ? childrenOf(childOf(holder, "bullet_list")) : [];
    const rows = itemsOf(call.fill(element("container"))).map(itemsOf);
    if (rows.length === 0 || rows.some((row) => row.length === 0 || row.length !== rows[0]?.length)) {
      return { refusal: "must hold a bullet list of bullet lists, all of one length" };
    }
    const entries = rows.map((row) => row.map((item) => element("entry", item.children)));
    return fromRows(call, entries, 0);
  },
};

const csvTable: Directive = {
  argument: "optional",
  options: {
    ...DATA_OPTIONS,
    delim: character,
    encoding: someText,
    escape: character,
    file: someText,
    header: anyText,
    keepspace: flag,
    quote: character,
    url: someText,
  },
  content: "optional",
  isVerbatim: true,
  run(call) {
    const { options, scope } = call;
    const path = call.content.length === 0 && options.file !== undefined ? String(options.file) : undefined;
    const file = path === undefined ? undefined : scope.document.host.readFile?.(path, { code: "" }, call.line);
    if (file !== undefined && "refusal" in file) return notRead(call, String(path), file.refusal);
    const content =
      file === undefined
        ? call.content
        : file.text
            .trimEnd()
            .split("\n")
            .map((text, index) => lineOf(text, file.firstNumber + index));
    if (content.length === 0) return [empty(call, (options.file ?? options.url) ? NOT_READ : undefined)];
    const format = {
      delimiter: String(options.delim ?? ","),
      quote: String(options.quote ?? '"'),
      escape: options.escape?.toString(),
      keepsSpace: options.keepspace === true,
    };
    const head = typeof options.header === "string" ? readCsv(options.header, format) : [];
    const body = readCsv(joinLines(content), format);
    if (head === undefined || body === undefined) return { refusal: "has a quoted value that is not properly closed" };
    const rows = [...head, ...body];
    const columns = rows.reduce((most, row) => Math.max(most, row.length), 0);
    if (isMostlyPadding(rows.length, columns, [...content, lineOf(String(options.header ?? ""), 0)])) {
      return { refusal: "has far more cells than text" };
    }
    const entries = rows.map((row, index) => {
      const firstLine = index < head.length ? call.line : (content[0]?.number ?? 0);
      const linesAt = (at: number) =>
        scope.dialect.splitLines(row[at]?.text ?? "", firstLine + (row[at]?.lineOffset ?? 0));
      return Array.from({ length: columns }, (_, at) => entryOf(linesAt(at), scope));
    });
    return fromRows(call, entries, head.length);
  },
};

const NOT_READ = "the table is left out, because this markup may not read files or URLs";

export const TABLE_DIRECTIVES: Record<string, Directive> = { "csv-table": csvTable, "list-table": listTable, table };
