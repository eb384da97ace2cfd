/** `++ctrl+alt+del++` */
import { type Child, type Element, element } from "../doctree/node.ts";

/** The keys whose label is not just their name in capitals. */
const LABELS = new Map(
  Object.entries({
    ...{ control: "Ctrl", command: "Cmd", delete: "Del", escape: "Esc", insert: "Ins", windows: "Win", opt: "Option" },
    ...{ "arrow-up": "Up", "arrow-down": "Down", "arrow-left": "Left", "arrow-right": "Right", return: "Enter" },
    ...{ "pg-up": "Page Up", "pg-dn": "Page Down", plus: "+", minus: "-", equal: "=", comma: ",", period: "." },
    ...{ slash: "/", backslash: "\\", semicolon: ";", colon: ":", question: "?", tilde: "~", grave: "`", bar: "|" },
    ...{ "bracket-left": "[", "bracket-right": "]", "brace-left": "{", "brace-right": "}", underscore: "_" },
  }),
);

function labelOf(key: string): string {
  if (/^["']/.test(key)) return key.slice(1, -1);
  const name = key.toLowerCase();
  return LABELS.get(name) ?? name.replaceAll("-", " ").replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
}

export function keyCombination(keys: readonly string[]): Element {
  const parts = keys.flatMap((key): Child[] => ["+", element("inline", [labelOf(key)], { role: "key" })]);
  return element("inline", parts.slice(1));
}
