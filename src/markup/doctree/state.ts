import type { Dialect, Refusal, Role } from "./dialect.ts";
import { type Attributes, type Child, type Element, element } from "./node.ts";

/**
 * The part of a file that the options choose, for the directive on a line. Its lines get numbers of their own, from
 * `firstNumber`; in the file, it starts on `line`.
 */
export type FileReader = (
  path: string,
  options: Attributes,
  line: number,
) => { text: string; firstNumber: number; line: number; language: string } | Refusal;

/** What a whole document may use beyond its own text. A docstring has at most `readFile`. */
export interface DocumentHost {
  /** Without it, `include` reads nothing. */
  readFile?: FileReader;
  /** A `.md` file is included as Markdown, without a `parser` option. */
  includesByExtension?: boolean;
  /** For text of one markup inside the other, as with `eval-rst`. */
  dialects?: Record<"rst" | "markdown", Dialect>;
  /** Elements whose name gives no id are numbered after it, as Sphinx's are: `id1`. Default: their name or tag. */
  idPrefix?: string;
  /** Directives and roles are first looked for in this domain of Sphinx. */
  defaultDomain?: string | undefined;
  /** That of code which names none. Sphinx's `default` means Python where the code looks like it. */
  highlightLanguage?: string;
  /** Sessions are shown without `# doctest:` flags and `<BLANKLINE>`. */
  trimsDoctestFlags?: boolean;
  /** It sums up the unknown directives and roles of `facts` itself, so none needs a message. */
  reportsUnknownNames?: boolean;
  /** Filled in while the document is read. */
  facts?: DocumentFacts;
}

/** What a document tells the others of its tree. */
export interface DocumentFacts {
  /** The id of each label, by its name in lower case. */
  labels: Map<string, string>;
  /** The id of the section that each of MyST's heading anchors stands for. */
  headingAnchors: Map<string, string>;
  /** The id of each object that it describes by hand, as with `.. data:: DEBUG`. */
  objects: Map<string, string>;
  toctrees: { entries: { title?: string; target: string }[]; options: Attributes; line: number }[];
  /** Each use of a directive or role that is not in the registry. */
  unknownNames: { kind: "directive" | "role"; name: string; line: number }[];
}

/** What one parse remembers across blocks. */
export interface DocumentState {
  host: DocumentHost;
  root: Element;
  /** Whether to keep the words of malformed markup, which Docutils' own tree leaves out. */
  keepsFaultyText: boolean;
  /** What directives put at the start of the document, wherever they stand. */
  front: { meta: Element[]; header: Child[]; footer: Child[] };
  ids: Set<string>;
  idCounters: Map<string, number>;
  /** A name that two elements claim equally belongs to neither. */
  names: Map<string, { owner: Element | undefined; isExplicit: boolean }>;
  substitutions: Map<string, Element>;
  /** Adornments in the order first seen, which gives each its level. */
  titleStyles: string[];
  roles: Map<string, Role>;
  defaultRole: Role | undefined;
  /** From the last `highlight` directive. Code of `numberedFrom` lines or more gets line numbers. */
  highlight?: { language: string; numberedFrom: number | undefined };
}

export function newDocument({
  keepsFaultyText,
  host = {},
}: {
  keepsFaultyText: boolean;
  host?: DocumentHost;
}): DocumentState {
  return {
    host,
    root: element("document"),
    keepsFaultyText,
    front: { meta: [], header: [], footer: [] },
    ids: new Set(),
    idCounters: new Map(),
    names: new Map(),
    substitutions: new Map(),
    titleStyles: [],
    roles: new Map(),
    defaultRole: undefined,
  };
}
