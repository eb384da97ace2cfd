/** Random edits of a package, of the kinds that its authors make. Each takes its names from the package, so that they collide. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { pick, type Random } from "../fuzz/mutate.ts";

interface Place {
  random: Random;
  /** A name that the package defines, uses or mentions in a docstring. */
  name(): string;
  /** A statement that imports from another of its modules. */
  importLine(): string;
}

type Edit = (text: string, place: Place) => string;

const DOCSTRING = /(?<=(?:^|:\n)\s*r?""")[^"]*(?=""")/g;
const HEADER = /^( *)(?:async )?(?:def|class) \w+.*:\n/gm;
/** A definition with its decorators and its body. */
const DEFINITION = /^(?: *@.*\n)*( *)(?:async )?(?:def|class) \w+.*:\n(?:(?:\1 +.*)?\n)+/gm;
const TOP_LEVEL = /^(?:@.*\n)*(?:def|class) \w+.*:\n(?:(?: +.*)?\n)+|^(?:from|import) [^(\n]*\n|^\w+ = [^([{"\n]*\n/gm;

const docstringInsertions = ({ name }: Place): string[] => [
  "New words. ",
  "One line.\n\n    And more.\n    ",
  `See \`${name()}\`, L{${name()}} and :class:\`${name()}\`. `,
  "X{A term} ",
  "@private ",
  "\n\n    .. deprecated:: 1.0 Gone.\n\n    ",
  `\n\n    :ivar ${name()}: Something.\n    `,
  "\n\n    :meta private:\n    ",
  "\n\n    Args:\n        nothing (int): Is no parameter.\n\n    ",
];

const statements = ({ name, importLine }: Place): string[] => [
  `def ${name()}(value: ${name()} = 1):\n    """Uses :func:\`${name()}\`."""\n`,
  `def ${name()}(self): pass\n`,
  `@${name()}\ndef ${name()}(self, *args): pass\n`,
  `@property\ndef ${name()}(self) -> ${name()}:\n    self.${name()} = 1\n`,
  `class ${name()}(${name()}):\n    def ${name()}(self): "Overrides."\n    def __init__(self, size): self.size = size\n`,
  `${name()} = ${name()}\n`,
  `${name()}: ${name()} = ${name()}()\n`,
  `${name()}.__doc__ = ${name()}.__doc__\n`,
  `del ${name()}\n`,
  `if TYPE_CHECKING:\n    ${importLine()}\n`,
  `try:\n    ${importLine()}\nexcept ImportError:\n    ${name()} = None\n`,
  `__all__ = ["${name()}", "${name()}"]\n`,
  `${importLine()}\n`,
  `${importLine()}\n`,
];

/** Replaces one match, chosen at random. */
function replacing(pattern: RegExp, replace: (match: RegExpExecArray, place: Place) => string): Edit {
  return (text, place) => {
    const matches = [...text.matchAll(pattern)];
    const match = matches[place.random(matches.length)];
    if (match === undefined) return `# Moved.\n${text}`;
    return text.slice(0, match.index) + replace(match, place) + text.slice(match.index + match[0].length);
  };
}

function newStatement(place: Place, indent = ""): string {
  return pick(place.random, statements(place)).replace(/^(?=.)/gm, indent);
}

const EDITS: Record<string, Edit> = {
  "words in a docstring": replacing(DOCSTRING, ([words], place) => {
    const insertion = pick(place.random, docstringInsertions(place));
    return place.random(2) === 0 ? insertion + words : words + insertion;
  }),
  "an emptied docstring": replacing(DOCSTRING, () => ""),
  "a first docstring": replacing(HEADER, ([line, indent], { name }) => `${line}${indent}    """As \`${name()}\`."""\n`),
  "a new parameter": replacing(/def \w+\((?:self, )?/g, ([start], { name }) => `${start}added: ${name()}, `),
  "a new base": replacing(/^( *class \w+)(?:\(.*\))?:/gm, ([, start], { name }) => `${start}(${name()}):`),
  "a new name": replacing(/(?<=^ *(?:def|class) )\w+/gm, (_, { name }) => name()),
  "a statement before a definition": replacing(DEFINITION, ([all, indent], place) => newStatement(place, indent) + all),
  "a statement at the end": (text, place) => `${text}\n${newStatement(place)}`,
  "a removed definition": replacing(DEFINITION, ([, indent]) => `${indent}pass\n`),
  "a removed statement": replacing(TOP_LEVEL, () => ""),
  "a moved statement": (text, { random }) => {
    const matches = [...text.matchAll(TOP_LEVEL)];
    const [moved = ""] = matches[random(matches.length)] ?? [];
    return `${text.replace(moved, "")}\n${moved}`;
  },
  "an edited body": replacing(/\breturn /g, () => "\n".concat(" ".repeat(8), "setattr(cls, 'made', 1); return ")),
};

/** A file, and what it held before an edit. */
type Undo = [file: string, text: string];

/** Each call edits, adds, removes or restores one file, and says what it did. */
export function randomEditor(random: Random, folder: string): () => string {
  const undos: Undo[] = [];
  return () => {
    // Restoring brings back names that other modules still use, which new text seldom does.
    const [undo] = random(3) === 0 ? undos.splice(random(undos.length), 1) : [];
    if (undo === undefined) return editAtRandom(random, folder, undos);
    writeFileSync(...undo);
    return `restored ${undo[0]}`;
  };
}

function editAtRandom(random: Random, folder: string, undos: Undo[]): string {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.pyi?$/.test(file))
    .map((file) => join(folder, file));
  // A package's own file decides most names, so it is edited more often than the others.
  const file = random(8) === 0 ? join(folder, "__init__.py") : pick(random, files);
  const text = readFileSync(file, "utf8");
  const place = placeIn(random, folder, files, text);
  undos.push([file, text]);
  const roll = random(16);
  if (roll === 0 && basename(file) !== "__init__.py") {
    rmSync(file);
    return `removed ${file}`;
  }
  const stem = join(dirname(file), pick(random, [place.name(), `test_${place.name()}`]));
  if (roll <= 2 && !existsSync(stem) && !existsSync(`${stem}.py`)) {
    const added = roll === 2 ? join(stem, "__init__.py") : `${stem}.py`;
    mkdirSync(dirname(added), { recursive: true });
    writeFileSync(added, `"""New."""\n${place.importLine()}\n${newStatement(place)}${newStatement(place)}`);
    return `added ${added}`;
  }
  const [kind, edit] = pick(random, Object.entries(EDITS));
  writeFileSync(file, edit(text, place));
  return `${kind} in ${file}`;
}

function placeIn(random: Random, folder: string, files: readonly string[], text: string): Place {
  const nameIn = (source: string): string => {
    const names = source.match(/(?<=\b(?:def|class|import) |`~?\.?|L\{)[A-Za-z_]\w*\b/g) ?? [];
    return names.filter((name) => !/^(?:None|True|False|[a-z]{1,6})$/.test(name))[random(names.length)] ?? "fresh";
  };
  return {
    random,
    name: () => nameIn(random(3) === 0 ? readFileSync(pick(random, files), "utf8") : text),
    importLine() {
      const other = pick(random, files);
      const path = relative(dirname(folder), other).replace(/(?:[\\/]__init__)?\.pyi?$/, "");
      const name = random(4) === 0 ? "*" : nameIn(readFileSync(other, "utf8"));
      return `from ${path.replaceAll(sep, ".")} import ${name}`;
    },
  };
}
