import { createRequire } from "node:module";
import { isPython, isSession, type Marker, markPython, markSessionLines, type PieceKind } from "../snippet.ts";
import { escapeHtml, Html, withoutControls } from "./html.ts";

export const SPAN_CLASSES: Record<Exclude<PieceKind, "name">, string> = {
  keyword: "k",
  builtin: "b",
  string: "s",
  comment: "c",
  number: "n",
  decorator: "d",
  definition: "f",
  prompt: "prompt",
  output: "output",
};

const span: Marker = (text, kind) =>
  kind === "name" || text === "" ? escapeHtml(text) : `<span class="${SPAN_CLASSES[kind]}">${escapeHtml(text)}</span>`;

export function pythonToHtml(text: string): Html {
  return Html.trusted(markPython(text, span));
}

export function sessionToHtml(text: string): Html {
  return Html.trusted(markSessionLines(text, span).join("\n"));
}

/** Code in a language that is unknown or not given is left uncoloured. */
export function codeToHtml(text: string, language: string | undefined): Html {
  if (isSession(text, language)) return sessionToHtml(text);
  if (isPython(language)) return pythonToHtml(text);
  const highlight = language && text.length <= MAX_FOREIGN_LENGTH ? highlighterFor(language.toLowerCase()) : undefined;
  return Html.trusted(highlight ? highlight(withoutControls(text)) : escapeHtml(text));
}

/** Some of highlight.js's grammars take quadratic time. */
const MAX_FOREIGN_LENGTH = 8000;

/** highlight.js knows a language's other names only once it is loaded, so these say which file to load. */
const OTHER_NAMES: Record<string, string> = {
  bash: "sh zsh ksh shell",
  shell: "console shell-session shellsession",
  c: "h",
  cpp: "c++ cc cxx hpp cuda",
  csharp: "cs c#",
  diff: "patch udiff",
  django: "jinja jinja2 html+django html+jinja",
  dockerfile: "docker",
  dos: "bat batch cmd doscon",
  fortran: "f90 f95",
  go: "golang",
  ini: "toml cfg",
  javascript: "js jsx",
  json: "json5 jsonc",
  latex: "tex",
  makefile: "make",
  markdown: "md",
  pgsql: "postgres postgresql psql",
  powershell: "ps1 pwsh",
  protobuf: "proto",
  ruby: "rb",
  rust: "rs",
  sql: "mysql sqlite",
  typescript: "ts tsx",
  xml: "html xhtml svg",
  yaml: "yml",
};

/** The part of highlight.js that is used. Its own declarations would bring the DOM's globals into every file. */
interface HighlightJs {
  newInstance(): HighlightJs;
  registerLanguage(name: string, grammar: unknown): void;
  highlight(code: string, options: { language: string; ignoreIllegals: boolean }): { value: string };
}

type Highlighter = (text: string) => string;
const highlighters = new Map<string, Highlighter | undefined>();

function highlighterFor(name: string): Highlighter | undefined {
  if (!highlighters.has(name)) highlighters.set(name, loadHighlighter(name));
  return highlighters.get(name);
}

function loadHighlighter(name: string): Highlighter | undefined {
  const language = Object.keys(OTHER_NAMES).find((key) => OTHER_NAMES[key]?.split(" ").includes(name)) ?? name;
  // The name comes from a docstring and becomes part of a path.
  if (!/^[a-z0-9-]{1,30}$/.test(language)) return undefined;
  const require = createRequire(import.meta.url);
  let grammar: unknown;
  try {
    grammar = require(`highlight.js/lib/languages/${language}`);
  } catch {
    return undefined;
  }
  // An instance each: in a shared one, embedded languages would be coloured or not by what was loaded before.
  const instance = (require("highlight.js/lib/core") as HighlightJs).newInstance();
  instance.registerLanguage(language, grammar);
  return (text) => instance.highlight(text, { language, ignoreIllegals: true }).value;
}
