/** epydoc 3.0.1's flags, and `--python`, `--inspect` and `--allow-path`, which are pyglass's own. */
import type { Key } from "./settings.ts";

export interface Flag {
  long: string;
  short?: string;
  /** A setting, or something that the command line does by itself. */
  key: Key | "config" | "quieter" | "louder" | "show-help" | "show-version";
  /** What the flag sets it to; or else `takes` names the value that follows. */
  value?: string;
  takes?: string;
  meaning: string;
}

type Row = [spelling: string, effect: Flag["key"] | `${Key}=${string}`, meaning: string];

const GROUPS: Record<string, Row[]> = {
  Actions: [
    ["--html", "output=html", "write the site (the default)"],
    ["--text", "output=text", "print one name's page"],
    ["--latex", "output=latex", "write api.tex and its parts"],
    ["--dvi", "output=dvi", "the same, and api.dvi; needs latex"],
    ["--ps", "output=ps", "the same, and api.ps; needs dvips too"],
    ["--pdf", "output=pdf", "write api.pdf; needs no TeX"],
    ["--check", "output=check", "list what is undocumented"],
    ["--pickle", "output=pickle", "refused: use 'pyglass dump'"],
    ["--version", "show-version", "print the version"],
    ["-h --help", "show-help", "print this, or a topic: css, docformat, inheritance"],
  ],
  General: [
    ["--config FILE", "config", "read an [epydoc] section; it overrides the flags"],
    ["-o --output PATH", "target", "the folder to write into (default: the action's name)"],
    ["-q --quiet", "quieter", "say less (repeatable)"],
    ["-v --verbose", "louder", "say more, docstring warnings first (repeatable)"],
    ["--debug", "debug=yes", "show the trace of an internal error"],
    ["--simple-term", "simple-term=yes", "no colour and no progress bar"],
    ["--python EXE", "python", "the Python interpreter or virtual environment to use"],
    ["--allow-path PATH", "allow-path", "let symbolic links and config files reach this path outside the checkout"],
    ["--profile-epydoc", "profile=yes", "no effect: use node --cpu-prof"],
  ],
  "What to document": [
    ["--docformat NAME", "docformat", "the markup of modules without __docformat__ (default: epytext)"],
    ["--parse-only", "introspect=no", "import nothing"],
    ["--introspect-only", "parse=no", "import the code, and do not parse it"],
    ["--inspect WHEN", "inspect", "'always' imports the code and parses it too"],
    ["--exclude PATTERN", "exclude", "leave out the modules that this regular expression finds"],
    ["--exclude-introspect PATTERN", "exclude-introspect", "do not import them"],
    ["--exclude-parse PATTERN", "exclude-parse", "do not parse them"],
    ["--inheritance STYLE", "inheritance", "grouped, listed (the default) or included"],
    ["--show-private", "private=yes", "show private names (the default)"],
    ["--no-private", "private=no", "leave them out"],
    ["--show-imports", "imports=yes", "no effect: the source pages show imports"],
    ["--no-imports", "imports=no", "list no imports (the default)"],
    ["--show-sourcecode", "sourcecode=yes", "write source pages (the default)"],
    ["--no-sourcecode", "sourcecode=no", "leave them out"],
    ["--include-log", "include-log=yes", "write the warnings to epydoc-log.html"],
    ["--redundant-details", "redundant-details=yes", "give every member an entry (always so)"],
  ],
  Appearance: [
    ["-n --name NAME", "name", "the project's name"],
    ["-u --url URL", "url", "the project's home page"],
    ["-c --css SHEET", "css", "a style sheet, or white, blue, green, black, grayscale"],
    ["--navlink HTML", "link", "a link whose text and address serve as name and URL"],
    ["--top PAGE", "top", "the name or URL that index.html leads to"],
    ["--help-file FILE", "help", "the body of help.html"],
    ["--show-frames", "frames=yes", "keep the addresses of the frames (the default)"],
    ["--no-frames", "frames=no", "leave them out"],
    ["--separate-classes", "separate-classes=yes", "LaTeX: a file for each class"],
    ["--src-code-tab-width N", "src-code-tab-width", "the width of a tab in source pages"],
  ],
  "Links to other APIs": [
    ["--external-api NAME", "external-api", "declare one"],
    ["--external-api-file NAME:FILE", "external-api-file", "its api-objects.txt"],
    ["--external-api-root NAME:PREFIX", "external-api-root", "what goes before its addresses"],
  ],
  Graphs: [
    ["--graph TYPE", "graph", "classtree, umlclasstree, callgraph or all (repeatable)"],
    ["--pstat FILE", "pstat", "profiler data for callgraph (repeatable)"],
    ["--dotpath PATH", "dotpath", "no effect: Graphviz is built in"],
    ["--graph-font FONT", "graph-font", "no effect: graphs are laid out for Helvetica"],
    ["--graph-font-size SIZE", "graph-font-size", "no effect: graphs scale with the page"],
  ],
  "Exit with status 2": [
    ["--fail-on-error", "fail-on=error", "after an error"],
    ["--fail-on-warning", "fail-on=warning", "after an error or a warning"],
    ["--fail-on-docstring-warning", "fail-on=docstring_warning", "after either, or a fault in a docstring"],
  ],
};

function flagOf([spelling, effect, meaning]: Row): Flag {
  const [, short, long = "", takes] = /^(?:(-\w) )?(\S+)(?: (\S+))?$/.exec(spelling) ?? [];
  const [key, value] = effect.split("=") as [Flag["key"], string?];
  return { long, short, key, value, takes, meaning };
}

export const FLAG_GROUPS = Object.entries(GROUPS).map(([title, rows]) => ({ title, flags: rows.map(flagOf) }));
export const FLAGS = FLAG_GROUPS.flatMap(({ flags }) => flags);
