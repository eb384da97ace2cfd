/** Phrases as roff text, in ASCII. */
import { textOf } from "../../markup/tree.ts";
import type { Phrase } from "../manual/content.ts";

/** roff would act on a backslash, and would set the others as typographic signs that cannot be pasted as code. */
const NAMED: Record<string, string | undefined> = {
  "\\": "\\e",
  "-": "\\-",
  "'": "\\(aq",
  "`": "\\(ga",
  '"': "\\(dq",
  "~": "\\(ti",
  "^": "\\(ha",
  "\xa0": "\\~",
};

export function escaped(text: string): string {
  return text.replace(
    /[\\'`"~^-]|[^ -~]/gu,
    (sign) => NAMED[sign] ?? `\\[u${(sign.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}]`,
  );
}

/** A dot would open a request, and `T}` would close a table's cell. */
export function guarded(line: string): string {
  return /^(?:\.|T\}|$)/.test(line) ? `\\&${line}` : line;
}

interface Font {
  isBold?: boolean;
  isItalic?: boolean;
}

/** Lines of filled text. */
export function phrasesToRoff(content: readonly Phrase[]): string[] {
  const lines = phrases(content, {})
    .split("\n")
    .map((line) => line.trim());
  return lines.flatMap((line, index) => (index === 0 ? [guarded(line)] : [".br", guarded(line)]));
}

/** For a place that has room for one line only. Blanks at its start are kept. */
export function lineToRoff(content: readonly Phrase[]): string {
  return guarded(phrases(content, {}).replaceAll("\n", " ").trimEnd());
}

function phrases(content: readonly Phrase[], font: Font): string {
  return content.map((node) => (typeof node === "string" ? escaped(node) : phrase(node, font))).join("");
}

function switchTo({ isBold, isItalic }: Font): string {
  return isBold ? (isItalic ? "\\f(BI" : "\\fB") : isItalic ? "\\fI" : "\\fR";
}

function phrase(node: Exclude<Phrase, string>, font: Font): string {
  const set = (children: readonly Phrase[], inner: Font): string =>
    switchTo(inner) + phrases(children, inner) + switchTo(font);
  switch (node.tag) {
    case "emphasis":
      return set(node.children, { ...font, isItalic: true });
    case "strong":
    case "literal":
      return set(node.children, { ...font, isBold: true });
    case "subscript":
    case "superscript": {
      const [sign, inner] = [node.tag === "subscript" ? "_" : "\\(ha", phrases(node.children, font)];
      return /^\w+$/.test(inner) ? sign + inner : `${sign}(${inner})`;
    }
    case "strikethrough":
      return `[deleted: ${phrases(node.children, font)}]`;
    case "math":
      return set([node.tex.replace(/\s+/g, " ")], { ...font, isItalic: true });
    case "line_break":
      return "\n";
    case "image":
      return escaped(`[${node.alt || "image"}] <${node.uri}>`);
    case "reference": {
      const isAddressItself = node.uri.replace(/^mailto:/, "") === textOf(node.children);
      return phrases(node.children, font) + (isAddressItself ? "" : escaped(` <${node.uri}>`));
    }
    case "cross_reference":
    case "target":
      return phrases(node.children, font);
  }
}
