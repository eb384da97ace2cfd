const NAMED =
  "<- ← -> → ^ ↑ v ↓ <= ≤ >= ≥ infinity ∞ integral ∫ product ∏ " +
  "larr ← rarr → uarr ↑ darr ↓ harr ↔ crarr ↵ lArr ⇐ rArr ⇒ uArr ⇑ dArr ⇓ hArr ⇔ copy © times × " +
  "forall ∀ exist ∃ part ∂ empty ∅ isin ∈ notin ∉ ni ∋ prod ∏ sum ∑ prop ∝ infin ∞ ang ∠ and ∧ or ∨ cap ∩ cup ∪ " +
  "int ∫ there4 ∴ sim ∼ cong ≅ asymp ≈ ne ≠ equiv ≡ le ≤ ge ≥ sub ⊂ sup ⊃ nsub ⊄ sube ⊆ supe ⊇ oplus ⊕ otimes ⊗ perp ⊥";

const GREEK =
  "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ " +
  "nu ν xi ξ omicron ο pi π rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω";

let symbols: Map<string, string> | undefined;

/** The character that `S{name}` stands for. */
export function symbolNamed(name: string): string | undefined {
  if (symbols === undefined) {
    const capitals = GREEK.replace(/(?<=^| )\S/g, (first) => first.toUpperCase());
    const pairs = `${NAMED} ${GREEK} ${capitals}`.matchAll(/(\S+) (\S+)/g);
    symbols = new Map(Array.from(pairs, ([, key = "", character = ""]) => [key, character]));
  }
  return symbols.get(name);
}
