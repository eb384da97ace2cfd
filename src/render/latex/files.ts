/** Whole LaTeX files: `api.tex`, and one that it reads for each guide and module. */

import { textOf } from "../../markup/tree.ts";
import type { Article, IndexEntry, Manual, Topic } from "../manual/content.ts";
import { levelOf, startsPage } from "../manual/content.ts";
import { initialOf } from "../manual/manual.ts";
import { CODE_WIDTH, INDENT, lastLetters, type Paper, TEXT_WIDTH } from "../manual/measure.ts";
import { percentEncoded } from "../manual/phrases.ts";
import { blocksToLatex, heading, inset } from "./blocks.ts";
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
    kind === "class" ? `${declaration(topic)}\\pgend` : "",
    blocksToLatex(body, TEXT_WIDTH, kind === "guide" ? levelOf(topic) + 1 : undefined),
    ...groups.flatMap(({ title, overview, members }) => [
      kind === "module" && members.length > 0
        ? heading(2, [title], TEXT_WIDTH)
        : `\\pggroup{${phrasesToLatex([title], TEXT_WIDTH / 1.3)}}`,
      blocksToLatex(overview, TEXT_WIDTH),
      ...members.map(memberToLatex),
    ]),
  ];
  return parts.filter((part) => part !== "").join("\n\n");
}

function memberToLatex(topic: Topic): string {
  const label = labelOf(topic.id);
  const body = inset(blocksToLatex(topic.body, TEXT_WIDTH - INDENT));
  return `\\pgmember{${label}}{${escaped(topic.label)}}\n${declaration(topic)}\n${body || "\\pgend"}`;
}

/** Room for the indentation of a wrapped line. */
const HANGING = 30;
const MAX_INDENTATION = 40;
/** A longer declaration may break between pages. */
const SHORT = 8;

function declaration({ declaration, badges }: Topic): string {
  const lines = declaration.map((line, index) => {
    const [first = "", ...rest] = line;
    const text = typeof first === "string" ? first.trimStart() : first;
    const depth = Math.min(textOf([first]).length - textOf([text]).length, MAX_INDENTATION);
    const room = TEXT_WIDTH - Math.max(HANGING, depth * CODE_WIDTH);
    const source = "~".repeat(depth) + phrasesToLatex([text, ...rest], room, true);
    const note = index === 0 && badges.length > 0 ? `\\pgbadges{${escaped(badges.join(", "))}}` : "";
    const mayBreak = declaration.length > SHORT && index > 1 && index < declaration.length - 2;
    return `\\pgd{${source}${note}}${mayBreak ? "\\penalty0" : ""}`;
  });
  return `\\begin{pgdeclaration}\n${lines.join("\n")}\n\\end{pgdeclaration}\\pgkeep`;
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
