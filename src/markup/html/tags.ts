import type { Block, Inline } from "../tree.ts";
import { ALLOWED, END_OPTIONAL, HIDDEN } from "./allowlist.ts";

/** Content that another markup has already read, standing between pieces of HTML source. */
export type Embedded = { kind: "inline"; node: Inline } | { kind: "block"; node: Block; isHeading?: boolean };

export type Piece = Embedded | { kind: "text"; source: string } | Tag;

interface Tag {
  kind: "start" | "end";
  name: string;
  source: string;
}

// No part may hold a `<`, so a failed match never reads past the next tag.
const VALUED = /[\w:-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'|[^\s"'<>]+)/.source;
const TAG = `<(/?)([a-z][a-z0-9]*)(?:\\s+(?:${VALUED}|open|markdown|nowrap|compact|border|async|defer|controls|autoplay|loop|muted|playsinline|allowfullscreen|download|scoped)){0,32}\\s*/?>`;
/** It only marks a place, so its end tag is often left out. */
const UNCLOSED_ANCHOR = /^<(?:span id|a id|a name)="[^"]+" ?\/?>$/;
const TAG_OR_COMMENT = new RegExp(`<!--|${TAG}`, "gi");

/**
 * Decides which angle brackets are markup. A browser would take `<name>` or `a<b` for a tag and hide it;
 * here only a whole tag on the allowlist counts. Comments, scripts and styles are left out.
 */
export function piecesOf(parts: readonly (string | Embedded)[]): Piece[] {
  const pieces = parts.flatMap((part) => (typeof part === "string" ? splitAtTags(part) : part));
  const partners = pairTags(pieces);
  const kept: Piece[] = [];
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (piece === undefined) continue;
    const partner = partners.get(index);
    if (!("name" in piece) || END_OPTIONAL.has(piece.name)) kept.push(piece);
    else if (partner === undefined && UNCLOSED_ANCHOR.test(piece.source))
      kept.push(piece, { kind: "end", name: piece.name, source: `</${piece.name}>` });
    else if (partner === undefined) kept.push({ kind: "text", source: piece.source });
    else if (HIDDEN.has(piece.name)) index = Math.max(index, partner);
    else kept.push(piece);
  }
  return kept;
}

function splitAtTags(source: string): Piece[] {
  const pieces: Piece[] = [];
  const lastCommentEnd = source.lastIndexOf("-->");
  let done = 0;
  TAG_OR_COMMENT.lastIndex = 0;
  for (let match = TAG_OR_COMMENT.exec(source); match !== null; match = TAG_OR_COMMENT.exec(source)) {
    const name = match[2]?.toLowerCase();
    if (name === undefined ? lastCommentEnd < match.index + 4 : !ALLOWED.has(name)) continue;
    if (match.index > done) pieces.push({ kind: "text", source: source.slice(done, match.index) });
    if (name === undefined) TAG_OR_COMMENT.lastIndex = source.indexOf("-->", match.index + 4) + 3;
    else pieces.push({ kind: match[1] === "/" ? "end" : "start", name, source: match[0] });
    done = TAG_OR_COMMENT.lastIndex;
  }
  if (done < source.length) pieces.push({ kind: "text", source: source.slice(done) });
  return pieces;
}

/** Maps the index of each start tag to that of its end tag, and the other way round. */
function pairTags(pieces: readonly Piece[]): Map<number, number> {
  const partners = new Map<number, number>();
  const unclosed = new Map<string, number[]>();
  for (const [index, piece] of pieces.entries()) {
    if (!("name" in piece)) continue;
    const starts = unclosed.get(piece.name) ?? [];
    unclosed.set(piece.name, starts);
    if (piece.kind === "start") starts.push(index);
    const start = piece.kind === "end" ? starts.pop() : undefined;
    if (start !== undefined) partners.set(start, index).set(index, start);
  }
  return partners;
}
