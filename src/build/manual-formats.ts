/** The formats that are written from a manual. */
import type { Project } from "../project/project.ts";
import { latexFiles, MAIN_FILE } from "../render/latex/files.ts";
import { manFiles } from "../render/man/files.ts";
import { textFiles } from "../render/manual/text-files.ts";
import { markdownFiles } from "../render/markdown/files.ts";
import { manualToTypst } from "../render/typst/document.ts";
import type { FormatOptions, Output } from "./formats.ts";
import { buildDate, manualFor } from "./manual.ts";
import { Typesetter } from "./typesetter.ts";

const PDF_FILE = "api.pdf";

export async function markdown(project: Project, options: FormatOptions): Promise<Output> {
  const { manual, pictures, coverage } = await manualFor(project, options, { linksOutside: true });
  return {
    ...coverage,
    files: new Map<string, () => string | Uint8Array>([...markdownFiles(manual), ...pictures]),
    entry: "index.md",
  };
}

export async function man(project: Project, options: FormatOptions): Promise<Output> {
  const { manual, coverage } = await manualFor(project, options);
  const files = manFiles(manual, buildDate(options.env));
  const [entry = ""] = files.keys();
  return { ...coverage, files, entry };
}

export async function text(project: Project, options: FormatOptions): Promise<Output> {
  const { manual, coverage } = await manualFor(project, options);
  return { ...coverage, files: textFiles(manual), entry: "index.txt" };
}

export async function latex(project: Project, options: FormatOptions): Promise<Output> {
  const { manual, pictures, coverage } = await manualFor(project, options, { linksOutside: true });
  const files = latexFiles(manual, options.paper ?? "a4", options.separateClasses === true);
  return { ...coverage, files: new Map<string, () => string | Uint8Array>([...files, ...pictures]), entry: MAIN_FILE };
}

export async function pdf(project: Project, options: FormatOptions): Promise<Output> {
  const { manual, pictures, coverage } = await manualFor(project, options, { drawsGraphs: true, linksOutside: true });
  const typesetter = new Typesetter(project.report, (uri) => pictures.get(decodeURIComponent(uri))?.());
  const elsewhere = { file: options.pages ?? PDF_FILE, line: 0 };
  const bytes = typesetter.pdf(
    manualToTypst(manual, options.paper ?? "a4", (source) => typesetter.abilitiesAt(source ?? elsewhere)),
  );
  return { ...coverage, files: new Map([[PDF_FILE, () => bytes]]), entry: PDF_FILE };
}
