/** Roles with a look of their own: Sphinx's for keys, menus and samples, and sphinx-design's badges and icons. */

import { unescaped } from "../../doctree/characters.ts";
import type { Role, Scope } from "../../doctree/dialect.ts";
import type { Attributes, Child, Element } from "../../doctree/node.ts";
import { element } from "../../doctree/node.ts";
import type { SpanRole } from "../../tree.ts";
import { findRole, splitTitle } from "./role.ts";

function span(role: SpanRole, children: Child[], attributes: Attributes = {}): Element {
  return element("inline", children, { role, ...attributes });
}

export function iconElement(icon: string): Element {
  return span("icon", [], { icon });
}

/** A link as sphinx-design describes it: `type` is `url`, or the role that would make the link. */
export function linkElements(
  type: string,
  target: string,
  label: string | undefined,
  line: number,
  scope: Scope,
): Child[] {
  if (type === "url") return [element("reference", [label ?? target], { refuri: target.replace(/\s/g, "") }, line)];
  const role = findRole(scope, type === "myst" ? "any" : type);
  const nodes = role?.({ text: label === undefined ? target : `${label} <${target}>`, line, scope });
  return Array.isArray(nodes) ? nodes : [label ?? target];
}

const KEY_SEPARATOR = /(?<=[^-+^\s])([-+^]|\s+)(?=.)/;
const KEY_OF_TWO_WORDS = /\b(caps|num|scroll|page|print|back|sys)\s+(lock|up|down|screen|space|rq)\b/gi;

const kbd: Role = ({ text }) =>
  unescaped(text)
    .replace(KEY_OF_TWO_WORDS, "$1\0$2")
    .split(KEY_SEPARATOR)
    .map((part, at) => (at % 2 === 1 ? part : span("key", [part.replaceAll("\0", " ")])));

/** `LIFO (last in, first out)`. */
const abbr: Role = ({ text }) => {
  const words = unescaped(text);
  const open = words.endsWith(")") ? words.indexOf("(") : -1;
  if (open <= 0) return [span("abbreviation", [words])];
  return [span("abbreviation", [words.slice(0, open).trimEnd()], { title: words.slice(open + 1, -1) })];
};

/** An `&` marks the accelerator key, and `&&` is an ampersand. */
const interfaceLabel: Role = ({ text }) => [
  span("label", [unescaped(text).replace(/&(\S)/g, "$1").replaceAll("-->", "→")]),
];

/** A part in braces is a variable. */
const sample: Role = ({ text }) => {
  const parts = unescaped(text).split(/(?<!\\)\{([^{}]+)\}/);
  const children = parts.map((part, at) =>
    at % 2 === 1 ? element("emphasis", [part]) : part.replace(/\\([{}])/g, "$1"),
  );
  return [element("literal", children)];
};

function badge(colour: string | undefined, linkType?: string): Role {
  return ({ text, line, scope }) => {
    const { title, target } = splitTitle(text);
    const children =
      linkType === undefined ? [unescaped(text)] : linkElements(linkType, unescaped(target), title, line, scope);
    return [span("badge", children, colour === undefined ? {} : { classes: [colour] })];
  };
}

const COLOURS = "primary secondary success info warning danger light muted dark white black".split(" ");

function badges(prefix: string, linkType?: string): [string, Role][] {
  const coloured = COLOURS.flatMap((colour) =>
    ["", "-line"].map((outline): [string, Role] => [`${prefix}-${colour}${outline}`, badge(colour, linkType)]),
  );
  return [[prefix, badge(undefined, linkType)], ...coloured];
}

/** After the name may come `;size;classes`. */
function icons(names: string, set: string): [string, Role][] {
  const role: Role = ({ text }) => [
    iconElement(`${set}-${unescaped(text).split(/[;,]/, 1)[0]?.trim().replaceAll("_", "-")}`),
  ];
  return names.split(" ").map((name) => [name, role]);
}

export const DESIGN_ROLES: Record<string, Role> = {
  abbr,
  file: sample,
  guilabel: interfaceLabel,
  kbd,
  menuselection: interfaceLabel,
  samp: sample,
  ...Object.fromEntries([
    ...badges("bdg"),
    ...badges("bdg-link", "url"),
    ...badges("bdg-ref", "any"),
    ...icons("octicon", "octicons"),
    ...icons("fa fas fab far fa-solid fa-brands fa-regular", "fontawesome"),
    ...icons("material-regular material-outlined material-round material-sharp material-twotone", "material"),
  ]),
};
