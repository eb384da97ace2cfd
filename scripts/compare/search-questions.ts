/**
 * `npx tsx scripts/compare/search-questions.ts [--python EXE] [--details] FILE...`: how many questions have an answer
 * among the first five hits? A line of a file is a question, a tab, and the names that answer it.
 */
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { indexOfEverything } from "../../src/search/object-index.ts";
import { searchIndex } from "../../src/search/search.ts";
import { inScratchFolder } from "../bench/measure.ts";

const FIRST = 5;

const { values, positionals: files } = parseArgs({
  options: { python: { type: "string" }, details: { type: "boolean" } },
  allowPositionals: true,
});

// An empty folder, so that no project's own code or imports weigh in.
const index = await inScratchFolder((cwd) => indexOfEverything({ cwd, python: values.python }));

for (const file of files) {
  const questions = readFileSync(file, "utf8")
    .split("\n")
    .filter((line) => line.includes("\t"));
  let answered = 0;
  for (const line of questions) {
    const [question = "", answers = ""] = line.split("\t");
    const names = searchIndex(index, question, { limit: 100 }).hits.map(({ name }) => name);
    const place = names.findIndex((name) => answers.split(" ").includes(name)) + 1;
    const isAnswered = place > 0 && place <= FIRST;
    if (isAnswered) answered++;
    console.log(`${String(place || "-").padStart(3)}  ${question}`);
    if (values.details || !isAnswered) console.log(`       ${names.slice(0, FIRST).join(" ")}`);
  }
  console.log(`${file}: ${answered} of ${questions.length} have an answer in the first ${FIRST}`);
}
