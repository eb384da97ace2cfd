import { createRequire } from "node:module";
import { vettedTex } from "../manual/tex.ts";

/** The only code that the converter writes for the commands which are let through. */
const OWN_CODE = /#(?:none|true|false|left|center|right|h\(-math\.thin\.amount\))(?![\w.([-])/g;

/** A formula in Typst's notation, or undefined where it will not convert. */
export function texToTypst(source: string, isDisplay: boolean): string | undefined {
  const tex = vettedTex(source, isDisplay);
  if (tex === undefined) return undefined;
  const { tex2typst } = createRequire(import.meta.url)("tex2typst") as typeof import("tex2typst");
  try {
    const typst = tex2typst(simplified(tex), { fracToSlash: false });
    // The converter does not escape all that it copies. In math, only `#` and `std` lead to Typst's library.
    const unquoted = typst.replace(/\\.|"(?:[^"\\]|\\.)*"/gs, " ").replace(OWN_CODE, " ");
    return /[#"$]|\bstd\b|\/[/*]/.test(unquoted) ? undefined : typst;
  } catch {
    return undefined;
  }
}

/** Commands that the converter lacks, each with the nearest that it has. */
const SYNONYMS: Record<string, string | undefined> = {
  lnot: "\\neg",
  cdotp: "\\cdot",
  varkappa: "\\kappa",
  impliedby: "\\Longleftarrow",
  dotsb: "\\cdots",
  dotsm: "\\cdots",
  dotsc: "\\ldots",
  lvert: "|",
  rvert: "|",
  lVert: "\\|",
  rVert: "\\|",
  cfrac: "\\frac",
  stackrel: "\\overset",
  textbf: "\\mathbf",
  textit: "\\mathit",
  texttt: "\\mathtt",
};
/** These only tune the look. */
const DISPENSABLE = /^(?:[bB]igg?m?|middle|nolimits|scriptstyle|hline|boxed|bf|it)$/;

function simplified(tex: string): string {
  const renamed = tex
    // Typst leaves no gap before a condition.
    .replace(/\\begin\{cases\}.*?\\end\{cases\}/g, (cases) => cases.replace(/(?<!\\)&/g, "&\\quad "))
    .replace(/\\not ?(?:(=)|\\in\b)/g, (_, equals?: string) => (equals ? "\\neq " : "\\notin "))
    .replace(/\\(text(?:bf|it|tt)) ?(\{[^{}]*\})/g, "\\$1{\\text$2}")
    .replace(/\\(?:([a-zA-Z]+)|.)/g, (command, name = "") =>
      DISPENSABLE.test(name) ? " " : (SYNONYMS[name] ?? command),
    );
  return withoutInfixes(renamed);
}

/** `{a \over b}` becomes `{\frac{a}{b}}`. */
function withoutInfixes(tex: string): string {
  interface Group {
    text: string;
    /** What closes the fraction that it has turned into. */
    closing: string;
  }
  const outer: Group[] = [];
  let group: Group = { text: "", closing: "" };
  for (const [token] of tex.matchAll(/\\[a-zA-Z]+|\\?./g)) {
    if (token === "{") {
      outer.push(group);
      group = { text: "", closing: "" };
    } else if (token === "}") {
      const whole = `{${group.text}${group.closing}}`;
      group = outer.pop() ?? group;
      group.text += whole;
    } else if (token === "\\over" || token === "\\choose") {
      group = { text: `\\${token === "\\over" ? "frac" : "binom"}{${group.text}}{`, closing: "}" };
    } else group.text += token;
  }
  return group.text + group.closing;
}
