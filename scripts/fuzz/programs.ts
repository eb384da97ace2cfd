/** Generates Python programs, and compares what the evaluator makes of them with what CPython does. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Runtime } from "../../src/model/location.ts";
import { DEFAULT_BUDGET, Evaluator, newScope } from "../../src/python/evaluate/evaluator.ts";
import { runModule } from "../../src/python/evaluate/index.ts";
import { Program } from "../../src/python/evaluate/program.ts";
import { parseStatements } from "../../src/python/evaluate/syntax.ts";
import { is, isSequence, isSurelyIn, type Value } from "../../src/python/evaluate/values.ts";
import { pick, type Random } from "./mutate.ts";

const ORACLE = fileURLToPath(new URL("../../test/oracles/run_programs.py", import.meta.url));

/**
 * `<I>` stands for an integer, `<S>` a string, `<L>` a list of strings, `<D>` a dictionary, `<B>` a test, `<A>` any value
 * and `<X>` a statement. The first two forms of each have no parts.
 */
const GRAMMAR: Record<string, string> = {
  I: "i ¦ <n> ¦ <n> ¦ <I> + <I> ¦ <I> - <I> ¦ <I> * <I> ¦ (<I>) // 3 ¦ (<I>) % -4 ¦ -<I> ¦ 2 ** 2 ** 2 ¦ (<I>) & 6 | 1 ¦ len(<S>) ¦ len(<L>) ¦ len(<D>) ¦ <S>.find(<S>) ¦ <S>.find('a', <n>, <n>) ¦ len(Box(<L>)) ¦ <S>.count('a') ¦ max(<I>, <I>) ¦ sum(range(<n>, 9, 2)) ¦ int(' 12') ¦ <D>.get(<S>, <I>) ¦ f(<I>) ¦ f(b=<I>, a=<I>) ¦ (<I> if <B> else <I>) ¦ (lambda x, y=i: x - y)(<I>) ¦ (i := <I>)",
  S: "s ¦ <t> ¦ <t> ¦ (<S> + <S>) ¦ (<S> * 2) ¦ <S>[<n>:] ¦ <S>[:<n>] ¦ <S>[<n>:<n>:-1] ¦ <S>[::2] ¦ <S>.strip() ¦ <S>.lstrip(<S>) ¦ <S>.rstrip('a\\n') ¦ <S>.upper() ¦ <S>.title() ¦ <S>.zfill(5) ¦ <S>.replace('a', <S>) ¦ <S>.replace(' ', '', 1) ¦ <S>.removesuffix(<S>) ¦ <S>.join(<L>) ¦ <S>.partition('a')[<n> % 3] ¦ <S>.rpartition(' ')[0] ¦ ('%s-%03d%%' % (<A>, <I>)) ¦ ('%(k)-4r' % {'k': <A>}) ¦ '{}{{{k!r}}}'.format(<A>, k=<S>) ¦ '{1:>4}{0:02d}'.format(<I>, <S>) ¦ f'{i:3}{s!r}{{{l}}}{s[1:]:*^6}' ¦ str(<A>) ¦ repr(<A>) ¦ re.sub(<p>, r'[\\g<0>]', <S>) ¦ str(re.findall(<p>, <S>)) ¦ str(re.split(<p>, <S>, maxsplit=2)) ¦ <S>.expandtabs(4) ¦ indent(<S>, '> ') ¦ str(Box(<S>)) ¦ Box(<S>).twice ¦ dedent(<S>) ¦ cleandoc(<S>) ¦ (<S> or <S>) ¦ (<L> + ['z'])[0]",
  L: "l ¦ m ¦ [<S>, <S>] ¦ [] ¦ (<L> + <L>) ¦ [*<L>, <S>] ¦ <L>[<n>:] ¦ <L>[::-1] ¦ <L>[:] ¦ <S>.split() ¦ <S>.split('a') ¦ <S>.split(None, 1) ¦ <S>.rsplit(' ', 1) ¦ <S>.splitlines() ¦ <S>.splitlines(True) ¦ sorted(<L>) ¦ sorted(<L>, key=len, reverse=True) ¦ sorted({*<L>} - set(<L>)) ¦ sorted(set(<L>) | {<S>}) ¦ list(<D>) ¦ list(map(str.upper, <L>)) ¦ list(filter(None, <L>)) ¦ list(reversed(<L>)) ¦ [x + y for x in <L> if <B> for y in 'ab' if x != y] ¦ [x * n for n, x in enumerate(<L>)] ¦ [k + str(v) for k, v in <D>.items()] ¦ (<L> if <B> else <L>) ¦ (<L> and <L>) ¦ g(*<L>, **<D>)",
  D: "d ¦ e ¦ {<S>: <I>, <S>: <I>} ¦ {**<D>, 'a': <I>} ¦ dict(z=<I>, **{'y': 1}) ¦ (<D> | <D>) ¦ {x: len(x) for x in <L>} ¦ dict(zip(<L>, range(2))) ¦ <D>.copy()",
  B: "s ¦ l ¦ <u> ¦ <I> < <I> <= <I> ¦ <A> == <A> ¦ <S> >= <S> ¦ <L> < <L> ¦ <S> in <S> ¦ <S> in <L> ¦ <S> not in <D> ¦ l is m ¦ (not <A>) ¦ (<B> and <B>) ¦ (<B> or <B>) ¦ <S>.startswith((<S>, 'b')) ¦ bool(Box(<S>)) ¦ bool(re.fullmatch(<p>, <S>)) ¦ <S>.isupper() ¦ any(x > 'a' for x in <L>) ¦ isinstance(<A>, (int, list))",
  A: "None ¦ True ¦ (<I>) ¦ <S> ¦ <L> ¦ <D> ¦ (<B>) ¦ (<S>,) ¦ (<I>, <L>) ¦ (<I>) / 4 ¦ 1.0",
  X: "pass ¦ i += 1 ¦ i = <I> ¦ s = <S> ¦ l = <L> ¦ m = <L> ¦ d = <D> ¦ e = <D> ¦ a = <A> ¦ s += <S> ¦ l += <L> ¦ l.append(<S>) ¦ m.extend(<L>) ¦ l.insert(<n>, <S>) ¦ l.sort() ¦ m.reverse() ¦ d[<S>] = <I> ¦ e.update(<D>) ¦ i = d.setdefault(<S>, <I>) ¦ i = e.pop(<S>, 0) ¦ s, *m = <L> + ['q'] ¦ i, a = <I>, i ¦ change(<L>) ¦ <m> ¦ if <B>:<X> ¦ if <B>:<X>\nelif <B>:<X>\nelse:<X> ¦ for s in <L>[:3]:<X><X> ¦ for a in range(3):<X>\n    if <B>: break<X>\nelse:<X> ¦ for a in 'ab':\n    if <B>: continue<X> ¦ n = 2\nwhile n > 0 and <B>:\n    n -= 1<X> ¦ try:<X>\n    <r><X>\nexcept LookupError:<X>\nexcept Exception:<X>\nelse:<X>\nfinally:<X> ¦ def h():\n    global i, s, l, m, d, e, a, n<X>\n    if <B>: return <A><X>\na = h()",
  p: "'a' ¦ '(a|an)*?n' ¦ r'\\b\\w{1,2}' ¦ r'(?m)^\\s*$' ¦ '(?i)[^a-b ]+' ¦ '(?<=a)(.)(?!a)' ¦ r'(an)\\1|(x)?' ¦ '(a*)*$' ¦ '(?sx) . a # any'",
  n: "0 ¦ 1 ¦ 2 ¦ -1 ¦ -2 ¦ 5",
  t: "'' ¦ 'a' ¦ 'b' ¦ ' a b  ' ¦ 'Banana' ¦ \"it's\" ¦ 'é😀a' ¦ '\\n  a\\n \\n    b\\n' ¦ '\\ta\\r\\n\\tb' ¦ '-1'",
  // The evaluator knows nothing of the module `outside`.
  u: "outside.yes ¦ outside.no",
  m: "outside.change(<L>) ¦ outside.change([<D>]) ¦ s = outside.text ¦ l += outside.names",
  r: "s = l[<n>] ¦ i = d[<S>] ¦ del e[<S>] ¦ l.remove(<S>) ¦ s = m.pop() ¦ i //= <I> ¦ i = <S>.index('a') ¦ a = <A> + <A> ¦ a = <A> < <A> ¦ a = len(<A>) ¦ a = <A>[<n>] ¦ a = list(<A>) ¦ assert <B> ¦ raise ValueError(s) ¦ outside.fail()",
};

const PRELUDE = `import outside, re
from inspect import cleandoc
from textwrap import dedent, indent
i, s, l, m, d, e, a = 3, 'ab a', ['b', 'a'], ['c'], {'a': 1}, {'b': 2, '': 0}, None
def f(a, b=2): return a if a < 1 or a > 9 else b + f(a - 1)
def g(*names, **more): return [*names, *more]
class Box:
    def __init__(self, content): self.content = content
    def __len__(self): return len(self.content)
    def __str__(self): return f'[{self.content}]'
    twice = property(lambda self: self.content * 2)
def change(names): names.append('new')
`;
const RUNTIME: Runtime = { version: [3, 13, 0], platform: "linux" };
const VARIABLES = [..."islmdea"];

export function generatedProgram(random: Random): string {
  const expand = (symbol: string, depth: number): string => {
    const forms = GRAMMAR[symbol]?.split(" ¦ ") ?? [];
    const form = pick(random, depth <= 0 && /[A-Z]/.test(symbol) ? forms.slice(0, 2) : forms);
    return form.replace(/<([A-Za-z])>/g, (_, part: string) =>
      part === "X" ? `\n${expand(part, depth - 1)}`.replaceAll("\n", "\n    ") : expand(part, depth - 1),
    );
  };
  return PRELUDE + Array.from({ length: 4 }, () => `${expand("X", 3)}\n`).join("");
}

/** A value as the oracle writes it: its type, and its content. */
type Expected = [type: string, content: unknown];

/** Whether all that is claimed is true. */
function agrees(value: Value | undefined, [type, content]: Expected): boolean {
  if (is(value, "unknown") || is(value, "external")) return true;
  if (is(value, "dict")) {
    const entries = new Map(content as [Value, Expected][]);
    const isRight = ([key, item]: [Value, Value]): boolean =>
      !isSurelyIn(value, key) || (entries.has(key) && agrees(item, entries.get(key) as Expected));
    return (
      type === "dict" &&
      [...value.entries].every(isRight) &&
      (!!value.rest || String([...entries.keys()]) === String([...value.entries.keys()]))
    );
  }
  if (!isSequence(value))
    return is(value, "float") ? type === "float" && value.value === content : type !== "float" && value === content;
  if (type !== value.kind) return false;
  const items = content as Expected[];
  let found = 0;
  for (const item of items) if (found < value.items.length && agrees(value.items[found], item)) found++;
  return found === value.items.length && (!!value.rest || found === items.length);
}

export function evaluated(program: string): ReadonlyMap<Value, Value> {
  const scope = newScope("module");
  runModule(new Evaluator({ runtime: RUNTIME }), scope, program, "program.py");
  return scope.names.entries;
}

/** As the linker follows a module: only the statements that bear on the variable that is read. */
export function evaluatedLazily(program: string): ReadonlyMap<Value, Value> {
  const statements = parseStatements(program, "program.py");
  const source = { isPackage: false, statements: () => statements };
  const sources = (name: string) => (name === "program" ? source : undefined);
  return new Program(RUNTIME, sources, DEFAULT_BUDGET).module("program")?.names.entries ?? new Map();
}

/** Counts the variables of the programs that CPython runs to their end. */
export function compareWithCPython(
  python: string,
  programs: readonly string[],
  evaluate = evaluated,
): { compared: number; unknown: number; wrong: string[] } {
  const output = execFileSync(python, ["-W", "ignore", ORACLE, ...VARIABLES], {
    input: JSON.stringify(programs),
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const answers: (Record<string, Expected> | null)[] = JSON.parse(output);
  const result = { compared: 0, unknown: 0, wrong: [] as string[] };
  for (const [index, program] of programs.entries()) {
    const names = evaluate(program);
    for (const [name, expected] of Object.entries(answers[index] ?? {})) {
      const value = names.get(name);
      result.compared++;
      if (is(value, "unknown") || is(value, "external") || ((isSequence(value) || is(value, "dict")) && value.rest))
        result.unknown++;
      if (!agrees(value, expected))
        result.wrong.push(`${name} should be ${JSON.stringify(expected)} after:\n${program.replace(PRELUDE, "")}`);
    }
  }
  return result;
}
