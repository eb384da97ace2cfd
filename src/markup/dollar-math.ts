/** Pandoc's rule, which leaves "$5 and $10" alone; nor may a word touch it, as in "$HOME/$USER". */
const MATH = /\$\$([^$`]+)\$\$|(?<![\w$])\$([^\s$`](?:[^$`]*[^\s$`\\])?)\$(?![\w${(])/y;
/** A price before words, a quoted sign as in `'$'`, or a version control keyword such as `$Id: a.py $`. */
const NO_FORMULA = /^\$(?:\d[\d.,]{0,20} [A-Za-z]{2}|["',)]|(?:Id|Revision|Date|Author)[:$])|[ (]["']\$$/;

/** The formula between dollar signs that starts at `at`. */
export function dollarFormula(text: string, at: number): { tex: string; end: number } | undefined {
  MATH.lastIndex = at;
  const match = MATH.exec(text);
  if (match === null || NO_FORMULA.test(match[0])) return undefined;
  return { tex: (match[1] ?? match[2] ?? "").trim(), end: MATH.lastIndex };
}
