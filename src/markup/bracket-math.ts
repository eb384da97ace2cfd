/** Formulas in LaTeX's brackets, `\( … \)` and `\[ … \]`, in text that may also escape brackets or quote patterns. */

const BRACKETED = /\\\(((?:[^\\`]|\\[^()]){1,1000})\\\)|\\\[((?:[^\\`]|\\[^[\]]){1,1000})\\\]/y;
const MATHEMATICAL = /\\[A-Za-z]{2}|[=<>^+]|\w_[\w{](?![a-z])|^O\(/;
/** Nobody displays one letter, so `\[i\]` is an escaped index. */
const VARIABLE = /^[A-Za-z](?:\(\w\))?$/;
const PATTERN = /\.[*+]|\\[dsw][*+]|\][*+]|\[\^|^[?,]/;

/** The formula that starts at `at`. Brackets right after a name are those of a call or an index. */
export function bracketFormula(text: string, at: number): { tex: string; end: number } | undefined {
  if (/\w/.test(text[at - 1] ?? "")) return undefined;
  BRACKETED.lastIndex = at;
  const match = BRACKETED.exec(text);
  const tex = (match?.[1] ?? match?.[2] ?? "").trim();
  const isMathematical = MATHEMATICAL.test(tex) || (match?.[1] !== undefined && VARIABLE.test(tex));
  return isMathematical && !PATTERN.test(tex) ? { tex, end: BRACKETED.lastIndex } : undefined;
}

export function withoutBracketFormulas(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(new RegExp(BRACKETED.source, "g"), (found, _inline, _displayed, at: number) =>
    bracketFormula(text, at) ? "" : found,
  );
}
