/** URIs and e-mail addresses written bare in the text. */

import { mayFollowEnd, mayPrecedeStart, unescaped } from "../../doctree/characters.ts";
import { ESCAPE } from "../../doctree/lines.ts";
import { type Child, element } from "../../doctree/node.ts";
import type { TextRule } from "../dialect.ts";

/** Registered schemes only, since `signal:noise` is no link. */
const SCHEMES = new Set(
  `about cid data dav dict dns fax feed file finger ftp go gopher http https im imap info ipp irc ldap mailto mid news
  nfs nntp pop rtsp service sftp sip sips smb snmp ssh tag tel telnet tftp urn uuid view-source wais xmpp`.split(/\s+/),
);
const LONGEST_SCHEME = 12;
const URI_CHARACTER = /[-\w.!~*'()[\];/:@&=+$,%\ufdd0]/;
const LAST_CHARACTER = /[\w~*/=+]/;
const MAIL_CHARACTER = /[-\w!~*'{|}/#?^`&=+$%\ufdd0]/;

interface Span {
  start: number;
  end: number;
}

function runEnd(text: string, start: number, pattern: RegExp): number {
  let end = start;
  while (pattern.test(text[end] ?? "")) end++;
  return end;
}

/** Punctuation at the end belongs to the sentence, unless an angle bracket closes the address. */
function mayEndAt(text: string, end: number): boolean {
  const last = text[end - 1] ?? "";
  return (LAST_CHARACTER.test(last) || (text[end] === ">" && URI_CHARACTER.test(last))) && mayFollowEnd(text[end]);
}

function lastEnd(text: string, earliest: number, latest: number): number | undefined {
  for (let end = latest; end >= earliest; end--) if (mayEndAt(text, end)) return end;
  return undefined;
}

function uriAround(text: string, colon: number, from: number): Span | undefined {
  let start = colon;
  while (start > Math.max(from, colon - LONGEST_SCHEME) && /[a-z]/i.test(text[start - 1] ?? "")) start--;
  if (!SCHEMES.has(text.slice(start, colon).toLowerCase()) || !mayPrecedeStart(text[start - 1])) return undefined;
  let limit = runEnd(text, colon + 1, URI_CHARACTER);
  for (const separator of "?#") {
    if (text[limit] === separator && LAST_CHARACTER.test(text[limit - 1] ?? "")) {
      limit = runEnd(text, limit + 1, URI_CHARACTER);
    }
  }
  const end = lastEnd(text, colon + 2, limit);
  return end === undefined ? undefined : { start, end };
}

function mailAround(text: string, at: number, from: number): Span | undefined {
  const isMail = (offset: number) => MAIL_CHARACTER.test(text[offset] ?? "");
  if (text[at - 1] === ESCAPE || !isMail(at - 1) || !isMail(at + 1)) return undefined;
  let start = at;
  while (start > from && (isMail(start - 1) || (text[start - 1] === "." && isMail(start - 2)))) start--;
  while (start < at && !(isMail(start) && mayPrecedeStart(text[start - 1]))) start++;
  let limit = at + 1;
  while (isMail(limit) || text[limit] === ".") limit++;
  const end = lastEnd(text, at + 3, limit);
  return start === at || end === undefined ? undefined : { start, end };
}

export function startsWithUri(text: string): boolean {
  return /^[a-z][a-z0-9.+-]*:\S/i.test(text) || text.includes("@");
}

export function withMailScheme(uri: string): string {
  const mail = uri.includes("@") ? mailAround(uri, uri.indexOf("@"), 0) : undefined;
  return mail?.start === 0 && mail.end === uri.length ? `mailto:${uri}` : uri;
}

const SIGN = /:\S|@/g;

export const standaloneLinks: TextRule = (text) => {
  const pieces: Child[] = [];
  let from = 0;
  SIGN.lastIndex = 0;
  for (let sign = SIGN.exec(text); sign !== null; sign = SIGN.exec(text)) {
    const isMail = sign[0] === "@";
    const span = isMail ? mailAround(text, sign.index, from) : uriAround(text, sign.index, from);
    if (span === undefined) continue;
    if (span.start > from) pieces.push(text.slice(from, span.start));
    const address = unescaped(text.slice(span.start, span.end));
    pieces.push(element("reference", [address], { refuri: isMail ? `mailto:${address}` : address }));
    from = span.end;
    SIGN.lastIndex = from;
  }
  if (from < text.length) pieces.push(text.slice(from));
  return pieces;
};
