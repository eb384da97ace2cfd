import { quoted } from "../messages.ts";
import { childOf, type Element, element, plainText } from "../node.ts";
import { all, type Transform } from "./transform.ts";

const SYMBOLS = "*†‡§¶#♠♥♦♣";
const LONGEST_SYMBOL = 3;

function symbolFor(index: number): string {
  const repeats = Math.floor(index / SYMBOLS.length) + 1;
  const symbol = SYMBOLS.charAt(index % SYMBOLS.length);
  return repeats <= LONGEST_SYMBOL ? symbol.repeat(repeats) : `${symbol}${repeats}`;
}

/** Labels the automatic footnotes, and gives each reference to a footnote or citation its `refid` and label. */
export const resolveNotes: Transform = (context) => {
  const { names } = context.document;
  const numbered: Element[] = [];
  const symbolic: Element[] = [];
  let number = 0;
  for (const note of all(context, "footnote")) {
    const { auto, names: ownNames, dupnames } = note.attributes;
    if (auto === undefined) continue;
    if (auto === 1) {
      do number++;
      while (names.has(String(number)));
    }
    note.children.unshift(element("label", [auto === 1 ? String(number) : symbolFor(symbolic.length)]));
    if (ownNames === undefined && dupnames === undefined) (auto === 1 ? numbered : symbolic).push(note);
  }
  const unclaimed = { numbered: numbered.values(), symbolic: symbolic.values() };
  for (const reference of [...all(context, "footnote_reference"), ...all(context, "citation_reference")]) {
    const { auto, refname, refid } = reference.attributes;
    if (refid !== undefined) continue;
    const inTurn = auto === "*" ? unclaimed.symbolic : unclaimed.numbered;
    const note: Element | undefined = refname === undefined ? inTurn.next().value : names.get(refname)?.owner;
    const label = childOf(note, "label");
    if (note === undefined || label === undefined) {
      context.reportMissing(reference.line, `no single note is labelled ${quoted(reference.source ?? "")}`);
      continue;
    }
    reference.attributes.refid = note.attributes.ids?.[0];
    reference.children = [plainText(label.children)];
  }
};
