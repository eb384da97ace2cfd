/** The programs that read pyglass's outputs, each asked what it finds wrong. */
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createProcessor } from "@mdx-js/mdx";
import remarkGfm from "remark-gfm";
import { TEXT_WIDTH } from "../../src/render/manual/measure.ts";

const ROOMY = { encoding: "utf8", maxBuffer: 2 ** 30 } as const;

export function isInstalled(program: string): boolean {
  return spawnSync(program, ["-v"], { input: "" }).error === undefined;
}

/** Errors and unsupported features. Its warnings about style are left out. */
export function mandocFaults(files: readonly string[]): string[] {
  const { stdout, stderr } = spawnSync("mandoc", ["-Tlint", "-Werror", ...files], ROOMY);
  return (stdout + stderr).split("\n").filter((line) => line !== "");
}

/** Punctuation may hang into a margin, and a glyph's box is wider than its ink. */
const TOLERANCE = 4;
const CLEAR_EDGE = 20;

/** The words of a PDF that stand in a side margin, or at the very top or bottom of a page. */
export function strayWords(pdf: string): { pages: number; faults: string[] } {
  const pages = execFileSync("pdftotext", ["-bbox", pdf, "-"], { ...ROOMY, stdio: "pipe" })
    .split("<page ")
    .slice(1);
  const faults = pages.flatMap((page, index) => {
    const [width = 0, height = 0] = (/width="([\d.]+)" height="([\d.]+)"/.exec(page) ?? []).slice(1).map(Number);
    const margin = (width - TEXT_WIDTH) / 2 - TOLERANCE;
    return [...page.matchAll(/xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">([^<]*)/g)].flatMap((word) => {
      const [left = 0, top = 0, right = 0, bottom = 0] = word.slice(1, 5).map(Number);
      const isInside = left >= margin && right <= width - margin && top >= CLEAR_EDGE && bottom <= height - CLEAR_EDGE;
      return isInside ? [] : [`page ${index + 1}: '${word[5]}' is outside the text area`];
    });
  });
  return { pages: pages.length, faults };
}

/** Errors, dead references, and boxes that are more than a few points too large. */
export function latexFaults(folder: string, stem: string, engine: string, runs: number): string[] {
  for (let run = 0; run < runs; run++) {
    const { error } = spawnSync(engine, ["-interaction=batchmode", "-no-shell-escape", `${stem}.tex`], { cwd: folder });
    if (error) throw error;
  }
  const lines = readFileSync(join(folder, `${stem}.log`), "latin1").split("\n");
  const isOverfull = (line: string): boolean => Number(/^Overfull \\[hv]box \(([\d.]+)pt/.exec(line)?.[1]) > TOLERANCE;
  const isFault = (line: string): boolean =>
    /^! |multiply defined/.test(line) || isOverfull(line) || (runs > 1 && /undefined references/.test(line));
  const faults = lines.flatMap((line, index) => (isFault(line) ? [lines.slice(index, index + 3).join(" ")] : []));
  return lines.some((line) => line.startsWith("Output written")) ? faults : [...faults, "no output was written"];
}

interface MdxNode {
  type: string;
  name?: string | null;
  value?: unknown;
  attributes?: { name?: string; value?: unknown }[];
  children?: MdxNode[];
}

const OWN_ELEMENTS = /^(?:a|br|code|del|em|strong|sub|sup)$/;

/** What MDX, as Docusaurus uses it, would run or refuse; and the text that it would show. */
export function readAsMdx(markdown: string): { faults: string[]; text: string } {
  const read = { faults: [] as string[], text: "" };
  const visit = ({ type, name, value, attributes = [], children = [] }: MdxNode): void => {
    const isOwn =
      OWN_ELEMENTS.test(name ?? "") && attributes.every((one) => one.name === "id" && typeof one.value === "string");
    if (type.startsWith("mdx") && !isOwn) read.faults.push(`${type} ${name ?? value}`);
    if (typeof value === "string") read.text += value;
    children.forEach(visit);
  };
  try {
    visit(createProcessor({ remarkPlugins: [remarkGfm] }).parse(markdown) as MdxNode);
  } catch (error) {
    read.faults.push(String(error));
  }
  return read;
}
