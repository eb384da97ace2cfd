/** Turns imports that a module's `__getattr__` or `lazy_loader` defers into ordinary import statements. */
import type { Statement } from "../model/outline.ts";
import { type Expression, parseExpression } from "./expression.ts";
import { simpleStatement } from "./simple-statements.ts";
import type { SourceLines } from "./source-lines.ts";
import { asWritten, SyntaxFault, split, type Token } from "./tokens.ts";
import { isDottedName, isName } from "./words.ts";

/**
 * The imports in a module's `__getattr__` (lines `from` to `to`) whose names also appear there as strings.
 * A `__getattr__` that warns is taken to serve deprecated names, and is skipped.
 */
export function importsOnDemand(source: SourceLines, from: number, to: number): Statement[] {
  const lines = source.lines.slice(from, to).filter(({ error }) => error === undefined);
  const body = lines.map((line) => ({ line, tokens: source.tokens(line) }));
  const all = body.flatMap(({ tokens }) => tokens);
  if (all.some(({ kind, text }) => kind === "name" && /warn|deprecat/i.test(text))) return [];
  const quoted = new Set(all.filter(({ kind }) => kind === "string").map(({ text }) => text.slice(1, -1)));
  const imports = body
    .flatMap(({ line, tokens }) => (tokens[0]?.text === "from" ? statementsOrNone(source.text, tokens, line.line) : []))
    .filter((statement) => statement.kind === "from" && quoted.has(statement.alias ?? statement.name));
  // Like imports under `TYPE_CHECKING`, they do not run when the module is imported.
  return imports.length === 0 ? [] : [{ kind: "if", branches: [{ test: "TYPE_CHECKING", body: imports }] }];
}

/** Faults in a function's body are not reported. */
function statementsOrNone(text: string, tokens: readonly Token[], line: number): Statement[] {
  try {
    return simpleStatement(text, tokens, { line, lastLine: line });
  } catch (fault) {
    if (fault instanceof SyntaxFault) return [];
    throw fault;
  }
}

/** What `__getattr__, __dir__, __all__ = lazy_loader.attach(__name__, submodules, submod_attrs)` offers. */
export function attachedImports(text: string, tokens: readonly Token[], line: number): Statement[] {
  const [targets = [], value = []] = split(tokens, "=");
  const call = parseExpression(value.length === 0 ? "" : asWritten(text, value));
  if (call.kind !== "call" || !/(?:^|\.)(?:attach|lazy_import)$/.test(call.callee.text)) return [];
  const submodules = call.positional[1] ?? call.keywords.get("submodules");
  const attributes = call.positional[2] ?? call.keywords.get("submod_attrs");
  const entries = attributes?.kind === "dict" ? attributes.entries : [];
  const offers = [{ module: "", listed: submodules }].concat(
    entries.map(({ key, value }) => ({ module: nameIn(key) ?? "?", listed: value })),
  );
  const imports = offers.flatMap(({ module, listed }) =>
    (module === "?" ? [] : (namesIn(listed) ?? [])).map((name) => ({
      kind: "from" as const,
      module: `.${module}`,
      name,
      alias: name,
      line,
    })),
  );
  const isSpelledOut =
    (isOmitted(attributes) || attributes?.kind === "dict") &&
    offers.every(({ module, listed }) => module !== "?" && namesIn(listed) !== undefined);
  if (!isSpelledOut || !targets.some((token) => token.text === "__all__")) return imports;
  const all = JSON.stringify(imports.map(({ name }) => name));
  return [...imports, { kind: "assign", target: "__all__", value: all, line, lastLine: line }];
}

function isOmitted(argument: Expression | undefined): boolean {
  return argument === undefined || argument.text === "None";
}

/** Undefined unless source spells out every one. */
function namesIn(listed: Expression | undefined): string[] | undefined {
  if (listed === undefined || isOmitted(listed)) return [];
  if (listed.kind === "dict" && listed.entries.length === 0) return [];
  const names = "items" in listed ? listed.items.map(nameIn) : [undefined];
  return names.every((name): name is string => name !== undefined && isName(name)) ? names : undefined;
}

function nameIn(literal: Expression | undefined): string | undefined {
  const value = literal?.kind === "constant" ? literal.value : undefined;
  return typeof value === "string" && isDottedName(value) ? value : undefined;
}
