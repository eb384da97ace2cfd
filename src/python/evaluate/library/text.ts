/** `textwrap`, `string.Template`, and the functions that fetch a docstring. */
import { cleandoc } from "../../string-value.ts";
import { attributeOf, callValue, methodOf } from "../calls.ts";
import { updateFrom } from "../collections.ts";
import type { Evaluator } from "../evaluator.ts";
import { joinEach, str } from "../formatting.ts";
import { subscript } from "../operators.ts";
import { expandTabs } from "../strings.ts";
import {
  type Arguments,
  argumentsFor,
  asBoolean,
  asInteger,
  asString,
  dict,
  fail,
  itemsOf,
  type LibraryFunction,
  objectWith,
  sequence,
  unaryFunction,
  type Value,
} from "../values.ts";

/** A word that Python may break after a hyphen. Where it does is not worked out. */
const MAY_BREAK = /\w-+\w|--/;

function wrap(evaluator: Evaluator, given: Arguments): string[] {
  const [text, limit = 70, first = "", later = "", breaksWords = true, breaksAtHyphens = true] = argumentsFor(
    given,
    "text width initial_indent subsequent_indent break_long_words break_on_hyphens",
  );
  const chunks =
    expandTabs(evaluator, asString(text), 8)
      .replace(/[\n\v\f\r]/g, " ")
      .match(/ +|[^ ]+/g) ?? [];
  if (chunks.some((chunk) => /[\ud800-\udfff]|[^\S ]/.test(chunk))) fail();
  const lines: string[] = [];
  for (let at = 0; at < chunks.length; ) {
    const indent = asString(lines.length === 0 ? first : later);
    const width = asInteger(limit) - indent.length;
    evaluator.spend(1 + indent.length / 128);
    if (lines.length > 0 && chunks[at]?.startsWith(" ")) at++;
    let line = "";
    while (at < chunks.length && line.length + (chunks[at] ?? "").length <= width) line += chunks[at++];
    const next = chunks[at] ?? "";
    if (asBoolean(breaksAtHyphens) && MAY_BREAK.test(next)) fail();
    if (next.length > width && (asBoolean(breaksWords) || next.startsWith(" "))) fail();
    if (line === "") line = chunks[at++] ?? "";
    if (line.trimEnd() !== "") lines.push(indent + line.trimEnd());
  }
  return lines;
}

function template(source: Value, evaluator: Evaluator): Value {
  const fill =
    (isSafe: boolean) =>
    (given: Arguments): Value => {
      const values = updateFrom(evaluator, dict(), given);
      return joinEach(evaluator, asString(source).split(/(\$(?:\$|[a-z_]\w*|\{[a-z_]\w*\})?)/i), (part, index) => {
        if (index % 2 === 0 || part === "$$") return index % 2 === 0 ? part : "$";
        const name = part.replace(/[${}]/g, "");
        if (isSafe && !values.rest && !values.entries.has(name)) return part;
        return str(evaluator, subscript(values, name || fail()));
      });
    };
  return objectWith("template", { template: source, substitute: fill(false), safe_substitute: fill(true) });
}

export function textFunctions(): Record<string, LibraryFunction> {
  // Without a docstring of its own, an object may inherit one or have a comment.
  const ownDoc = (owner: Value, evaluator: Evaluator): string =>
    cleandoc(asString(attributeOf(evaluator, owner, "__doc__")));
  return {
    "textwrap.indent"(evaluator, given) {
      const [text, prefix, test = null] = argumentsFor(given, "text prefix predicate");
      const lines = itemsOf(callValue(evaluator, methodOf(evaluator, asString(text), "splitlines"), [true])).map(
        asString,
      );
      const isChosen = (line: string): boolean =>
        test === null ? /\S/.test(line) : asBoolean(callValue(evaluator, test, [line]));
      return joinEach(evaluator, lines, (line) => (isChosen(line) ? asString(prefix) + line : line));
    },
    "textwrap.wrap": (evaluator, given) => sequence("list", wrap(evaluator, given)),
    "textwrap.fill": (evaluator, given) => joinEach(evaluator, wrap(evaluator, given), String, "\n"),
    "string.Template": unaryFunction(template),
    "inspect.getdoc": unaryFunction(ownDoc),
    "pydoc.getdoc": unaryFunction(
      (owner, evaluator) => ownDoc(owner, evaluator).trimEnd().replace(/^ *\n/, "") || fail(),
    ),
  };
}
