import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { chooseMarkup, type Evidence, gatherEvidence } from "../../src/markup/detect/index.ts";

/** The packages of the corpus, with the markup that each one's own documentation build reads. */
export const PROJECT_MARKUPS = {
  twisted: "epytext",
  numpy: "numpy",
  pandas: "numpy",
  rich: "google",
  sqlalchemy: "restructuredtext",
  requests: "restructuredtext",
  pydantic: "google-markdown",
};

const SAMPLED_MODULES = 12;

export function askOracle(python: string, name: string, { args = [] as string[], input = [] as string[], env = {} }) {
  const program = fileURLToPath(new URL(`../oracles/${name}.py`, import.meta.url));
  const options = { input: JSON.stringify(input), maxBuffer: 1 << 28, env: { ...process.env, ...env } };
  return JSON.parse(execFileSync(python, [program, ...args], options).toString());
}

/** Chooses with no declaration, and with a dozen evenly spaced modules as the evidence of the package. */
export function detectAll(modules: Record<string, string[]>) {
  const all = Object.values(modules);
  const stride = Math.ceil(all.length / SAMPLED_MODULES);
  const ofPackage = gatherEvidence(all.filter((_, index) => index % stride === 0).flat());
  return Object.entries(modules).flatMap(([file, texts]) => {
    let ofModule: Evidence | undefined;
    const surroundings = {
      declared: undefined,
      module: () => (ofModule ??= gatherEvidence(texts)),
      package: () => ofPackage,
    };
    return texts.map((text) => ({ file, text, markup: chooseMarkup(text, surroundings) }));
  });
}

const read = new Map<string, Record<string, string[]>>();

export function docstringsUnder(python: string, folder: string) {
  const modules: Record<string, string[]> =
    read.get(folder) ?? askOracle(python, "package_docstrings", { args: [folder] });
  read.set(folder, modules);
  return modules;
}
