import { rmSync } from "node:fs";
import { join } from "node:path";
import { isInstalled } from "../../support/output-judges.ts";
import { inTurns, job, type Part, PYGLASS } from "../measure.ts";

export const measure: Part = (corpus, scratch) => {
  const target = [join(corpus.sitePackages, "rich"), "--python", corpus.python, "--no-cache"];
  const build = (format: string): string[] => [...PYGLASS, "build", ...target, "--format", format, "-o", format];
  const clear = (folder: string) => () => rmSync(join(scratch, folder), { recursive: true, force: true });
  // The usual way to a PDF: write LaTeX, then run TeX until the contents and page numbers are settled.
  const viaTex = '"$@" && cd latex && for run in 1 2 3; do pdflatex -interaction=batchmode api.tex || exit; done';
  const work = "Rich's PDF manual, no cache";
  const pdf = job(build("pdf"), { cwd: scratch, prepare: clear("pdf") });
  if (!isInstalled("pdflatex"))
    return [{ work, ours: inTurns(3, { pdf }).pdf, note: "pdflatex is not installed, so there is no peer" }];
  const tex = job(["sh", "-c", viaTex, "sh", ...build("latex")], { cwd: scratch, prepare: clear("latex") });
  const times = inTurns(3, { pdf, tex });
  return [{ work, ours: times.pdf, peer: { name: "`--format latex`, then pdflatex three times", ...times.tex } }];
};
