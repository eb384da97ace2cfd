import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chooseMarkup, gatherEvidence } from "../../src/markup/detect/index.ts";
import { publicDocument } from "../../src/markup/public-tree.ts";
import { markupNames, parseAs } from "../../src/markup/registry.ts";
import { isDocument } from "../../src/markup/validate.ts";

const RUNS = { seed: Number(process.env.PYGLASS_SEED ?? 20261), numRuns: Number(process.env.PYGLASS_RUNS ?? 600) };

const SPACING = ["\n", "\n", "\n\n", "\n  ", "\n    ", "\n\n    ", "\n        ", "\n\t", " ", " ", " "];
const VISIBLE = [
  ..."* ** _ ` `` ' \" : :: , . ( ) [ ] { } < > | || \\ $ $$ # - + 1. a) -- & &amp; >>> @ é 日本".split(" "),
  ..."<b> </b> <p> <ul> <li> </ul> <pre> </pre> <table> <tr> <td> </table> <dl> <dt> <dd> </dl> <br>".split(" "),
  ..."<details> <summary> </summary> </details> <h1> </h1> C{ B{ I{ {@code {@link [^1] [^1]: [1]_ :class:`".split(" "),
  ...["Args:", "Returns:", "Raises:", "Note:", "Example:", "See Also:", "Methods:", "Attributes:"].map(
    (h) => `\n\n${h}\n    `,
  ),
  ...["Parameters", "Returns", "Raises", "See Also", "Notes", "Methods"].map((h) => `\n\n${h}\n----------\n`),
  ...[
    "\n@param ",
    "\n@return",
    "\n@see ",
    "\n:param ",
    "\n!!! note ",
    "\n> [!NOTE]\n> ",
    "\n```\n",
    "\n|-|-|\n",
    " : ",
    "\n====\n",
  ],
];
/** Syntax that hides text by design: comments, scripts, the addresses and titles of links. */
const HIDING = [
  ...[
    "__",
    "\n.. ",
    "\n.. note:: ",
    "\n.. _",
    "\n.. |",
    "<!--",
    "-->",
    "<script>",
    "</script>",
    "](",
    "]: ",
    "][",
    "```",
  ],
  ...['<a href="', '">', "</a>", "L{", "U{", "G{", "E{", "S{", "\0", "\r", "\uE000", "\uD800", "\u2028", "\u00A0"],
];

function textsOf(syntax: string[]) {
  const piece = fc.oneof(fc.constant("WORD"), fc.constantFrom(...SPACING), fc.constantFrom(...syntax));
  return fc
    .array(piece, { maxLength: 60, size: "max" })
    .map((pieces) => pieces.map((text, index) => (text === "WORD" ? `w${index}x` : text)).join(""));
}

const anyText = fc.oneof(textsOf([...VISIBLE, ...HIDING]), fc.string({ unit: "binary" }));

/** The registry turns a throw into an error, which must not hide it from these tests. */
function parsed(text: string, markup: string) {
  const document = parseAs(text, markup);
  expect(document.errors.filter(({ message }) => message.includes("parser failed"))).toEqual([]);
  expect(isDocument(publicDocument(document))).toBe(true);
  return document;
}

const repeated = (unit: string, tail = "") =>
  unit.repeat(Math.ceil(Number(process.env.PYGLASS_SIZE ?? 12_000) / unit.length)) + tail;
const staircase = (line: string) =>
  Array.from({ length: 200 }, (_, depth) => `${"  ".repeat(depth)}${line}`).join("\n\n");

const PATHOLOGICAL = [
  ...[
    "[",
    "[a](",
    "![",
    "[a][",
    "*a ",
    "*a **b ",
    "_a ",
    "` ",
    "'a ",
    '"a ',
    "$a ",
    "> ",
    "- ",
    "(",
    "\\",
    "a",
    " ",
  ].map((unit) => repeated(unit, "x")),
  ...["<", "<b>", "<li><dd>", "<a b=", "<!--", "&", "{@link ", "C{", "a -- ", "a, ", "a : ", ":a", "|a"].map((unit) =>
    repeated(unit),
  ),
  ...[
    "$$\na\n",
    "Args:\n",
    "Returns: a\n",
    "Args:\n  a (\n",
    "Notes\n---\n",
    "@param a\n",
    "a\n    ```\n",
    "[^1]: a\n",
  ].map((unit) => repeated(unit)),
  repeated("<b>") + repeated("</b>"),
  `${repeated("*")}a${repeated("*")}`,
  repeated("{@code ") + repeated("}"),
  `Args:\n  a${repeated(" ")}b ${repeated("(")}: c`,
  `Returns\n---\n${repeated("a\n")}`,
  `Raises\n---\n${repeated("a b\n")}`,
  ...["- a", "!!! note", "a", "Note:", "<div>"].map(staircase),
];

describe.each(markupNames())("%s", (markup) => {
  test("gives a well-formed tree with lines inside the text, whatever the text", () => {
    const holds = (text: string) => {
      const { errors, fields } = parsed(text, markup);
      const lines = text.split(/[\n\r\v\f\u0085\u2028\u2029\p{Cc}]/u).length;
      for (const { line } of [...errors, ...fields]) expect(line >= 1 && line <= lines + 1).toBe(true);
    };
    fc.assert(fc.property(anyText, holds), RUNS);
  });

  test("loses no word", () => {
    const holds = (text: string) => {
      const { body, fields } = parsed(text, markup);
      const kept = JSON.stringify([body, fields]);
      expect((text.match(/w\d+x/g) ?? []).filter((word) => !kept.includes(word))).toEqual([]);
    };
    fc.assert(fc.property(textsOf(VISIBLE), holds), RUNS);
  });

  test("finishes on pathological input, and keeps what follows it", () => {
    for (const text of PATHOLOGICAL) {
      const { body, fields } = parsed(`${text}\n\nlastword`, markup);
      expect(JSON.stringify([body, fields]).includes("lastword"), text.slice(0, 30)).toBe(true);
    }
  });
});

test("detection names a registered markup, whatever the text", () => {
  const holds = (text: string) => {
    const evidence = () => gatherEvidence([text, ":class:`A`", ":class:`B`", ":class:`C`"]);
    expect(markupNames()).toContain(chooseMarkup(text, { declared: undefined, module: evidence, package: evidence }));
  };
  fc.assert(fc.property(anyText, holds), RUNS);
  for (const text of PATHOLOGICAL) holds(text);
});
