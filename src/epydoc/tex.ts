/** `--dvi` and `--ps`, which hand our LaTeX to the machine's TeX. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Output } from "../build/formats.ts";
import { PyglassError, type Report } from "../model/diagnostic.ts";
import { MissingProgram, runProgram } from "../packaging/programs.ts";
import { ANYWHERE } from "../storage/boundary.ts";
import { readBytes } from "../storage/read-file.ts";
import { makeScratch, removeScratch } from "../storage/scratch.ts";

const LATEX = ["latex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "api.tex"];
/** The first run finds the table of contents, and the second the page numbers that inserting it shifts. */
const TO_DVI = [LATEX, LATEX, LATEX];
const STEPS = { dvi: TO_DVI, ps: [...TO_DVI, ["dvips", "-q", "-R2", "-o", "api.ps", "api.dvi"]] };

/** If TeX fails, that is an error, and the LaTeX is still written. TeX's working files stay out of the user's folder. */
export function typeset(latex: Output, kind: "dvi" | "ps", env: NodeJS.ProcessEnv, report: Report): Output {
  const cwd = makeScratch("tex");
  const entry = `api.${kind}`;
  try {
    for (const [name, make] of latex.files) writeFileSync(join(cwd, name), make());
    for (const step of STEPS[kind]) runProgram(step, `make ${entry}`, { cwd, env });
    const made = [...new Set(["api.dvi", entry])].map((name) => ({
      name,
      content: readBytes(join(cwd, name), "binary", ANYWHERE),
    }));
    return {
      files: new Map([...latex.files, ...made.map(({ name, content }) => [name, () => content] as const)]),
      entry,
    };
  } catch (error) {
    if (!(error instanceof PyglassError)) throw error;
    const advice = error instanceof MissingProgram ? " Install TeX, or give --pdf, which needs none" : "";
    report({ file: latex.entry, line: 0, message: error.message + advice, code: "tex-failed" });
    return latex;
  } finally {
    removeScratch(cwd);
  }
}
