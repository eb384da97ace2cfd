/** Calls that make a class, told as the `class` statement that would do the same. */
import { lastPart } from "../../model/objects.ts";
import type { Assignment, ClassStatement } from "../../model/outline.ts";
import { type Call, dottedNameOf, type Expression } from "../../python/expression.ts";
import { importedName, type Position } from "../names/scope.ts";

/** Stands for `collections.namedtuple` among the bases, which is no class that could be named there. */
export const NAMED_TUPLE = "collections.namedtuple";

const ENUM = /^enum\.(?:Int|Str)?(?:Enum|Flag)$/;

export function classMadeBy(
  position: Position,
  call: Call,
  assignment: Assignment | undefined,
): ClassStatement | undefined {
  const callee = dottedNameOf(call.callee);
  const [first, second] = call.positional;
  if (callee === undefined || first?.kind !== "constant" || typeof first.value !== "string") return undefined;
  const factory = importedName(position, callee);
  const { line = 0, lastLine = 0, docstring, origin } = assignment ?? {};
  const member = (target: string, parts: Partial<Assignment>): Assignment => ({
    kind: "assign",
    target,
    line,
    lastLine,
    origin,
    ...parts,
  });
  const entries = entriesOf(second ?? call.keywords.get("field_names") ?? call.keywords.get("names"));
  let bases = [callee];
  let decorators: string[] = [];
  let body: Assignment[] = [];

  if (lastPart(factory).replace(/^_/, "") === "namedtuple") {
    const defaults = call.keywords.get("defaults");
    const values = defaults !== undefined && "items" in defaults ? defaults.items : [];
    body = entries.map(([name], index) =>
      member(name, { value: values[index - entries.length + values.length]?.text }),
    );
    [bases, decorators] = [["tuple"], [NAMED_TUPLE]];
  } else if (/^typing(?:_extensions)?\.(?:NamedTuple|TypedDict)$/.test(factory)) {
    body = entries.map(([name, type]) => member(name, { annotation: type, isKey: name !== "" }));
  } else if (ENUM.test(factory)) {
    body = entries.map(([name, value], index) =>
      member(name, { value: value ?? String(factory.endsWith("Flag") ? 2 ** index : index + 1) }),
    );
  } else if (factory === "builtins.type" && second?.kind === "tuple") {
    bases = second.items.map(({ text }) => text);
  } else {
    return undefined;
  }
  const total = call.keywords.get("total");
  const keywords = total === undefined ? [] : [{ name: "total", value: total.text }];
  const name = assignment?.target ?? first.value;
  return { kind: "class", name, origin, line, firstLine: line, lastLine, decorators, docstring, bases, keywords, body };
}

/** `"a b"`, `["a", "b"]`, `[("a", int)]` or `{"a": int}`, as names with the text beside each. */
export function entriesOf(expression: Expression | undefined): [string, string | undefined][] {
  const entry = (key: Expression | undefined, value?: Expression): [string, string | undefined][] =>
    key?.kind === "constant" && typeof key.value === "string" ? [[key.value, value?.text]] : [];
  if (expression?.kind === "constant" && typeof expression.value === "string") {
    return expression.value
      .split(/[\s,]+/)
      .flatMap((name): [string, undefined][] => (name === "" ? [] : [[name, undefined]]));
  }
  if (expression?.kind === "call" && expression.callee.kind === "attribute" && expression.callee.name === "split") {
    return entriesOf(expression.callee.of);
  }
  if (expression?.kind === "call" && expression.callee.text === "dict")
    return [...expression.keywords].map(([name, value]) => [name, value.text]);
  if (expression?.kind === "dict") return expression.entries.flatMap(({ key, value }) => entry(key, value));
  if (expression === undefined || !("items" in expression)) return [];
  return expression.items.flatMap((item) => ("items" in item ? entry(item.items[0], item.items[1]) : entry(item)));
}
