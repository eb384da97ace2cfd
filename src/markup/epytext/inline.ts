/** Reads the `X{…}` markup of one paragraph. */
import { MAX_NESTING } from "../tree.ts";
import type { Prose } from "./chunks.ts";
import { GRAPH_KINDS, graphWords } from "./graphs.ts";
import { normalTarget, splitTarget } from "./links.ts";
import { type Child, type Element, type EpytextError, type EpytextTag, element } from "./nodes.ts";
import { symbolNamed } from "./symbols.ts";

export const TAGS_BY_LETTER: Readonly<Record<string, EpytextTag>> = {
  I: "italic",
  B: "bold",
  C: "code",
  M: "math",
  X: "indexed",
  L: "link",
  U: "uri",
  S: "symbol",
  G: "graph",
};

/** An open brace. A plain one has no letter, and shares the children of what is around it. */
interface Brace {
  letter: string;
  children: Child[];
  line: number;
  depth: number;
  outer: Brace | undefined;
}

class Fault {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

export function readInline(prose: Prose, blockLine: number, errors: EpytextError[]): Child[] {
  const text = prose.parts.length === 1 ? (prose.parts[0] ?? "") : prose.parts.join(" ");
  let nextOpen = text.indexOf("{");
  let nextClose = text.indexOf("}");
  if (nextOpen < 0 && nextClose < 0) return [text];

  const fail = (exactLine: number, message: string): void => {
    errors.push({ kind: "ColorizingError", message, line: blockLine, exactLine, fatal: true });
  };
  const content: Child[] = [];
  let top: Brace = { letter: "", children: content, line: prose.line, depth: 0, outer: undefined };
  let done = 0;
  let line = prose.line - 1;
  let lineEnd = 0;
  while (nextOpen >= 0 || nextClose >= 0) {
    const isOpening = nextClose < 0 || (nextOpen >= 0 && nextOpen < nextClose);
    const at = isOpening ? nextOpen : nextClose;
    while (lineEnd <= at) lineEnd += (prose.parts[++line - prose.line]?.length ?? 0) + 1;
    const before = at > 0 ? text.charCodeAt(at - 1) : 0;
    const letter = isOpening && before >= 0x41 && before <= 0x5a ? text.charAt(at - 1) : "";
    if (at - letter.length > done) top.children.push(text.slice(done, at - letter.length));
    done = at + 1;

    if (isOpening) {
      nextOpen = text.indexOf("{", done);
      if (letter === "") top.children.push("{");
      else if (letter !== "E" && !TAGS_BY_LETTER[letter]) {
        fail(line, `'${letter}{' is no epytext markup; write E{lb} for a brace after a capital`);
      } else if (top.depth >= MAX_NESTING) {
        fail(line, "inline markup is nested too deeply");
        return [text];
      }
      top = { letter, children: letter ? [] : top.children, line, depth: top.depth + letter.length, outer: top };
    } else {
      nextClose = text.indexOf("}", done);
      if (top.outer === undefined) {
        fail(line, "'}' closes nothing; write E{rb} for a lone brace");
        continue;
      }
      const node = closed(top);
      if (node instanceof Fault) fail(top.line, node.message);
      top.outer.children.push(node instanceof Fault ? element("code", [], line) : node);
      top = top.outer;
    }
  }
  if (done < text.length) top.children.push(text.slice(done));
  if (top.outer) fail(top.line, `'${top.letter}{' is not closed in its paragraph; write E{lb} for a lone brace`);
  return content;
}

function closed({ letter, children, line }: Brace): Child | Fault {
  if (letter === "") return "}";
  const tag = TAGS_BY_LETTER[letter] ?? "code";
  if (tag === "link" || tag === "uri") return link(tag, children, line);
  const only = children.length === 1 && typeof children[0] === "string" ? children[0] : "";
  if (letter === "E") {
    if (only === "lb" || only === "rb") return only === "lb" ? "{" : "}";
    return [...only].length === 1 ? only : new Fault("E{…} must hold 'lb', 'rb' or one character");
  }
  if (tag === "symbol" && symbolNamed(only) === undefined) return new Fault(`no symbol is named ${quoted(only)}`);
  if (tag !== "graph") return element(tag, children, line);
  const words = graphWords(only);
  return words ? element(tag, words, line) : new Fault(`G{…} must begin with one of ${GRAPH_KINDS.join(", ")}`);
}

function link(tag: "link" | "uri", children: Child[], line: number): Element | Fault {
  const last = children.at(-1);
  const parts = typeof last === "string" ? splitTarget(last) : undefined;
  if (typeof last !== "string" || (parts === undefined && children.length > 1)) {
    const letter = tag === "link" ? "L" : "U";
    return new Fault(`this link has no plain target: write ${letter}{target} or ${letter}{label<target>}`);
  }
  const target = normalTarget(tag, parts?.target ?? last);
  if (target === undefined) return new Fault(`L{…} must lead to a dotted name, not ${quoted(parts?.target ?? last)}`);
  if (parts) children[children.length - 1] = parts.label;
  return element(tag, [element("name", children, line), element("target", [target], line)], line);
}

function quoted(text: string): string {
  return `'${text.length > 60 ? `${text.slice(0, 60)}…` : text}'`;
}
