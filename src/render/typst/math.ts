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
    const typst = tex2typst(tex, { nonStrict: false });
    // The converter does not escape all that it copies. In math, only `#` and `std` lead to Typst's library.
    const unquoted = typst.replace(/\\.|"(?:[^"\\]|\\.)*"/gs, " ").replace(OWN_CODE, " ");
    return /[#"$]|\bstd\b|\/[/*]/.test(unquoted) ? undefined : typst;
  } catch {
    return undefined;
  }
}
