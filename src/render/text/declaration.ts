/** The lines that introduce an object: its signature or its value, with decorators and badges. */
import type { Linker } from "../../link/linker.ts";
import { publicNameOf } from "../../link/public-names.ts";
import { textOf } from "../../markup/tree.ts";
import type { Signature } from "../../model/outline.ts";
import { equalsSign, slotsOf } from "../pages/code.ts";
import { type Declaration, declarationOf, type Entry } from "../pages/entry.ts";
import type { TextOptions } from "./inline.ts";
import { displayWidth, filled, indented, shortened, withoutTabs } from "./layout.ts";
import { INDENT, inset } from "./sections.ts";
import { paint, printable, type Style } from "./style.ts";

export function declarationToText(linker: Linker, entry: Entry, options: TextOptions): string[] {
  const { name, target, isAlias } = entry;
  const named = styled(name, "name", options);
  if (isAlias || target.kind === "module")
    return [`${named} = ${printable(publicNameOf(linker, target).replace(/^builtins\./, ""))}`];
  if (target.kind === "external") {
    const origin = target.name.endsWith(`.${name}`) ? [`from ${target.name.slice(0, -name.length - 1)}`] : [];
    return withBadges([named], origin, options);
  }
  const declaration = declarationOf(linker, target);
  const { keyword, typeParameters, bases = [], signatures, decorators, badges, value } = declaration;
  const generic = named + (typeParameters === undefined ? "" : printable(`[${typeParameters}]`));
  let lines: string[];
  if (target.kind === "function")
    lines = signatures.flatMap((each) => signatureToText(`${target.isAsync ? "async " : ""}${named}`, each, options));
  else if (target.kind === "class")
    lines =
      bases.length === 0 ? [`class ${generic}`] : bracketed(`class ${generic}(`, bases.map(printable), ")", options);
  else lines = valueToText(keyword ? `${keyword} ${generic}` : generic, declaration, options);
  // The line itself shows these.
  const labels = badges.filter((badge) => badge !== "async" && !(badge === "class variable" && value !== undefined));
  return [
    ...decorators.map((text) =>
      paint(shortened(printable(`@${text}`).replace(/\s+/g, " "), options.width), "dim", options.colour),
    ),
    ...withBadges(lines, labels, options),
    ...(target.kind === "class"
      ? indented(
          callsOf(declaration).flatMap((each) => signatureToText(named, each, inset(options))),
          INDENT,
        )
      : []),
  ];
}

/** How a class is called. That it takes `(*args, **kwargs)` is not worth a line. */
export function callsOf({ signatures }: Declaration): Signature[] {
  return signatures.filter(
    ({ parameters }) => parameters.length !== 2 || parameters.some(({ kind }) => !kind.startsWith("var-")),
  );
}

/** A default may be a string of several lines, and no style may run over a line end. */
function styled(text: string, style: Style, { colour }: TextOptions): string {
  return paint(printable(text).replace(/\s*\n\s*/g, " "), style, colour);
}

function signatureToText(head: string, signature: Signature, options: TextOptions): string[] {
  const { typeParameters, parameters, returns } = signature;
  const slots = slotsOf(signature).map(
    ({ label, annotation, default: value }) =>
      printable(label) +
      (annotation === undefined ? "" : `: ${styled(annotation, "code", options)}`) +
      (value === undefined ? "" : equalsSign(annotation) + styled(value, "value", options)),
  );
  const opening = `${head}${typeParameters === undefined ? "" : printable(`[${typeParameters}]`)}(`;
  const closing = returns === undefined ? ")" : `) -> ${styled(returns, "code", options)}`;
  const isAnnotated = parameters.some(({ annotation }) => annotation !== undefined);
  return bracketed(opening, slots, closing, options, isAnnotated);
}

/** On one line if that fits. Otherwise the items go below, filled, or one to a line where each has much to say. */
function bracketed(
  opening: string,
  items: readonly string[],
  closing: string,
  { width }: TextOptions,
  isOneToALine = false,
): string[] {
  const line = opening + items.join(", ") + closing;
  if (items.length === 0 || displayWidth(line) <= width) return [line];
  const room = width - INDENT.length;
  const listed = items.map((item) => `${item},`);
  const fitsOneLine = displayWidth(listed.join(" ")) <= room;
  return [opening, ...indented(isOneToALine && !fitsOneLine ? listed : filled(listed, room), INDENT), closing];
}

function valueToText(head: string, { type, value }: Declaration, options: TextOptions): string[] {
  const typed = head + (type ? `: ${styled(textOf(type), "code", options)}` : "");
  if (!value) return [typed];
  const [first = "", ...rest] = value.split("\n").map((line) => styled(withoutTabs(line), "value", options));
  const fits = rest.length > 0 || displayWidth(`${typed} = ${first}`) <= options.width;
  if (!fits) return [`${typed} =`, INDENT + first];
  // The lines of a call that was aligned under its bracket have lost their margin.
  const isFlush = !/^\s/m.test(value) && !/"""|'''/.test(value);
  return [`${typed} = ${first}`, ...(isFlush ? indented(rest, INDENT) : rest)];
}

function withBadges(lines: readonly string[], badges: readonly string[], options: TextOptions): string[] {
  if (badges.length === 0) return [...lines];
  const label = styled(`[${badges.join(", ")}]`, badges.includes("deprecated") ? "warning" : "dim", options);
  const last = `${lines.at(-1)}  ${label}`;
  return displayWidth(last) <= options.width ? lines.with(-1, last) : [...lines, INDENT + label];
}
