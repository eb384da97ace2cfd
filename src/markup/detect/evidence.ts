import { DIALECTS, type Dialect, signsOf } from "./signs.ts";

/** Counts of the docstrings of a module or package, by the markup that they show. */
export interface Evidence extends Record<Dialect, number> {
  /** Those that have markup, or are long enough to have had some: a bare one-liner says nothing. */
  telling: number;
  /** Those with a dialect's own constructs, or with sections. */
  marked: number;
  google: number;
  numpy: number;
  leansToRst: number;
  backquotes: number;
  /** Those among `restructuredtext` that have only its fields, which say little about the prose in them. */
  fieldsOnly: number;
}

/** Fewer docstrings than this may be an accident. */
const ENOUGH = 3;
const CLEAR_SHARE = 0.25;
const LEADING_SHARE = 0.75;
/** A module with this many unmarked docstrings counts as plain text, whatever the rest of its package uses. */
const ENOUGH_PLAIN = 10;

export function gatherEvidence(docstrings: Iterable<string>): Evidence {
  const evidence: Evidence = {
    telling: 0,
    marked: 0,
    google: 0,
    numpy: 0,
    leansToRst: 0,
    backquotes: 0,
    fieldsOnly: 0,
    restructuredtext: 0,
    epytext: 0,
    markdown: 0,
    javadoc: 0,
  };
  for (const text of docstrings) {
    const { dialect, style, leansToRst, hasBackquotes } = signsOf(text);
    if (dialect !== undefined) evidence[dialect]++;
    if (style !== undefined) evidence[style]++;
    const isMarked = dialect !== undefined || style !== undefined;
    if (isMarked) evidence.marked++;
    if (dialect === "restructuredtext" && !leansToRst && !/:`|\.\. |`_/.test(text)) evidence.fieldsOnly++;
    if (dialect === undefined && leansToRst) evidence.leansToRst++;
    else if (dialect === undefined && hasBackquotes) evidence.backquotes++;
    if (isMarked || leansToRst || hasBackquotes || text.trim().includes("\n")) evidence.telling++;
  }
  return evidence;
}

/** The dialect whose own constructs clearly lead, whether or not most docstrings use it. */
export function leadingDialect(evidence: Evidence): Dialect | undefined {
  const votes = (dialect: Dialect): number =>
    evidence[dialect] + (dialect === "restructuredtext" ? evidence.leansToRst / 2 - evidence.fieldsOnly : 0);
  const total = DIALECTS.reduce((sum, dialect) => sum + votes(dialect), 0);
  return DIALECTS.find((dialect) => votes(dialect) >= ENOUGH && votes(dialect) >= total * LEADING_SHARE);
}

/** Where no dialect leads: code in single backquotes is a Markdown habit, except in NumPy style. */
export function likelierDialect(...all: Evidence[]): Dialect {
  const lead = all.reduce(
    (sum, e) => sum + e.markdown - e.restructuredtext + (e.backquotes - e.numpy) / 4 - e.leansToRst / 2,
    0,
  );
  return lead > 0 ? "markdown" : "restructuredtext";
}

/** Whether the authors write markup as a habit; undefined when there is too little to tell. */
export function isMarkedUp(evidence: Evidence): boolean | undefined {
  const { telling, marked, leansToRst, backquotes } = evidence;
  const weight = marked + (leansToRst + backquotes) / 2;
  if (weight >= ENOUGH && weight >= telling * CLEAR_SHARE) return true;
  return weight === 0 && telling >= ENOUGH_PLAIN ? false : undefined;
}
