/** The lines that introduce an object: its signature or its value, with decorators and badges. */

import { displayNameOf } from "../../link/names/public-names.ts";
import type { Linker } from "../../link/query/linker.ts";
import { textOf } from "../../markup/tree.ts";
import { lastPart, type Routine } from "../../model/objects.ts";
import type { Signature } from "../../model/outline.ts";
import { type Declaration, declarationOf, type Entry } from "../../pages/entry.ts";
import type { TextOptions } from "./inline.ts";
import { displayWidth, indented, shortened, withoutTabs } from "./layout.ts";
import { INDENT, inset } from "./sections.ts";
import { bracketed, broken, type Calls, callsToText, styled } from "./signature.ts";
import { paint, printable } from "./style.ts";

export function declarationToText(linker: Linker, entry: Entry, options: TextOptions): string[] {
  const { name, target, isAlias } = entry;
  const named = styled(name, "name", options);
  if (isAlias || target.kind === "module") return [`${named} = ${printable(displayNameOf(linker, target))}`];
  if (target.kind === "external") {
    const origin = target.name.endsWith(`.${name}`) ? [`from ${target.name.slice(0, -name.length - 1)}`] : [];
    return withBadges([named], origin, options);
  }
  const declaration = declarationOf(linker, target);
  const { keyword, typeParameters, bases = [], decorators, badges, value } = declaration;
  const generic = named + (typeParameters === undefined ? "" : printable(`[${typeParameters}]`));
  const calls =
    target.kind === "class" ? callsToText(named, callsOf(declaration), undefined, inset(options)) : undefined;
  const own = target.kind === "function" ? routineToText(named, target, declaration, options) : undefined;
  let lines: string[];
  if (own !== undefined) lines = own.lines;
  else if (target.kind === "class")
    lines =
      bases.length === 0 ? [`class ${generic}`] : bracketed(`class ${generic}(`, bases.map(printable), ")", options);
  else lines = valueToText(keyword ? `${keyword} ${generic}` : generic, declaration, options);
  const isPlainToSee = (badge: string): boolean =>
    badge === "async" ||
    (badge === "class variable" && value !== undefined) ||
    decorators.some((text) => lastPart(text.split("(")[0] ?? "") === badge);
  const labels = [...badges.filter((badge) => !isPlainToSee(badge)), ...(own?.badges ?? [])];
  return [
    ...decorators.map((text) =>
      paint(shortened(printable(`@${text}`).replace(/\s+/g, " "), options.width), "dim", options.colour),
    ),
    ...withBadges(lines, labels, options),
    ...(calls ? indented(withBadges(calls.lines, calls.badges, inset(options)), INDENT) : []),
  ];
}

/** All of a function's overloads, if they are too long for its declaration to have shown them. */
export function foldedOverloads(linker: Linker, routine: Routine, name: string, options: TextOptions): string[] {
  return routineToText(styled(name, "name", options), routine, declarationOf(linker, routine), options).folded;
}

function routineToText(named: string, routine: Routine, { signatures }: Declaration, options: TextOptions): Calls {
  const { signature, overloads, isAsync } = routine;
  const isTelling = overloads.length > 0 && !overloads.includes(signature) && !isVague(signature);
  return callsToText(isAsync ? `async ${named}` : named, signatures, isTelling ? signature : undefined, options);
}

function isVague({ parameters }: Signature): boolean {
  return parameters.every(({ name, kind }) => kind.startsWith("var-") || name === "self" || name === "cls");
}

/** How a class is called. That it takes `(*args, **kwargs)` is not worth a line. */
export function callsOf({ signatures }: Declaration): Signature[] {
  return signatures.filter(
    ({ parameters }) => parameters.length !== 2 || parameters.some(({ kind }) => !kind.startsWith("var-")),
  );
}

function valueToText(head: string, { type, value }: Declaration, options: TextOptions): string[] {
  const typed = head + (type ? `: ${styled(textOf(type), "code", options)}` : "");
  if (!value) return broken(typed, options.width);
  const [first = "", ...rest] = value.split("\n").map((line) => styled(withoutTabs(line), "value", options));
  const fits = rest.length > 0 || displayWidth(`${typed} = ${first}`) <= options.width;
  if (!fits) return [...broken(`${typed} =`, options.width), ...indented(broken(first, inset(options).width), INDENT)];
  // The lines of a call that was aligned under its bracket have lost their margin.
  const isFlush = !/^\s/m.test(value) && !/"""|'''/.test(value);
  return [...broken(`${typed} = ${first}`, options.width), ...(isFlush ? indented(rest, INDENT) : rest)];
}

function withBadges(lines: readonly string[], badges: readonly string[], options: TextOptions): string[] {
  if (badges.length === 0) return [...lines];
  const label = styled(`[${badges.join(", ")}]`, badges.includes("deprecated") ? "warning" : "dim", options);
  const last = `${lines.at(-1)}  ${label}`;
  return displayWidth(last) <= options.width ? lines.with(-1, last) : [...lines, INDENT + label];
}
