/** Signatures that are written as text: `name(a[, b]) -> result` at the top of a docstring. */
import type { Parameter, Signature } from "../model/outline.ts";
import { parameters } from "./headers.ts";
import { inside, SyntaxFault, split, tokenize } from "./tokens.ts";

const MAX_LENGTH = 2000;
const MAX_SIGNATURES = 50;

/** The signatures with which a docstring opens, and how many of its lines they take. */
export function signatureLines(
  docstring: string,
  name: string,
): { signatures: Signature[]; lines: number } | undefined {
  const signatures: Signature[] = [];
  let rest = docstring;
  while (signatures.length < MAX_SIGNATURES) {
    const opening = /^\s?(?:\w+\.)*(\w+)\(/.exec(rest);
    if (opening?.[1] !== name) break;
    const tokens = tokenize(rest, opening[0].length - 1, Math.min(rest.length, MAX_LENGTH));
    const closer = tokens[(tokens[0]?.span ?? 0) - 1];
    const tail = closer?.text === ")" ? /^[ \t]*(?:--?> *(\S.*))?(?:\n|$)/.exec(rest.slice(closer.end)) : null;
    const found = closer && tail && parseParameters(rest.slice(opening[0].length, closer.start));
    if (!found) break;
    signatures.push({ parameters: found, returns: tail[1]?.trim() });
    rest = rest.slice(closer.end + tail[0].length);
    // A description in the place of a result may go on, indented.
    if (readsAsProse(tail[1] ?? "")) rest = rest.replace(/^(?: {2,}\S.*\n)+/, "");
  }
  if (signatures.length === 0) return undefined;
  const taken = docstring.slice(0, docstring.length - rest.replace(/^\n+/, "").length);
  return { signatures, lines: taken.split("\n").length - (taken.endsWith("\n") ? 1 : 0) };
}

/** Whether what follows an arrow is a sentence rather than a type such as `list of str`. */
export function readsAsProse(returns: string): boolean {
  const unbracketed = returns.replace(/^([^[(]*)[[(].*[\])]/, "$1");
  return unbracketed.replace(/ (?:or|of|\|) /g, "").split(/\s+/).length > 2 || / --? /.test(returns);
}

/** What stands between a signature's brackets. A parameter in square brackets is optional, with `...` for a default. */
export function parseParameters(written: string): Parameter[] | undefined {
  const { text, types } = withCTypesApart(written);
  const found = pythonParameters(text);
  return types.size === 0
    ? found
    : found?.map((each) => ({ ...each, annotation: types.get(each.name) ?? each.annotation }));
}

/** Cython writes `Schema schema`, `const char *path` or `double[:] values not None`. */
const C_DECLARATION =
  /^((?:(?:const|unsigned|signed|long|short) )*[A-Za-z_][\w.]*(?: complex)?(?: ?\[[^=]*\])?(?: ?[*&]+ ?| ))([A-Za-z_]\w*)(?: (?:not|or) None)?(?=$| ?[=:])/;

function withCTypesApart(written: string): { text: string; types: Map<string, string> } {
  const types = new Map<string, string>();
  const parts = split(tokenize(written), ",").map((tokens) => {
    const part = written.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0);
    const [whole, type = "", name = ""] = C_DECLARATION.exec(part) ?? [];
    if (whole === undefined) return part.replace(/^(\w+) (?:not|or) None\b/, "$1");
    if (!part.slice(whole.length).trimStart().startsWith(":")) types.set(name, type.trim());
    return name + part.slice(whole.length);
  });
  return { text: parts.join(", "), types };
}

function pythonParameters(text: string): Parameter[] | undefined {
  const tokens = tokenize(text);
  const optional = new Set<string>();
  const brackets = new Set<number>();
  for (const [index, token] of tokens.entries()) {
    if (token.text !== "[" || !opensOption(tokens[index - 1]?.text, tokens[index + 1]?.text)) continue;
    brackets.add(token.start).add(tokens[index + token.span - 1]?.start ?? -1);
    for (const [first] of split(inside(tokens, index), ",")) optional.add(first?.text ?? "");
  }
  const bare = text
    .replace(/[[\]]/g, (bracket, at: number) => (brackets.has(at) ? " " : bracket))
    // `stop[, step,], dtype` is left with two commas.
    .replace(/,\s+,/g, ",")
    .replace(/,\s*\.\.\.\s*(?=,|$)/, ", *args");
  try {
    const found = parameters(bare, tokenize(bare));
    const isOptional = ({ name, kind }: Parameter): boolean => optional.has(name) && !kind.startsWith("var-");
    return found.map((parameter) =>
      isOptional(parameter) ? { ...parameter, default: parameter.default ?? "..." } : parameter,
    );
  } catch (fault) {
    if (fault instanceof SyntaxFault) return undefined;
    throw fault;
  }
}

/** Unlike the bracket of `x: list[int]` or `x=[]`. */
function opensOption(before: string | undefined, after: string | undefined): boolean {
  return after === "," || before === undefined || before === ",";
}
