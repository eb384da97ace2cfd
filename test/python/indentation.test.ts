import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { standardLibraryOf } from "../../scripts/support/pythons.ts";
import { flattened } from "../../src/model/outline.ts";
import { parseOutline } from "../../src/python/outline.ts";
import { NEWEST } from "../inspect/pythons.ts";

const names = (body, prefix = "") =>
  flattened(body).flatMap(({ kind, name, body: inner }) => {
    if (kind === "class") return [prefix + name, ...names(inner, `${prefix}${name}.`)];
    return kind === "def" ? [prefix + name] : [];
  });

const method = (name: string, header = "    ", body = "        ") =>
  `${header}def ${name}(self):\n${body}"Doc ${name}."\n${body}return 1\n\n`;
const classAround = (middle: string) => `class A:\n${method("a")}${middle}${method("c")}def after(): ...\n`;

test.each([
  ["two spaces", method("b", "  ", "    "), 6, "this unindent matches no outer block"],
  ["two spaces for its header alone", method("b", "  "), 6, "this unindent matches no outer block"],
  ["six spaces", method("b", "      ", "          "), 6, "this unindent matches no outer block"],
  ["nothing for its header", method("b", ""), 10, "this unindent matches no outer block"],
  ["as much as its body", method("b", "        "), 7, "expected an indented block after line 6"],
  ["no more for its body", method("b", "    ", "    "), 7, "expected an indented block after line 6"],
  ["tabs", method("b", "\t", "\t\t"), 6, "the indentation mixes tabs and spaces inconsistently"],
  ["more than its decorator", `@cache\n${method("b")}`, 7, "this line is not indented like the decorator above it"],
])("a method indented by %s gets one warning and costs nothing", (_, middle, line, message) => {
  const { body, errors } = parseOutline(classAround(middle));
  expect(errors).toEqual([{ line, message }]);
  expect(names(body)).toEqual(["A", "A.a", "A.b", "A.c", "after"]);
  expect(body[0].body[1].docstring.text).toBe("Doc b.");
});

test.each([
  ["the first line", " x = 1\ndef f(): ...\n", 1],
  ["a function's body", "def f():\n    a\n      b\n", 3],
  ["the end of the file", "def f(): ...\nif x:\n", 2],
  [
    "the hundredth block",
    `def f():\n${Array.from({ length: 100 }, (_, n) => `${" ".repeat(n + 1)}if x:\n`).join("")}`,
    101,
  ],
])("an error in %s is reported", (_, text, line) => {
  const { body, errors } = parseOutline(text);
  expect(errors.map((error) => error.line)).toEqual([line]);
  expect(names(body)).toEqual(["f"]);
});

test.each([
  "if x:\n\tif y:\n\t  a\n\tb\n",
  "if x:  # why\n      # comment\n  a\n\f\n  b\n",
  "if x:\n\\\n  a\n  b\n",
  "if x:\n  a\n      \\\n\n  b\n",
  "x = {1:\n  2}\ny = a[1:\n]\n",
  "match x:\n  case 1: a\n  case _:\n   b\n",
])("valid indentation gets no warning: %j", (text) => {
  execFileSync(NEWEST, ["-c", "import ast, sys; ast.parse(sys.stdin.read())"], { input: text });
  expect(parseOutline(text).errors).toEqual([]);
});

test("misindented real files get a warning exactly where CPython refuses them", () => {
  const args = ["-B", "test/oracles/misindent.py", `${standardLibraryOf(NEWEST)}/email`, "100"];
  const output = execFileSync(NEWEST, args, { encoding: "utf8", maxBuffer: 2 ** 26 });
  const mutations = output
    .trim()
    .split("\n")
    .map((json) => JSON.parse(json));
  expect(mutations.filter(({ line }) => line !== null).length).toBeGreaterThan(40);
  for (const { text, line, case: name } of mutations)
    expect(parseOutline(text).errors[0]?.line ?? null, name).toBe(line);
});
