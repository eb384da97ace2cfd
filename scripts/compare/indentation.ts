/**
 * Misindents real files. Does pyglass warn at the line where CPython does, and how many definitions does it keep?
 * Usage: npx tsx scripts/compare/indentation.ts [FOLDER [COUNT [SEED]]]   (default: 3,000 files of the test corpus)
 */
import { execFileSync } from "node:child_process";
import { flattened, type Statement } from "../../src/model/outline.ts";
import { parseOutline } from "../../src/python/outline.ts";
import { installed } from "../support/pythons.ts";

interface Mutation {
  case: string;
  original: string;
  text: string;
  /** That of CPython's error; null if the file is still valid. */
  line: number | null;
}

function definitionsIn(body: Statement[], prefix = ""): string[] {
  return flattened(body).flatMap((statement) => {
    if (statement.kind === "def") return prefix + statement.name;
    if (statement.kind !== "class") return [];
    return [prefix + statement.name, ...definitionsIn(statement.body, `${prefix}${statement.name}.`)];
  });
}

const corpus = installed("corpus");
if (corpus === undefined) throw new Error("This needs Python 3.12 or later.");
const [folder = corpus.sitePackages, count = "3000", seed = "0"] = process.argv.slice(2);
const output = execFileSync(corpus.python, ["-B", "test/oracles/misindent.py", folder, count, seed], {
  encoding: "utf8",
  maxBuffer: 2 ** 29,
});
const totals = { valid: 0, falseWarnings: 0, invalid: 0, warnedAtLine: 0, keptWhole: 0, definitionsLost: 0 };
for (const json of output.trim().split("\n")) {
  const mutation: Mutation = JSON.parse(json);
  const { body, errors } = parseOutline(mutation.text);
  if (mutation.line === null) {
    totals.valid++;
    if (errors.length === 0) continue;
    totals.falseWarnings++;
    console.log(`${mutation.case}: valid, but ${JSON.stringify(errors[0])}`);
    continue;
  }
  totals.invalid++;
  // CPython puts an error at the end of a file on its last line, even if that is blank or a comment.
  const isAtEnd = mutation.line >= mutation.text.trimEnd().split("\n").length;
  if (errors.some(({ line }) => isAtEnd || line === mutation.line)) totals.warnedAtLine++;
  else console.log(`${mutation.case}: CPython says line ${mutation.line}, pyglass ${JSON.stringify(errors[0])}`);
  const kept = new Set(definitionsIn(body));
  const lost = definitionsIn(parseOutline(mutation.original).body).filter((name) => !kept.has(name));
  totals.definitionsLost += lost.length;
  if (lost.length === 0) totals.keptWhole++;
  else if (lost.length > 1) console.log(`${mutation.case}: loses ${lost.length}, from ${lost[0]}`);
}
console.log(totals);
if (totals.falseWarnings > 0 || totals.warnedAtLine < totals.invalid) process.exitCode = 1;
