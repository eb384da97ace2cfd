import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { findPython } from "../../scripts/support/pythons.ts";
import { answer } from "../../src/help/answer.ts";
import { LISTINGS, languageReference, listingOf, topicNamed } from "../../src/help/language.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";

const ask = (request: string, files = {}, options = {}) =>
  answer(request, { cwd: folderWith(files), env: ENV, inspect: "never", ...options });

test.each([
  ["with", 'The "with" statement'],
  ["**", "The power operator"],
  ["/", "Operator precedence"],
  ['f"', "String and Bytes literals"],
  ["_", "Identifiers"],
  ["None", "The Null Object"],
  ["SEQUENCES", "Sequence Types"],
])("%s is a topic of the language", async (request, title) => {
  expect((await ask(request)).split("\n")[0]).toContain(title);
});

test("a module in capitals wins over a topic, and '.' is this folder", async () => {
  expect(await ask("TYPES", { "TYPES.py": '"Mine."' })).toContain("TYPES - Mine.");
  expect(await ask(".", { "only.py": '"Mine."' })).toContain("only - Mine.");
});

test("unknown symbols and topics are not found", async () => {
  await expect(ask("$$")).rejects.toThrow("Python has no help on '$$'");
  await expect(ask("NOTHING")).rejects.toThrow("no module named 'NOTHING'");
});

test("'modules' lists this folder's and the interpreter's", async () => {
  expect((await ask("modules", { "mine.py": "" })).split(/\s+/)).toEqual(
    expect.arrayContaining(["mine", "json", "sys"]),
  );
});

test("a pydoc.py in this folder is not run", async () => {
  const files = { "pydoc.py": "raise SystemExit", "json.py": "raise SystemExit" };
  expect(await ask("keywords", files, { cache: false })).toContain("lambda");
});

test("without Python, the error says where topics come from", async () => {
  await expect(ask("topics", {}, { env: { PATH: "" }, cache: false })).rejects.toThrow("pydoc_data");
});

const ORACLE = `
import json, os, pydoc, sys
stdout, sys.stdout = sys.stdout, open(os.devnull, "w")
helper = pydoc.Helper()
texts = {}
for name in list(helper.keywords) + list(helper.topics) + list(helper.symbols):
    pydoc.pager = lambda text, title="": texts.__setitem__(name, text)
    try:
        (helper.showsymbol if name in helper.symbols else helper.showtopic)(name)
    except KeyError:
        pass
json.dump(texts, stdout)
`;

for (const version of ["2.7", "3.13"]) {
  const python = findPython(version);
  test.skipIf(!python)(`every keyword, symbol and topic has the text that pydoc ${version} shows`, () => {
    const texts: Record<string, string> = JSON.parse(
      execFileSync(python, ["-c", ORACLE], { encoding: "utf8", maxBuffer: 2 ** 26 }),
    );
    const reference = languageReference({ env: ENV, python });
    const ours = LISTINGS.flatMap((list) => listingOf(reference, list)).flatMap(
      (name) => topicNamed(reference, name) ?? [],
    );
    expect(ours.length).toBeGreaterThan(150);
    expect(ours.map(({ name }) => name).sort()).toEqual(Object.keys(texts).sort());
    expect(ours.filter(({ name, text }) => !texts[name].trim().startsWith(text)).map(({ name }) => name)).toEqual([]);
  });
}
