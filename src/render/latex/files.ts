/** Whole LaTeX files: `api.tex`, and one that it reads for each guide and module. */

import type { Article, IndexEntry, Manual, Topic } from "../manual/content.ts";
import { levelOf, startsPage } from "../manual/content.ts";
import { initialOf } from "../manual/manual.ts";
import { lastLetters, type Paper, TEXT_WIDTH } from "../manual/measure.ts";
import { percentEncoded } from "../manual/phrases.ts";
import { blocksToLatex, declarationToLatex, heading, memberToLatex } from "./blocks.ts";
import { labelOf, phrasesToLatex } from "./inline.ts";
import { preamble } from "./preamble.ts";
import { escaped } from "./text.ts";

export const MAIN_FILE = "api.tex";

export function latexFiles(manual: Manual, paper: Paper, separateClasses: boolean): Map<string, () => string> {
  const files = new Map([[MAIN_FILE, () => mainFile(manual, paper, separateClasses)]]);
  for (const { topic, classes } of manual.chapters) {
    const parts = separateClasses ? [topic, ...classes].map((page) => [page]) : [[topic, ...classes]];
    for (const pages of parts) files.set(fileOf(pages[0] ?? topic), () => `${pages.map(pageToLatex).join("\n\n")}\n`);
  }
  return files;
}

export function articleToLatex({ title, hasOwnTitle, body }: Article, paper: Paper): string {
  return whole(paper, title, [
    "\\pagestyle{plain}",
    ...(hasOwnTitle ? [large(title, 22, "\\bfseries\\color{accent}")] : []),
    blocksToLatex(body, TEXT_WIDTH, 1),
  ]);
}

/** A guide's stem says by itself what it is. */
function fileOf({ kind, id }: Topic): string {
  return `${percentEncoded(id, /[^\w.-]/gu, "+")}${kind === "guide" ? "" : `-${kind}`}.tex`;
}

function whole(paper: Paper, title: string, parts: readonly string[]): string {
  return `${preamble(paper)}\\hypersetup{pdftitle={${escaped(title)}}}\n\\begin{document}\n${parts.join("\n")}\n\\end{document}\n`;
}

function large(text: string, size: number, style = ""): string {
  return `{\\fontsize{${size}}{${size + 5}}\\selectfont\\leavevmode${style}{}${phrasesToLatex([text], (TEXT_WIDTH * 10) / size)}\\par}\\bigskip`;
}

function mainFile(
  { name, version, summary = "", facts, chapters, index }: Manual,
  paper: Paper,
  separateClasses: boolean,
): string {
  const edition = version === undefined ? name : `${name} ${version}`;
  return whole(paper, edition, [
    `\\fancyhead[L]{\\small ${escaped(lastLetters(edition, 30))}}\\fancyhead[R]{\\small\\rightmark}`,
    "\\thispagestyle{empty}\\vspace*{\\stretch{1}}",
    large(name, 30, "\\bfseries\\color{accent}"),
    large(`API Reference${version === undefined ? "" : ` · Version ${version}`}`, 16),
    large(summary, 12, "\\itshape"),
    "\\vspace{\\stretch{2}}",
    blocksToLatex(facts.length > 0 ? [{ tag: "definition_list", role: "brief", items: facts }] : [], TEXT_WIDTH),
    "\\clearpage{\\parskip0pt\\tableofcontents}",
    ...chapters.flatMap(({ topic, classes }, at) => [
      ...(startsPage(chapters, at) ? ["\\clearpage"] : []),
      ...[topic, ...(separateClasses ? classes : [])].map((page) => `\\input{./${fileOf(page)}}`),
    ]),
    ...(index.length > 0 ? indexParts(index) : []),
  ]);
}

function pageToLatex(topic: Topic): string {
  const { kind, id, title, keyword, body, groups } = topic;
  const opening = heading(levelOf(topic), [kind === "class" ? `${keyword} ${title}` : title], TEXT_WIDTH);
  const parts = [
    `${opening}\\label{${labelOf(id)}}\\markright{${escaped(lastLetters(title, 60))}}`,
    kind === "class" ? `${declarationToLatex(topic)}\\pgend` : "",
    blocksToLatex(body, TEXT_WIDTH, kind === "guide" ? levelOf(topic) + 1 : undefined),
    ...groups.flatMap(({ title, overview, members }) => [
      kind === "module" && members.length > 0
        ? heading(2, [title], TEXT_WIDTH)
        : `\\pggroup{${phrasesToLatex([title], TEXT_WIDTH / 1.3)}}`,
      blocksToLatex(overview, TEXT_WIDTH),
      ...members.map((member) => memberToLatex(member)),
    ]),
  ];
  return parts.filter((part) => part !== "").join("\n\n");
}

/** It is sorted here, so makeindex is not needed. */
function indexParts(index: readonly IndexEntry[]): string[] {
  const room = TEXT_WIDTH / 2 - 50;
  const lines = index.flatMap((entry, at) => {
    const { id, name, owner } = entry;
    const above = index[at - 1];
    const line = `\\pgentry{${labelOf(id)}}{${phrasesToLatex([name], room)}}{${phrasesToLatex(owner ? [`(${owner})`] : [], room)}}`;
    return above && initialOf(above) === initialOf(entry) ? [line] : [`\\pggroup{${initialOf(entry)}}`, line];
  });
  return [
    "\\clearpage\\section{Index}\\markright{Index}",
    "\\begin{multicols}{2}\\small\\parskip0pt",
    ...lines,
    "\\end{multicols}",
  ];
}
