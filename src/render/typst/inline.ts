/** Phrases as Typst code. An author's text only ever stands in a string literal, where it can be nothing but text. */
import type { Phrase } from "../manual/content.ts";
import { WordBreaker } from "../manual/measure.ts";

/** What only the typesetter can tell. */
export interface Abilities {
  /** The text with an escape for each character that no font has. */
  showable(text: string): string;
  /** The formula in Typst's notation, if it can be set. */
  formula(tex: string, isDisplay: boolean): string | undefined;
  /** The path by which Typst reads a picture, if it can. */
  picture(uri: string): string | undefined;
}

export interface TypstContext {
  abilities: Abilities;
  /** The width of the text here, in points. */
  room: number;
}

export function quoted(text: string): string {
  return `"${text.replace(/[\\"]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}

/** Typst joins the values of a block of code. */
export function sequence(parts: readonly string[], separator = ";"): string {
  return parts.length > 1 ? `{${parts.join(separator)}}` : (parts[0] ?? "[]");
}

export function phrasesToTypst(content: readonly Phrase[], context: TypstContext, isCode = false): string {
  return phrases(content, context, new WordBreaker(context.room), isCode);
}

const POINTS_PER_UNIT: Record<string, number> = {
  px: 0.75,
  pt: 1,
  pc: 12,
  in: 72,
  cm: 28.35,
  mm: 2.835,
  em: 10.5,
  rem: 10.5,
};

/** One size is enough, since a picture keeps its shape. */
function picture({ alt, width, height, scale }: Extract<Phrase, { tag: "image" }>, path: string, room: number): string {
  const [, amount, unit = ""] = /^([\d.]+)(\D+)$/.exec(width ?? height ?? "") ?? [];
  const points = Number(amount) * (unit === "%" ? room / 100 : (POINTS_PER_UNIT[unit] ?? 0));
  const size = points > 0 ? `,${width === undefined ? "height" : "width"}:${points.toFixed(1)}pt` : "";
  const rest = `${room}pt,${quoted(path)},alt:${quoted(alt)}`;
  return Number(scale) > 0 && size === "" ? `scaled(${Number(scale)},${rest})` : `picture(${rest}${size})`;
}

const FUNCTIONS = {
  emphasis: "emph",
  strong: "strong",
  literal: "c",
  subscript: "sub",
  superscript: "super",
  strikethrough: "strike",
};

function phrases(content: readonly Phrase[], context: TypstContext, breaker: WordBreaker, isCode: boolean): string {
  const { abilities, room } = context;
  const inner = (children: readonly Phrase[], isLiteral = false): string =>
    phrases(children, context, breaker, isCode || isLiteral);
  const phrase = (node: Phrase): string => {
    if (typeof node === "string") return sequence(breaker.split(abilities.showable(node), isCode).map(quoted), ";z;");
    switch (node.tag) {
      case "line_break":
        return "br";
      case "math": {
        const formula = abilities.formula(node.tex, false);
        return formula === undefined
          ? inner([{ tag: "literal", children: [node.tex.replace(/\s+/g, " ")] }])
          : `formula(${room}pt,${quoted(formula)})`;
      }
      case "image": {
        const path = abilities.picture(node.uri);
        return path === undefined
          ? inner([{ tag: "reference", uri: node.uri, children: [node.alt || node.uri] }])
          : picture(node, path, room);
      }
      case "reference":
        return `link(${quoted(node.uri)},${inner(node.children)})`;
      case "cross_reference":
        return `to(${quoted(node.target)},${inner(node.children)})`;
      case "target":
        return `{mark(${quoted(node.id)});${inner(node.children)}}`;
      default:
        return `${FUNCTIONS[node.tag]}(${inner(node.children, node.tag === "literal")})`;
    }
  };
  return sequence(content.map(phrase));
}
