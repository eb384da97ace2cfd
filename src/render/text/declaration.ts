/** The lines that introduce an object: its signature or its value, with decorators and badges. */

import { textOf } from "../../markup/tree.ts";
import { lastPart, parentName } from "../../model/objects.ts";
import type { Call, Declaration, Entry, Row } from "../../pages/data/entry.ts";
import type { TextOptions } from "./inline.ts";
import { displayWidth, indented, shortened, withoutTabs } from "./layout.ts";
import { INDENT, inset, type Section } from "./sections.ts";
import { bracketed, broken, callsToText, styled } from "./signature.ts";
import { paint, printable } from "./style.ts";

export function declarationToText(entry: Entry, options: TextOptions): string[] {
  const { kind, name, declaration } = entry;
  const { keyword, typeParameters, bases = [], badges, value } = declaration;
  const named = styled(name, "name", options);
  const decorators = declaration.decorators.map(textOf);
  const generic = named + (typeParameters === undefined ? "" : printable(`[${textOf(typeParameters)}]`));
  const calls = kind === "class" ? callsToText(named, tellingCalls(declaration), inset(options)) : [];
  const overloads = declaration.foldedOverloads ? [declaration.foldedOverloads.label] : [];
  let lines: string[];
  if (kind === "function") lines = callsToText(headOf(entry, options), declaration.calls, options);
  else if (kind !== "class") lines = valueToText(keyword ? `${keyword} ${generic}` : generic, declaration, options);
  else if (bases.length === 0) lines = [`class ${generic}`];
  else
    lines = bracketed(
      `class ${generic}(`,
      bases.map((base) => printable(textOf(base))),
      ")",
      options,
    );
  const isPlainToSee = (badge: string): boolean =>
    badge === "async" ||
    (badge === "class variable" && value !== undefined) ||
    decorators.some((text) => lastPart(text.split("(")[0] ?? "") === badge);
  const labels = [...badges.filter((badge) => !isPlainToSee(badge)), ...(kind === "function" ? overloads : [])];
  return [
    ...decorators.map((text) =>
      paint(shortened(printable(`@${text}`).replace(/\s+(?!\s*#)/g, " "), options.width), "dim", options.colour),
    ),
    ...withBadges(lines, labels, options),
    ...(calls.length > 0 ? indented(withBadges(calls, overloads, inset(options)), INDENT) : []),
  ];
}

/** A second name, or a name for something that cannot be read. */
export function rowToText({ name, meaning }: Row, options: TextOptions): string[] {
  const named = styled(name, "name", options);
  if (meaning?.relation === "Alias of")
    return [`${named} = ${printable(meaning.target.name.replace(/^builtins\./, ""))}`];
  const origin = meaning && lastPart(meaning.target.name) === name ? [`from ${parentName(meaning.target.name)}`] : [];
  return withBadges([named], origin, options);
}

function headOf({ name, declaration }: Entry, options: TextOptions): string {
  return (declaration.keyword === "async def" ? "async " : "") + styled(name, "name", options);
}

/** What the declaration only sums up. */
export function foldedSections(entry: Entry, options: TextOptions): Section[] {
  const { foldedOverloads, foldedDecorators = [] } = entry.declaration;
  const decorators = foldedDecorators.map((code) => styled(`@${textOf(code)}`, "code", options));
  return [
    ["OVERLOADS", callsToText(headOf(entry, options), foldedOverloads?.calls ?? [], options)],
    ["DECORATORS", decorators.flatMap((line) => broken(line, options.width))],
  ];
}

/** How a class is called. That it takes `(*args, **kwargs)` is not worth a line. */
export function tellingCalls({ calls }: Declaration): Call[] {
  return calls.filter(({ slots }) => slots.length !== 2 || slots.some(({ label }) => !/^\*+\w/.test(label)));
}

function valueToText(head: string, declaration: Declaration, options: TextOptions): string[] {
  const { type } = declaration;
  const value = textOf(declaration.value ?? []);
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
