import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { findPython, installed, standardLibraryOf } from "../../scripts/support/pythons.ts";
import { flattened, type Statement } from "../../src/model/outline.ts";
import { decodeSource } from "../../src/python/decode.ts";
import { parseOutline } from "../../src/python/outline.ts";
import { inside, isBracketed, tokenize } from "../../src/python/tokens.ts";

const ORACLE = fileURLToPath(new URL("../oracles/ast_definitions.py", import.meta.url));

/** Layout aside: `ast` leaves out outer brackets, and we leave out a comma before a line break. */
function withoutLayout(text: string | null | undefined) {
  if (text === null || text === undefined) return null;
  let tokens = tokenize(text);
  while (isBracketed(tokens, "(")) tokens = inside(tokens, 0);
  return tokens
    .filter((token, index) => token.text !== "," || (tokens[index + 1]?.kind ?? "close") !== "close")
    .map((token) => token.text)
    .join("");
}

const literal = (docstring) => (docstring?.source === "docstring" ? docstring.text : null);

function ourDefinitions(body: Statement[], prefix: string, shown) {
  return flattened(body).flatMap((statement) => {
    if (statement.kind !== "def" && statement.kind !== "class") return [];
    const name = prefix + statement.name;
    const head = [name, statement.line, literal(statement.docstring)];
    if (statement.kind === "class") return [[...head, null], ...ourDefinitions(statement.body, `${name}.`, shown)];
    const { isFromComments } = statement.signature;
    const parameters = statement.signature.parameters.map((p) =>
      isFromComments ? { ...p, annotation: undefined } : p,
    );
    return [
      [...head, parameters.map((p) => [p.name.replaceAll(" ", ""), p.kind, shown(p.annotation), shown(p.default)])],
    ];
  });
}

function compare(python: string, folder: string, isPython2 = false) {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".py") && !path.startsWith("site-packages"))
    .map((path) => join(folder, path));
  const answer = execFileSync(python, [ORACLE], { input: files.join("\n"), encoding: "utf8", maxBuffer: 2 ** 30 });
  const shown = isPython2 ? (text) => (text === undefined ? null : "?") : withoutLayout;
  const differences: string[] = [];
  let count = 0;
  for (const line of answer.trimEnd().split("\n")) {
    const { file, definitions } = JSON.parse(line);
    // Some test files are broken on purpose.
    if (definitions === null) continue;
    const outline = parseOutline(decodeSource(readFileSync(file)).text);
    const ours = [["", 1, literal(outline.docstring), null], ...ourDefinitions(outline.body, "", shown)];
    const theirs = definitions.map(([name, line, docstring, parameters]) => [
      name,
      line,
      docstring,
      parameters?.map(([name, kind, ...texts]) => [name, kind, ...texts.map(withoutLayout)]) ?? null,
    ]);
    count += theirs.length;
    for (const error of outline.errors) differences.push(`${file}:${error.line}: ${error.message}`);
    const index = [...theirs, null].findIndex((found, i) => JSON.stringify(found) !== JSON.stringify(ours[i] ?? null));
    if (index >= 0) differences.push(`${file}: ${JSON.stringify(ours[index])} is not ${JSON.stringify(theirs[index])}`);
  }
  console.log(`${count} definitions in ${files.length} files, ${differences.length} differences`);
  expect(count).toBeGreaterThan(5000);
  expect(differences).toEqual([]);
}

for (const version of ["2.7", "3.13"]) {
  const python = findPython(version);
  test.skipIf(!python)(`definitions match ast over the standard library of ${version}`, () => {
    if (python) compare(python, standardLibraryOf(python), version === "2.7");
  });
}

const corpus = installed("corpus");
test.skipIf(!corpus).each(["twisted", "django", "sqlalchemy"])("definitions match ast over %s", (name) => {
  if (corpus) compare(corpus.python, join(corpus.sitePackages, name));
});
