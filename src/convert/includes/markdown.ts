/** MyST's `{include}` and `{literalinclude}`, and the `--8<--` of MkDocs. */
import type { Attributes } from "../../markup/doctree/node.ts";
import { fenceTracker } from "../../markup/sections/lines.ts";
import type { Document, MarkupError } from "../../markup/tree.ts";
import { replaceInlines } from "../../markup/walk.ts";
import type { Includes } from "./includes.ts";

const DIRECTIVE = /^( *)(?:`{3,}|:{3,}) *\{(include|literalinclude)\} +(\S.*)$/;
const OPTION = /^:?([\w-]+):(?: +(.*))?$/;
const FENCE_END = /^(?:`{3,}|:{3,})$/;
const SNIPPET = /^( *)-+8<-+ +"([^"]+)"$/;

interface Row {
  text: string;
  number: number;
}

interface Request {
  indent: string;
  path: string;
  options: Attributes;
  /** How many rows it takes up. */
  length: number;
}

/** Parses the text with what it includes. Lines are then numbered as `includes` numbers them. */
export function parseWithIncludes(text: string, includes: Includes, parse: (text: string) => Document): Document {
  const errors: MarkupError[] = [];
  const rows = expanded(rowsOf(text, 1), includes, errors);
  const document = parse(rows.map((row) => row.text).join("\n"));
  const numberOf = (line: number): number => rows[line - 1]?.number ?? line;
  replaceInlines(document.body, (node) =>
    node.tag === "cross_reference" && node.line !== undefined ? { ...node, line: numberOf(node.line) } : node,
  );
  return {
    ...document,
    errors: [...errors, ...document.errors.map((each) => ({ ...each, line: numberOf(each.line) }))],
  };
}

function rowsOf(text: string, firstNumber: number): Row[] {
  return text.split("\n").map((row, index) => ({ text: row, number: firstNumber + index }));
}

function expanded(rows: readonly Row[], includes: Includes, errors: MarkupError[]): Row[] {
  const isFenced = fenceTracker();
  const result: Row[] = [];
  for (let at = 0, row = rows[0]; row !== undefined; row = rows[at]) {
    const request = snippetAt(row, isFenced("")) ?? (isFenced("") ? undefined : directiveAt(rows, at));
    at += request?.length ?? 1;
    if (request === undefined) {
      isFenced(row.text);
      result.push(row);
      continue;
    }
    for (const { text, number } of rowsFor(request, row.number, includes, errors))
      result.push({ text: request.indent + text, number });
  }
  return result;
}

/** Within a fence it is code, which the fence around it already shows as such. */
function snippetAt({ text }: Row, isFenced: boolean): Request | undefined {
  const [, indent = "", path] = SNIPPET.exec(text.trimEnd()) ?? [];
  return path === undefined
    ? undefined
    : { indent, path, options: { isFromRoot: true, ...(isFenced && { code: "" }) }, length: 1 };
}

function directiveAt(rows: readonly Row[], start: number): Request | undefined {
  const [, indent = "", name, path] = DIRECTIVE.exec(rows[start]?.text.trimEnd() ?? "") ?? [];
  if (path === undefined) return undefined;
  const options: Attributes = {};
  let at = start + 1;
  for (; at < rows.length; at++) {
    const text = rows[at]?.text.trim() ?? "";
    const [, option, value = ""] = OPTION.exec(text) ?? [];
    if (option !== undefined) options[option] = value;
    else if (text !== "" && text !== "---") break;
  }
  if (!FENCE_END.test(rows[at]?.text.trim() ?? "")) return undefined;
  if (name === "literalinclude" || "code" in options) options.literal = "";
  return { indent, path, options, length: at + 1 - start };
}

function rowsFor({ path, options }: Request, number: number, includes: Includes, errors: MarkupError[]): Row[] {
  const included = includes.read(path, options, number);
  if ("refusal" in included) {
    errors.push({ message: `'${path}' is left out, because ${included.refusal}`, line: number, fatal: false });
    return [{ text: `\`\` ${path} \`\``, number }];
  }
  const rows = rowsOf(included.text.trimEnd(), included.firstNumber);
  if (!("literal" in options)) return "code" in options ? rows : expanded(rows, includes, errors);
  const longest = (included.text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = "`".repeat(longest + 1);
  return [{ text: `${fence}${options.code || included.language}`, number }, ...rows, { text: fence, number }];
}
