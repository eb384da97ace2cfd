import { markEscapes, unescaped } from "../../doctree/characters.ts";
import { destinationOf } from "../../doctree/destination.ts";
import { joinLines, type Line } from "../../doctree/lines.ts";
import { warning, withFallbackCode } from "../../doctree/messages.ts";
import { claimName, giveId, referenceName } from "../../doctree/names.ts";
import { type Attributes, element } from "../../doctree/node.ts";
import type { BlockInput } from "../dialect.ts";
import { withMailScheme } from "../inline/standalone-links.ts";
import type { ExplicitReader } from "./explicit-markup.ts";
import { add, takeHangingRun } from "./input.ts";

const NAME_END = /(?<![\s\ufdd0]) ?:(?=\s|$)/;
const QUOTED_NAME_END = /(?<![\s\ufdd0])` ?:(?=\s|$)/;

/** `.. _name: destination` */
export const readTarget: ExplicitReader = (input, line, offset) => {
  if (!/^_[^ ]/.test(line.text.slice(offset, offset + 2))) return false;
  const lines = takeHangingRun(input, line, offset);
  const text = markEscapes(joinLines(lines)).slice(1);
  const isQuoted = text.startsWith("`");
  const end = (isQuoted ? QUOTED_NAME_END : NAME_END).exec(text);
  const name = text.slice(isQuoted ? 1 : 0, end?.index);
  if (end === null || name === "") {
    const message = warning(line.number, "a link target is written '.. _name: address'");
    return add(input, element("comment", [joinLines(lines)]), withFallbackCode(input, message, lines));
  }
  const destination = destinationOf(text.slice(end.index + end[0].length));
  if (name === "_" && !isQuoted) return addAnonymous(input, line, destination);
  if (destination.refuri !== undefined) destination.refuri = withMailScheme(destination.refuri);
  const target = element("target", [], destination, line.number);
  return add(input, ...claimName(input.document, target, referenceName(unescaped(name)), true), target);
};

/** `__ destination` */
export const readAnonymousTarget: ExplicitReader = (input, line, offset) =>
  addAnonymous(input, line, destinationOf(markEscapes(joinLines(takeHangingRun(input, line, offset)))));

function addAnonymous(input: BlockInput, line: Line, destination: Attributes): true {
  return add(input, giveId(input.document, element("target", [], { ...destination, anonymous: true }, line.number)));
}
