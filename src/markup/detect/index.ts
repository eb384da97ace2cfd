/** Chooses a docstring's markup from what its module declares, what it shows itself, and what its neighbours show. */
import { withoutBracketFormulas } from "../bracket-math.ts";
import { isMarkdownWithUnfenced, isProseWithRstCode, isRstWithGrids, needsItsLayout, suits } from "./damage.ts";
import { type Evidence, isMarkedUp, leadingDialect, likelierDialect } from "./evidence.ts";
import { layoutOf } from "./layout.ts";
import { type Dialect, type Signs, type Style, signsOf } from "./signs.ts";

export { type Evidence, gatherEvidence } from "./evidence.ts";

export interface Surroundings {
  /** A canonical name, from `__docformat__`, `__markup__` or `--docformat`. */
  declared: string | undefined;
  /** These may cost file reads, so they are called only when the answer depends on them. */
  module: () => Evidence;
  package: () => Evidence;
}

/** Characters without which reST and Markdown give the same result. */
const DIALECT_MATTERS = /[`*<$\\|#]|\]\[|\]\(|\w_(?!\w)|^[ \t]*(?:[-+]|\d+\.) /m;

/** The canonical name of the markup in which to read a docstring. */
export function chooseMarkup(text: string, surroundings: Surroundings): string {
  const { declared } = surroundings;
  if (declared !== undefined) return refine(declared, text, surroundings);
  const signs = signsOf(text);
  const { dialect, style } = signs;
  if (dialect === "epytext" || dialect === "javadoc") {
    // Beside real sections, braces and at-signs are more often formulas and decorators.
    const isOutweighed = style !== undefined && neighboursDialect(surroundings) !== dialect;
    return isOutweighed ? withSections(style, neighboursDialect(surroundings)) : dialect;
  }
  if (style !== undefined) return withSections(style, proseDialect(text, signs, surroundings));
  if (dialect === undefined) return chooseForUnmarked(text, signs, surroundings);
  return signs.hasLooseHeading && writesGoogle(surroundings) ? withSections("google", dialect) : dialect;
}

/** A `#` comment is plain text, unless reading it as reST would change nothing but its inline code. */
export function markupOfComment(text: string): string {
  return isProseWithRstCode(text) ? "restructuredtext" : "plaintext";
}

/** A declared markup is always used. Detection can only add a section style to it. */
function refine(declared: string, text: string, surroundings: Surroundings): string {
  if (declared === "google" || declared === "numpy") {
    const signs = signsOf(text);
    return withSections(signs.style ?? declared, proseDialect(text, signs, surroundings));
  }
  if (declared !== "restructuredtext" && declared !== "markdown") return declared;
  const { style, hasLooseHeading } = signsOf(text);
  if (style !== undefined) return withSections(style, declared);
  return hasLooseHeading && writesGoogle(surroundings) ? withSections("google", declared) : declared;
}

function withSections(style: Style, dialect: Dialect | undefined): string {
  return dialect === "markdown" ? `${style}-markdown` : style;
}

function proseDialect(text: string, signs: Signs, surroundings: Surroundings): Dialect | undefined {
  if (signs.dialect !== undefined || !DIALECT_MATTERS.test(text)) return signs.dialect;
  return signs.leansToRst ? "restructuredtext" : neighboursDialect(surroundings);
}

function neighboursDialect(surroundings: Surroundings): Dialect {
  const module = surroundings.module();
  return (
    leadingDialect(module) ?? leadingDialect(surroundings.package()) ?? likelierDialect(module, surroundings.package())
  );
}

function writesGoogle(surroundings: Surroundings): boolean {
  const shows = ({ google, marked }: Evidence): boolean => google > 0 && google * 4 >= marked;
  return shows(surroundings.module()) || shows(surroundings.package());
}

/** Ambiguous text takes the markup of its module or package, unless that would garble it. */
function chooseForUnmarked(text: string, signs: Signs, surroundings: Surroundings): string {
  const hasFormula = withoutBracketFormulas(text) !== text;
  const hasHints = hasFormula || signs.leansToRst || signs.hasBackquotes || /(?<!\S)\*\*\w[\w ]{0,80}\*\*/.test(text);
  if (!hasHints && !/\n|\*\w/.test(text.trim())) return "plaintext";
  if (signs.leansToRst && isRstWithGrids(text)) return "restructuredtext";
  const layout = layoutOf(text);
  const isRigid = needsItsLayout(layout, hasHints);
  if (isRigid && !signs.leansToRst && isMarkdownWithUnfenced(text)) return "markdown";
  if (isRigid && !signs.hasLooseHeading) return "plaintext";
  const habit = habitualDialect(surroundings);
  const dialect = habit ?? (signs.leansToRst ? "restructuredtext" : hasFormula ? "markdown" : undefined);
  const takesSections = signs.hasLooseHeading && (habit === "restructuredtext" || habit === "markdown");
  if (takesSections && writesGoogle(surroundings)) return withSections("google", habit);
  if (dialect === undefined || isRigid) return "plaintext";
  if (suits(dialect, text, layout, hasHints)) return dialect;
  // Markdown is the more lenient about lists, indented code and backquotes, as in "`Node`s".
  const mayBeMarkdown = text.includes("`") && !text.includes("::\n") && suits("markdown", text, layout, hasHints);
  return mayBeMarkdown ? "markdown" : "plaintext";
}

function habitualDialect(surroundings: Surroundings): Dialect | undefined {
  const module = surroundings.module();
  if (!(isMarkedUp(module) ?? isMarkedUp(surroundings.package()))) return undefined;
  return neighboursDialect(surroundings);
}
