/** Projects of any size whose cost once grew faster than their size. The benchmark times them, and a test counts their work. */

export interface GrowthCase {
  name: string;
  /** The size that the benchmark calls 1x. */
  size: number;
  /** To be run in the folder of the files. */
  command: string[];
  files(size: number): Record<string, string>;
}

function each(size: number, text: (number: number) => string): string {
  return Array.from({ length: size }, (_, number) => text(number)).join("");
}

function modules(folder: string, size: number, text: (number: number) => string): Record<string, string> {
  return Object.fromEntries(Array.from({ length: size }, (_, number) => [`${folder}/m${number}.py`, text(number)]));
}

const documented = (number: number): string => `def f${number}():\n    """Does it."""\n`;
const intEnum = (size: number, first: string): string =>
  `from enum import IntEnum, auto\nclass E(IntEnum):\n${first}${each(size, (number) => `    M${number} = auto()\n`)}`;

export function hugeModule(functions: number): string {
  return each(
    functions,
    (number) =>
      `def function_${number}(first, second=1, *rest):\n    """Returns the sum of its arguments, as number ${number} of many does."""\n    return first + second\n\n`,
  );
}

export const GROWTH_CASES: GrowthCase[] = [
  {
    name: "modules that star-import their package, which star-imports them",
    size: 50,
    command: ["check", "pk"],
    files: (size) => ({
      "pk/__init__.py": each(size, (number) => `from pk.m${number} import *\n`),
      ...modules("pk", size, (number) => `from pk import *\n${documented(number)}`),
    }),
  },
  {
    name: "star imports among modules that all import each other",
    size: 160,
    command: ["check", "pk"],
    files: (size) => {
      const count = Math.round(Math.sqrt(size));
      const imports = each(count, (number) => `from pk.m${number} import *\n`);
      return { "pk/__init__.py": "", ...modules("pk", count, (number) => imports + documented(number)) };
    },
  },
  {
    name: "similar names, each with a misspelt reference",
    size: 400,
    command: ["check", "m.py"],
    files: (size) => ({
      "m.py": each(size, (number) => `def handler_${number}():\n    """See :func:\`handlr_${number}\`."""\n`),
    }),
  },
  {
    name: "misspelt names in __all__",
    size: 400,
    command: ["check", "m.py"],
    files: (size) => ({
      "m.py": `__all__ = [\n${each(size, (number) => `"handlr_${number}",\n`)}]\n${each(size, (number) => `handler_${number} = 1\n`)}`,
    }),
  },
  {
    name: "auto() members of an IntEnum",
    size: 2000,
    command: ["diff", "old/m.py", "new/m.py"],
    files: (size) => ({ "old/m.py": intEnum(size, ""), "new/m.py": intEnum(size, "    FIRST = auto()\n") }),
  },
  {
    name: "modules that each lose a function",
    size: 400,
    command: ["diff", "old/pk", "new/pk"],
    files: (size) => ({
      "old/pk/__init__.py": "",
      "new/pk/__init__.py": "",
      ...modules("old/pk", size, documented),
      ...modules("new/pk", size, () => ""),
    }),
  },
  {
    name: "functions in one module",
    size: 14_000,
    command: ["build", "m.py", "-o", "site"],
    files: (size) => ({ "m.py": hugeModule(size) }),
  },
];
