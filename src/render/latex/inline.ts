/** Phrases as LaTeX. */
import type { Phrase } from "../manual/content.ts";
import { WordBreaker } from "../manual/measure.ts";
import { percentEncoded } from "../manual/phrases.ts";
import { vettedTex } from "../manual/tex.ts";
import { escaped } from "./text.ts";

/** `room` is the width of the text, in points. */
export function phrasesToLatex(content: readonly Phrase[], room: number, isCode = false): string {
  return phrases(content, new WordBreaker(room), isCode);
}

export function labelOf(id: string): string {
  return percentEncoded(id.replace("#", ":"), /[^A-Za-z\d._:-]/gu, "+");
}

const COMMANDS = {
  emphasis: "textit",
  strong: "textbf",
  literal: "texttt",
  subscript: "textsubscript",
  superscript: "textsuperscript",
  strikethrough: "pgstrike",
};

/** Only a picture below the document's own folder, of a kind that every engine reads. */
const PICTURE = /^(?:[\w-][\w.-]*\/)*[\w-][\w.-]*\.(?:png|jpe?g)$/;
/** A longer formula may be too wide for a line. */
const SHORT_FORMULA = 40;

function phrases(content: readonly Phrase[], breaker: WordBreaker, isCode: boolean): string {
  const inner = (children: readonly Phrase[], isLiteral = false): string =>
    phrases(children, breaker, isCode || isLiteral);
  const phrase = (node: Phrase): string => {
    if (typeof node === "string")
      return breaker
        .split(node, isCode)
        .map((part) => inShortLines(escaped(part)))
        .join("\\pgbreak{}");
    switch (node.tag) {
      case "line_break":
        return "\\pgline{}%\n";
      case "math": {
        const tex = vettedTex(node.tex, false);
        if (tex === undefined) return inner([{ tag: "literal", children: [node.tex.replace(/\s+/g, " ")] }]);
        const formula = tex.length > SHORT_FORMULA ? `\\protect\\pgfit{\\(${tex}\\)}` : `\\(${tex}\\)`;
        return breaker.split(tex.replaceAll(" ", ""), false).length > 1 ? `\\pgbreak{}${formula}\\pgbreak{}` : formula;
      }
      case "image": {
        const link = inner([{ tag: "reference", uri: node.uri, children: [node.alt || node.uri] }]);
        return PICTURE.test(node.uri) ? `\\pgpicture{${node.uri}}{${link}}` : link;
      }
      case "reference":
        // hyperref takes any other address for a file to open, or with `run:` a program to start.
        if (!/^(?:https?|ftp|mailto):/i.test(node.uri)) return inner(node.children);
        return `\\href{${node.uri.replaceAll("~", "%7E").replace(/[#%&]/g, "\\$&")}}{${inner(node.children)}}`;
      case "cross_reference":
        return `\\hyperref[${labelOf(node.target)}]{${inner(node.children)}}`;
      case "target":
        return `\\leavevmode\\pgmark{${labelOf(node.id)}}${inner(node.children)}`;
      default:
        return `\\${COMMANDS[node.tag]}{${inner(node.children, node.tag === "literal")}}`;
    }
  };
  let source = "";
  for (const [index, node] of content.entries())
    source += (index % 40 === 39 ? "%\n" : "") + phrase(node).replace(/^ /, index % 40 === 39 ? "{} " : " ");
  return source;
}

/** TeX cannot read a line of any length. */
function inShortLines(source: string): string {
  return source.length < 200
    ? source
    : source.replace(/.+/g, (line) => line.replace(/(.{90,}?[\w.,;]) (?=\w)/gy, "$1\n"));
}
