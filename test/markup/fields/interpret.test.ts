import { expect, test } from "vitest";
import { interpretFields } from "../../../src/markup/fields/interpret.ts";
import { parseAs } from "../../../src/markup/registry.ts";
import { wordsOf } from "../../../src/markup/walk.ts";

const read = (text: string, kind = "function", markup = "epytext") =>
  interpretFields(parseAs(text, markup).fields, kind, () => []);
const said = (items) => items.map(({ names, type, body }) => [names.join(), type && wordsOf(type), wordsOf(body)]);

test.each([
  ["param parameter arg argument PARAM", "parameters", "function"],
  ["keyword kwarg kwparam key", "keywords", "function"],
  ["raise raises except exception throws", "raises", "function"],
  ["warns", "warns", "function"],
  ["receive receives", "receives", "function"],
  ["var variable", "variables", "module"],
  ["ivar ivariable cvar cvariable", "variables", "class"],
])("%s are synonyms", (tags, list, kind) => {
  for (const tag of tags.split(" ")) {
    const fields = read(`@${tag} x: Text.`, kind);
    expect([said(fields[list]), fields.errors]).toEqual([[["x", undefined, "Text."]], []]);
  }
});

test.each([
  ["epytext", "@param a: A.\n@type a: int\n@return: R.\n@rtype: str"],
  ["epytext", "@returntype: str\n@type a: int\n@returns: R.\n@param a: A."],
  ["restructuredtext", ":param a: A.\n:type a: int\n:return: R.\n:rtype: str"],
  ["restructuredtext", ":param int a: A.\n:returns: R.\n:rtype: str"],
  ["javadoc", "@param a A.\n@type a int\n@return R.\n@rtype str"],
])("in %s, types join what they describe: %j", (markup, text) => {
  const { parameters, returns } = read(text, "function", markup);
  expect([...said(parameters), ...said(returns)]).toEqual([
    ["a", "int", "A."],
    ["", "str", "R."],
  ]);
});

test("names are parted by spaces, commas, colons and semicolons", () => {
  expect(read("@param a, b;c d: All.").parameters[0].names).toEqual(["a", "b", "c", "d"]);
  expect(read("@sort: a, b:c; d", "class").sort).toEqual(["a", "b", "c", "d"]);
});

test("a variable's scope follows its tag and its container", () => {
  const scopes = (text: string, kind: string) => read(text, kind).variables.map(({ scope }) => scope);
  expect(scopes("@ivar a: A.\n@cvar b: B.\n@var c: C.", "class")).toEqual(["instance", "class", "class"]);
  expect(scopes("@var a: A.", "module")).toEqual(["module"]);
});

test.each([
  ["deprecated depreciated", "Deprecated"],
  ["version", "Version"],
  ["date", "Date"],
  ["status", "Status"],
  ["author authors", "Author"],
  ["contact", "Contact"],
  ["organization org", "Organization"],
  ["copyright (c)", "Copyright"],
  ["license", "License"],
  ["bug", "Bug"],
  ["warning warn", "Warning"],
  ["attention", "Attention"],
  ["note", "Note"],
  ["requires require requirement", "Requires"],
  ["precondition precond", "Precondition"],
  ["postcondition postcond", "Postcondition"],
  ["invariant", "Invariant"],
  ["since", "Since"],
  ["change changed", "Change Log"],
  ["see seealso", "See Also"],
  ["todo", "To Do"],
  ["permission permissions", "Permission"],
])("%s is a note labelled %s", (tags, label) => {
  for (const tag of tags.split(" "))
    expect(read(`:${tag}: Text.`, "module", "restructuredtext")).toMatchObject({
      notes: [{ kind: { label } }],
      errors: [],
    });
});

test.each([
  ["@retrun: Text.", "function", "unknown field 'retrun'. Did you mean 'return'?"],
  ["@false: Text.", "function", "unknown field 'false'"],
  ["@include: Text.", "module", "the field 'include' is not supported"],
  ["@param: Text.", "function", "the field 'param' needs a name before its colon"],
  ["@param a: Text.", "module", "the field 'param' does not belong in the docstring of a module"],
  ["@group A: Text.", "function", "the field 'group' does not belong in the docstring of a function"],
  ["@sort a: Text.", "class", "the field 'sort' takes nothing before its colon"],
  ["@newfield: Text.", "module", "the field 'newfield' needs a name before its colon"],
  ["@type: Text.", "class", "the field 'type' needs a name before its colon"],
  ["@ivar: Text.", "class", "the field 'ivar' needs a name before its colon"],
])("%s in a %s is a fault, and its words are kept", (text, kind, message) => {
  const fields = read(`Body.\n\n${text}`, kind);
  expect(fields.errors).toMatchObject([{ message, line: 3 }]);
  expect([...fields.notes, ...fields.variables].map(({ body }) => wordsOf(body))).toEqual(["Text."]);
});

test.each([
  ["@type a: int\n@type a: str", "repeats the type of 'a'"],
  ["@summary: A.\n@summary: B.", "is given twice"],
  ["@ivar a: A.\n@ivar b: B.", "cannot describe attributes"],
])("%j is one fault in a function", (text, message) => {
  expect(read(text).errors).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test("a name that is described again has its own type each time, and not all of them", () => {
  const text = "Parameters\n----------\nx : int\n    One.\nx : str\n    Two.\nx : bytes\n    Three.";
  expect(said(read(text, "function", "numpy").parameters)).toEqual([
    ["x", "int", "One."],
    ["x", "str", "Two."],
    ["x", "bytes", "Three."],
  ]);
});
