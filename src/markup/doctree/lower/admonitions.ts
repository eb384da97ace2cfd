import type { AdmonitionKind, Inline } from "../../tree.ts";
import { childOf, type Element } from "../node.ts";
import { lowerInlines } from "./inlines.ts";

const SPECIFIC: Record<string, [AdmonitionKind, string]> = {
  attention: ["warning", "Attention"],
  caution: ["warning", "Caution"],
  danger: ["danger", "Danger"],
  error: ["danger", "Error"],
  hint: ["tip", "Hint"],
  important: ["warning", "Important"],
  note: ["note", "Note"],
  seealso: ["seealso", "See also"],
  tip: ["tip", "Tip"],
  warning: ["warning", "Warning"],
};

const VERSION_NOTES: Record<string, [AdmonitionKind, verb: string, preposition: string]> = {
  added: ["added", "Added", "in"],
  changed: ["changed", "Changed", "in"],
  deprecated: ["deprecated", "Deprecated", "since"],
  removed: ["deprecated", "Removed", "in"],
};

/** Undefined for an element that is not set off in a box. */
export function admonitionHeading(node: Element): { kind: AdmonitionKind; title: Inline[] } | undefined {
  const { type, version, kind, classes = [] } = node.attributes;
  const versionNote =
    node.tag === "versionmodified" ? VERSION_NOTES[String(type).replace(/^version-?/, "")] : undefined;
  if (versionNote !== undefined) {
    const [kind, verb, preposition] = versionNote;
    return { kind, title: [version === "" ? verb : `${verb} ${preposition} version ${version}`] };
  }
  const specific = SPECIFIC[node.tag];
  if (specific !== undefined) return { kind: specific[0], title: [specific[1]] };
  const title = childOf(node, "title");
  if (title === undefined) return undefined;
  if (kind !== undefined) return { kind: kind as AdmonitionKind, title: lowerInlines(title.children) };
  const style = classes.find((name) => Object.hasOwn(SPECIFIC, name));
  return { kind: SPECIFIC[style ?? "note"]?.[0] ?? "note", title: lowerInlines(title.children) };
}
