/** `npm run fuzz [MINUTES] [PARSER...]`: mutated real inputs for that many minutes of processor time each. */
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installed } from "../support/pythons.ts";
import { mutated, seeded } from "./mutate.ts";
import { compareWithCPython, evaluated, generatedProgram } from "./programs.ts";
import { docstringsFor, recordedCases, shortSources, sourcesIn } from "./samples.ts";
import { readAsMarkup, readAsMkDocsPage, readAsPython } from "./subjects.ts";

const PARSERS = [
  "python",
  "evaluator",
  "epytext",
  "restructuredtext",
  "markdown",
  "python-markdown",
  "google",
  "numpy",
  "javadoc",
  "structuredtext",
];
/** No input here is longer than some 100 kB, which linear code reads in a fraction of this. */
const SLOW_SECONDS = 2;

const [minutes = "10", ...chosen] = process.argv.slice(2);
const corpus = installed("corpus");
if (corpus === undefined) throw new Error("the fuzzer needs Python 3.12 or later, to fetch its samples");
const sources = sourcesIn(corpus.sitePackages);
const folder = mkdtempSync(join(tmpdir(), "pyglass-fuzz-"));
const seconds = (): number => process.cpuUsage().user / 1e6;

for (const parser of chosen.length > 0 ? chosen : PARSERS) {
  const random = seeded(Date.now());
  const programs = parser === "evaluator" ? Array.from({ length: 20_000 }, () => generatedProgram(random)) : [];
  const samples =
    parser === "python" || parser === "evaluator"
      ? shortSources(sources).concat(programs)
      : parser === "python-markdown"
        ? recordedCases().map(({ text }) => text)
        : docstringsFor(parser, sources);
  const faults = new Set<string>();
  for (const wrong of programs.length > 0 ? compareWithCPython(corpus.python, programs).wrong : []) {
    console.log(wrong);
    process.exitCode = 1;
  }
  let runs = 0;
  for (const end = seconds() + Number(minutes) * 60; seconds() < end; runs++) {
    const text = mutated(random, samples);
    const start = seconds();
    try {
      if (parser === "python") readAsPython(text);
      else if (parser === "evaluator") evaluated(text);
      else if (parser === "python-markdown") readAsMkDocsPage(text);
      else readAsMarkup(text, parser);
      if (seconds() - start > SLOW_SECONDS) throw new Error(`slow: ${Math.round(seconds() - start)} s`);
    } catch (error) {
      const fault = String(error).slice(0, 100);
      if (faults.size === faults.add(fault).size) continue;
      const file = join(folder, `${parser}-${faults.size}.json`);
      writeFileSync(file, JSON.stringify(text));
      console.log(`${file}: ${fault}`);
      process.exitCode = 1;
    }
  }
  console.log(`${parser}: ${runs} inputs, ${faults.size} faults`);
}
