import { simplifyInlines } from "../../markup/simplify.ts";
import { type Inline, textOf } from "../../markup/tree.ts";
import { displayWidth } from "./layout.ts";
import { paint, printable, type Style } from "./style.ts";

export interface TextOptions {
  width: number;
  colour: boolean;
}

/** Lines filled to the width. A word that is longer than a line gets one to itself. */
export function inlineToText(content: readonly Inline[], options: TextOptions): string[] {
  const filler = new LineFiller(options);
  write(content, [], filler);
  return filler.finish();
}

function write(content: readonly Inline[], styles: readonly Style[], filler: LineFiller): void {
  const styled = (children: readonly Inline[], style: Style): void =>
    write(children, styles.includes(style) ? styles : [...styles, style], filler);
  for (const node of simplifyInlines(content)) {
    if (typeof node === "string") {
      filler.add(node, styles);
      continue;
    }
    switch (node.tag) {
      case "emphasis":
      case "strong":
        styled(node.children, node.tag);
        break;
      case "index_term":
        styled(node.children, "emphasis");
        break;
      case "literal":
        styled(node.children, "code");
        break;
      case "math":
        styled([node.tex], "code");
        break;
      case "subscript":
      case "superscript": {
        const sign = node.tag === "subscript" ? "_" : "^";
        const isOneWord = /^[\p{L}\p{N}]*$/u.test(textOf(node.children));
        write(isOneWord ? [sign, ...node.children] : [`${sign}(`, ...node.children, ")"], styles, filler);
        break;
      }
      case "strikethrough":
        styled(["[deleted: ", ...node.children, "]"], "dim");
        break;
      case "reference": {
        const label = textOf(node.children);
        if (node.uri.startsWith("#")) write(node.children, styles, filler);
        else if (label === "") styled([node.uri], "link");
        else if (isAddressItself(label, node.uri)) styled(node.children, "link");
        else {
          write([...node.children, " <"], styles, filler);
          styled([node.uri], "link");
          filler.add(">", styles);
        }
        break;
      }
      case "image": {
        const label = node.alt ? `[image: ${node.alt}]` : "[image]";
        const isShowable = node.uri !== "" && !node.uri.startsWith("data:");
        write([isShowable ? { tag: "reference", uri: node.uri, children: [label] } : label], styles, filler);
        break;
      }
      case "footnote_reference":
        filler.add(`[${node.label}]`, styles);
        break;
      case "line_break":
        filler.breakLine();
        break;
      default:
        write(node.children, styles, filler);
    }
  }
}

function isAddressItself(label: string, uri: string): boolean {
  return label === uri || label === uri.replace(/^(?:https?:\/\/|mailto:)/, "");
}

/** Chinese and Japanese have no spaces: a line may end before any of their letters. */
const UNSPACED_LETTER = "[\\u3041-\\u3096\\u30a1-\\u30fa\\u3400-\\u9fff]";
const STARTS_UNSPACED = new RegExp(`^${UNSPACED_LETTER}`);
const PIECES = new RegExp(`([ \\t\\n]+)|(?=${UNSPACED_LETTER})`);

/** Each word is painted by itself, so that no style runs over a line end. */
class LineFiller {
  private readonly options: TextOptions;
  private readonly lines: string[] = [];
  private line = "";
  private lineWidth = 0;
  private gap = "";
  private word = "";
  private wordWidth = 0;

  constructor(options: TextOptions) {
    this.options = options;
  }

  add(text: string, styles: readonly Style[]): void {
    for (const piece of printable(text).split(PIECES)) {
      if (!piece) continue;
      const isSpace = " \t\n".includes(piece.charAt(0));
      if (isSpace || STARTS_UNSPACED.test(piece)) this.endWord();
      if (isSpace) this.gap = " ";
      else {
        this.word += styles.reduce((painted, style) => paint(painted, style, this.options.colour), piece);
        this.wordWidth += displayWidth(piece);
      }
    }
  }

  breakLine(): void {
    this.endWord();
    this.endLine();
  }

  finish(): string[] {
    this.endWord();
    if (this.line !== "") this.endLine();
    return this.lines;
  }

  private endWord(): void {
    if (this.word === "") return;
    if (this.line !== "" && this.lineWidth + this.gap.length + this.wordWidth > this.options.width) this.endLine();
    const gap = this.line === "" ? "" : this.gap;
    this.line += gap + this.word;
    this.lineWidth += gap.length + this.wordWidth;
    this.gap = this.word = "";
    this.wordWidth = 0;
  }

  private endLine(): void {
    this.lines.push(this.line);
    this.line = "";
    this.lineWidth = 0;
  }
}
