import fc from "fast-check";

/** A tree with its adjacent strings joined, as the conformance data is compared. */
export function joined(tree) {
  if (!Array.isArray(tree) || tree[0] === "graph") return tree;
  const children = [];
  for (const child of tree.slice(2)) {
    if (typeof child === "string" && typeof children.at(-1) === "string") children.push(children.pop() + child);
    else children.push(joined(child));
  }
  return [tree[0], tree[1], ...children];
}

export const located = (errors) => errors.map(({ fatal, kind, line }) => ({ fatal, kind, line }));

const oneOf = (choices: string) => fc.constantFrom(...choices.split("|"));
const run = (part: fc.Arbitrary<string>, maxLength: number, separator = "") =>
  fc.array(part, { minLength: 1, maxLength, size: "max" }).map((parts) => parts.join(separator));

const lineText = oneOf(
  "||||a|b c|word|- a|- b|-|- x::|1. a|2. b|1.1. c|1.2.|3.|@f: a|@p x: b|@g:|@h::|@i: j::|@bad|a::|::|>>> a|>>> |>>>|" +
    "Ti\n§==|Ti\n§==|Ti\n§--|Ti\n§~~|==|--|=|B{a|b}|C{x}|G{callgraph}|a  |E{-} a|E{@}f: a|a:E{:}",
);
const line = fc
  .tuple(oneOf("|||| |  |  |  |    |    |      |\t"), lineText)
  .map(([indent, text]) => indent + text.replace("§", indent));

/** Lines of every sort at any indentation. */
export const anyBlockText = run(line, 8, "\n");

const atom = oneOf(
  "a|b|A|v| | |\n|.|:|::|,|-|@|1|_|<|>|(|)|<a>|<a.b>|<URL:a>|a@b|a:|lb|rb|alpha|->|classtree|callgraph |E{lb}|E{rb}|E{ }",
);
const { markup } = fc.letrec<{ markup: string }>((tie) => ({
  markup: fc.oneof(
    { maxDepth: 3 },
    { weight: 12, arbitrary: atom },
    {
      weight: 6,
      arbitrary: fc.tuple(oneOf("|B|I|C|M|X|L|L|U|U|E|S|G"), run(tie("markup"), 3)).map(([a, b]) => `${a}{${b}}`),
    },
    { weight: 1, arbitrary: oneOf("{|}|C{}|Q{a}|G{classtree a}") },
  ),
}));

/** A paragraph of inline markup, mostly well formed. */
export const anyInlineText = run(markup, 5);
