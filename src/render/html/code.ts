import { createRequire } from "node:module";
import { isPython, isSession, type Marker, markPython, markSessionLines, type PieceKind } from "../snippet.ts";
import { escapeHtml, Html, withoutControls } from "./html.ts";
import { rstGrammar } from "./rst-grammar.ts";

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
  const name = language?.toLowerCase() ?? "";
  const isTranscript = SHELL_SESSIONS.has(name) || (SHELLS.has(name) && text.startsWith("$ "));
  return Html.trusted(isTranscript ? shellSession(text) : foreignCode(text, name));
}

function foreignCode(text: string, language: string): string {
  const highlight = language !== "" && text.length <= MAX_FOREIGN_LENGTH ? highlighterFor(language) : undefined;
  return highlight ? highlight(withoutControls(text)) : escapeHtml(text);
}

const SHELLS = new Set("bash sh shell zsh ksh".split(" "));
const SHELL_SESSIONS = new Set("console shell-session shellsession sh-session doscon ps1con pwsh-session".split(" "));
/** `$`, `(venv) $`, `me@host:~$`, `C:\>` or `PS C:\>`. */
const SHELL_PROMPT = /^ *(?:\([\w. -]+\) ?)?(?:[^\s@]+@\S+[$#%]|[$%>❯]|(?:PS ?|[A-Z]:)[^>\n]*>)(?: |$)/;

/** Prompts and output are marked as in a doctest, so that only the commands are copied. */
function shellSession(text: string): string {
  const lines = text.split("\n");
  if (!lines.some((line) => SHELL_PROMPT.test(line))) return foreignCode(text, "bash");
  let isContinued = false;
  const marked = lines.map((line) => {
    const prompt = isContinued ? "" : SHELL_PROMPT.exec(line)?.[0];
    if (prompt === undefined) return span(line, "output");
    isContinued = line.endsWith("\\");
    return `<span class="prompt">${escapeHtml(prompt)}</span>${foreignCode(line.slice(prompt.length), "bash")}`;
  });
  return marked.join("\n");
}

/** Some of highlight.js's grammars take quadratic time. */
const MAX_FOREIGN_LENGTH = 8000;

/** highlight.js knows a language's other names only once it is loaded, so these say which file to load. */
const OTHER_NAMES: Record<string, string> = {
  apache: "apacheconf",
  bash: "sh zsh ksh shell fish dotenv env",
  c: "h",
  cpp: "c++ cc cxx hpp cuda",
  csharp: "cs c#",
  diff: "patch udiff",
  django: "jinja jinja2 j2 html+django html+jinja htmldjango xml+jinja",
  dockerfile: "docker",
  dos: "bat batch cmd winbatch",
  fortran: "f90 f95",
  go: "golang",
  ini: "toml cfg dosini editorconfig",
  javascript: "js jsx mjs",
  json: "json5 jsonc jsonl",
  latex: "tex",
  makefile: "make",
  markdown: "md myst",
  pgsql: "postgres postgresql psql",
  powershell: "ps1 pwsh posh",
  protobuf: "proto",
  rst: "rest restructuredtext",
  ruby: "rb",
  rust: "rs",
  sql: "mysql sqlite sqlite3",
  typescript: "ts tsx",
  xml: "html xhtml svg",
  yaml: "yml yaml+jinja",
};

/** The grammars that a language needs for the others inside it. */
const EMBEDDED: Record<string, string[] | undefined> = {
  django: ["xml"],
  dockerfile: ["bash"],
  markdown: ["xml"],
  xml: ["css", "javascript"],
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
    grammar = language === "rst" ? rstGrammar : require(`highlight.js/lib/languages/${language}`);
  } catch {
    return undefined;
  }
  // An instance each: in a shared one, embedded languages would be coloured or not by what was loaded before.
  const instance = (require("highlight.js/lib/core") as HighlightJs).newInstance();
  instance.registerLanguage(language, grammar);
  for (const inner of EMBEDDED[language] ?? [])
    instance.registerLanguage(inner, require(`highlight.js/lib/languages/${inner}`));
  return (text) => instance.highlight(text, { language, ignoreIllegals: true }).value;
}
