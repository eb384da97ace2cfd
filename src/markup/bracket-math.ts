/** Formulas in LaTeX's brackets, `\( … \)` and `\[ … \]`, in text that may also escape brackets or quote patterns. */

const BRACKETED = /\\\(((?:[^\\`]|\\[^()]){1,1000})\\\)|\\\[((?:[^\\`]|\\[^[\]]){1,1000})\\\]/y;
const MATHEMATICAL = /\\[A-Za-z]{2}|[=<>^+]|\w_[\w{](?![a-z])|^[A-Za-z](?:\(\w\))?$|^O\(/;
const PATTERN = /\.[*+]|\\[dsw][*+]|\][*+]|\[\^|^\?/;

/** The formula that starts at `at`. */
export function bracketFormula(text: string, at: number): { tex: string; end: number } | undefined {
  BRACKETED.lastIndex = at;
  const match = BRACKETED.exec(text);
  const tex = (match?.[1] ?? match?.[2] ?? "").trim();
  return MATHEMATICAL.test(tex) && !PATTERN.test(tex) ? { tex, end: BRACKETED.lastIndex } : undefined;
}

export function withoutBracketFormulas(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(new RegExp(BRACKETED.source, "g"), (found) => (bracketFormula(found, 0) ? "" : found));
}
