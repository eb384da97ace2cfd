/** Whether reading a docstring as markup would garble it, if it is in fact plain text. */
import { withoutBracketFormulas } from "../bracket-math.ts";
import { unfencedKind } from "../markdown/unfenced.ts";
import { parseAs } from "../registry.ts";
import { type Layout, layoutOf } from "./layout.ts";
import { type Dialect, DOUBLE_BACKQUOTES } from "./signs.ts";

/** Applies to every markup. Minor damage is accepted if the text shows signs of markup. */
export function needsItsLayout(layout: Layout, hasHints: boolean): boolean {
  return layout.isDrawn || layout.hasHangingCode || layout.shortLines > (hasHints ? 2 : 0);
}

const GRID = /^\+[-=+]+\+\n(?:[+|].*\n){1,200}\+[-=+]+\+$/gm;

/** Double backquotes and faultless grid tables, with nothing else that is drawn. */
export function isRstWithGrids(text: string): boolean {
  const prose = text.includes("``") && text.includes("+--") ? text.replace(GRID, "") : text;
  if (prose === text || needsItsLayout(layoutOf(prose), true)) return false;
  return parseAs(text, "restructuredtext").errors.length === 0;
}

const BOLD_LABEL_OR_CODE_ITEM = /^(?:\*\*\w[\w ]{0,40}:?\*\*:?$|[*-] `[^`])/m;

/** Plainly Markdown, and the only layout that matters is in paragraphs which its parser keeps as they are. */
export function isMarkdownWithUnfenced(text: string): boolean {
  if (!BOLD_LABEL_OR_CODE_ITEM.test(text)) return false;
  const paragraphs = text.split("\n\n");
  const prose = paragraphs.filter((paragraph) => unfencedKind(paragraph.split("\n")) === undefined);
  if (prose.length === paragraphs.length) return false;
  const rest = prose.join("\n\n");
  const layout = layoutOf(rest);
  return !needsItsLayout(layout, true) && suits("markdown", rest, layout, true);
}

const OBJECT_ROLE = /:(?:attr|class|const|data|exc|func|meth|mod|obj):`[^`]/;

/** Nothing but faultless paragraphs, with double backquotes or a role that names an object. */
export function isProseWithRstCode(text: string): boolean {
  if (!text.includes("`") || !(DOUBLE_BACKQUOTES.test(text) || OBJECT_ROLE.test(text))) return false;
  const layout = layoutOf(text);
  if (needsItsLayout(layout, false) || !suits("restructuredtext", text, layout, false)) return false;
  if (/^(?:\.\. |:[^:`\n]{1,99}:(?!`))/m.test(text)) return false;
  const { body, errors } = parseAs(text, "restructuredtext");
  return errors.length === 0 && body.every(({ tag }) => tag === "paragraph");
}

export function suits(dialect: Dialect, text: string, layout: Layout, hasHints: boolean): boolean {
  const isFaultless = (): boolean => parseAs(text, dialect).errors.length === 0;
  switch (dialect) {
    case "epytext":
      return !/[{}]|^ *(?:[-@]|\d+\.)|\n[ \t]/m.test(text) || (!/^ *(?:[*+]|\d\)) /m.test(text) && isFaultless());
    case "javadoc":
      return !/<\/?\w|&\w+;|^ *(?:[-*@>]|\d+\.)|\n[ \t]/m.test(text);
    case "markdown":
      return (hasHints || !layout.hasIndentedProse) && !/\\\W|\w\*{1,2}\w/.test(outsideCode(text));
    case "restructuredtext":
      if (layout.hasTightList || layout.hasIndentedCode || (layout.hasIndentedProse && !hasHints)) return false;
      if (text.includes("\\") && /\\(?![*`])/.test(outsideCode(text))) return false;
      // An author who plainly wrote reST should hear of its faults; any other should not.
      return /``|::\n|\n[=~-]{4}/.test(text) || !/[*|`]|\w_(?!\w)|\n[ \t]/.test(text) || isFaultless();
  }
}

function outsideCode(text: string): string {
  return withoutBracketFormulas(text).replace(/`+[^`]*`+\\?|\$[^\s$][^$]*\$(?!\w)|^(?:>>>|[ \t]).*/gm, "");
}
