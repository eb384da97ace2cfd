/**
 * Builds a package of the corpus in each format and hands the result to the programs that read it.
 * Usage: tsx scripts/trials/outputs.ts PACKAGE [pdf] [latex] [man] [markdown]
 * On Debian it needs: poppler-utils mandoc texlive-latex-recommended texlive-fonts-recommended lmodern
 */
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "../../src/build/build.ts";
import { inScratchFolder, required } from "../bench/measure.ts";
import { isInstalled, latexFaults, mandocFaults, readAsMdx, strayWords } from "../support/output-judges.ts";

const filesOf = (folder: string, extension: string): string[] =>
  readdirSync(folder).flatMap((name) => (name.endsWith(extension) ? [join(folder, name)] : []));

function mkdocsFaults(folder: string): string[] {
  const settings = join(folder, "..", "mkdocs.yml");
  writeFileSync(settings, "site_name: check\ndocs_dir: markdown\nnav: [index.md]\nvalidation: {anchors: warn}\n");
  const run = spawnSync(required("mkdocs").python, ["-m", "mkdocs", "build", "--strict", "-f", settings], {
    encoding: "utf8",
  });
  return run.status === 0 ? [] : run.stderr.split("\n").filter((line) => /warning|error|abort/i.test(line));
}

const CHECKS = {
  pdf: { programs: ["pdftotext"], faultsIn: (folder: string) => strayWords(join(folder, "api.pdf")).faults },
  latex: {
    programs: ["pdflatex", "latex", "pdftotext"],
    faultsIn: (folder: string) => [
      ...latexFaults(folder, "api", "pdflatex", 3),
      ...strayWords(join(folder, "api.pdf")).faults,
      ...latexFaults(folder, "api", "latex", 1),
    ],
  },
  man: { programs: ["mandoc"], faultsIn: (folder: string) => mandocFaults(filesOf(folder, ".3")) },
  markdown: {
    programs: [],
    faultsIn: (folder: string) => [
      ...filesOf(folder, ".md").flatMap((file) =>
        readAsMdx(readFileSync(file, "utf8")).faults.map((fault) => `${file}: ${fault}`),
      ),
      ...mkdocsFaults(folder),
    ],
  },
};

const [target = "rich", ...chosen] = process.argv.slice(2);
const formats = (Object.keys(CHECKS) as (keyof typeof CHECKS)[]).filter(
  (name) => chosen.length === 0 || chosen.includes(name),
);
if (formats.length < Math.max(chosen.length, 1)) throw new Error(`the formats are ${Object.keys(CHECKS).join(", ")}`);

await inScratchFolder(async (scratch) => {
  for (const format of formats) {
    const { programs, faultsIn } = CHECKS[format];
    const output = join(scratch, format);
    mkdirSync(output);
    const missing = programs.filter((program) => !isInstalled(program)).map((program) => `${program} is not installed`);
    if (missing.length === 0) await build([target], { format, output, python: required("corpus").python });
    const faults = missing.length > 0 ? missing : faultsIn(output);
    console.log([`${target} as ${format}: ${faults.length} faults`, ...faults.slice(0, 20)].join("\n  "));
    if (faults.length > 0) process.exitCode = 1;
  }
});
