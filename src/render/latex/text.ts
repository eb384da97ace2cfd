/** An author's text as LaTeX that can be nothing but text. */

const ASCII: Record<string, string | undefined> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "'": "\\textquotesingle{}",
  "`": "\\textasciigrave{}",
  '"': "\\textquotedbl{}",
  "\xa0": "~",
};

const GREEK_SMALL =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon varphi chi psi omega";
const OTHER_SYMBOLS =
  "Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega ≤ leq ≥ geq ≠ neq ≈ approx ≡ equiv ∞ infty ∈ in ∉ notin " +
  "⊂ subset ⊆ subseteq ∪ cup ∩ cap ∅ emptyset ∀ forall ∃ exists ∂ partial ∇ nabla ∑ Sigma ∏ Pi ∫ smallint √ surd ⋅ cdot ∘ circ " +
  "∧ wedge ∨ vee ⊕ oplus ⊗ otimes ⇒ Rightarrow ⇐ Leftarrow ⇔ Leftrightarrow ↔ leftrightarrow ⋯ cdots ✓ checkmark ✔ checkmark";

let symbols: ReadonlyMap<string, string> | undefined;

/** The command of math mode for a character that the text fonts lack. */
function symbolFor(character: string): string | undefined {
  symbols ??= new Map([
    ...GREEK_SMALL.split(" ").map((name, index): [string, string] => [
      String.fromCharCode(0x3b1 + index),
      name === "-" ? "o" : `\\${name}`,
    ]),
    ...[...OTHER_SYMBOLS.matchAll(/(\S) (\w+)/g)].map(([, sign = "", name]): [string, string] => [sign, `\\${name}`]),
    ["−", "-"],
  ]);
  return symbols.get(character);
}

/** A pair such as `--` or `<<` would become one sign, and a run of blanks one blank. */
const SPECIAL = /[\\^~'`"{}#$%&_]|([-<>,])(?=\1)|[-<>,]$|(?<= ) |[^ -~]/gu;

export function escaped(text: string): string {
  return text.replace(
    SPECIAL,
    (sign) => ASCII[sign] ?? (sign > "~" ? foreign(sign) : "-<>,".includes(sign) ? `${sign}{}` : `\\${sign}`),
  );
}

/** In code, every blank counts and none may break the line. */
export function escapedCode(text: string): string {
  return text.split(" ").map(escaped).join("~");
}

function foreign(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  if (code >= 0x2500 && code <= 0x257f)
    return /[─━═┄┅┈┉╌╍╴╶╸╺]/.test(character) ? "-{}" : /[│┃║┆┇┊┋╎╏╵╷╹╻]/.test(character) ? "|" : "+";
  if (/[\u200b-\u200f\ufeff]|\p{Variation_Selector}/u.test(character)) return "";
  const symbol = symbolFor(character);
  const number = code.toString(16).toUpperCase().padStart(4, "0");
  return symbol === undefined ? `\\pgchar{${number}}{${character}}` : `\\pgsymbol{${character}}{${symbol}}`;
}

/** The columns that `escapedCode` gives a character whose number may be shown in its place. */
export function columnsOf(character: string): number {
  return /[ -\u017f\u2010-\u2026\u2500-\u257f]/.test(character) ? 1 : symbolFor(character) === undefined ? 8 : 2;
}
