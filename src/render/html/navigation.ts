/** The sidebar's guides and modules, as one script that all pages share. */

import type { GuideLink, NavigationNode } from "../../pages/data/pages.ts";

/** As web/module-tree.ts reads it. The address is given only where it is not the full name and `.html`. */
type PackedNode = [label: string, flags: number, children?: PackedNode[], address?: string];
const [IS_PRIVATE, IS_CLASS] = [1, 2];

export function navigationScript(guides: readonly GuideLink[], tops: readonly NavigationNode[]): string {
  const rows = guides.map(({ title, address, depth }) => [title, address, depth]);
  const guideScript = rows.length === 0 ? "" : `pyglassGuides(${JSON.stringify(rows)});\n`;
  return `${guideScript}pyglassModules(${JSON.stringify(tops.map((top) => packed(top, "")))});\n`;
}

function packed({ label, address, isPrivate, isClass, children }: NavigationNode, prefix: string): PackedNode {
  const flags = (isPrivate ? IS_PRIVATE : 0) | (isClass ? IS_CLASS : 0);
  const inner = children.map((child) => packed(child, `${prefix}${label}.`));
  if (address !== `${prefix}${label}.html`) return [label, flags, inner, address];
  return inner.length > 0 ? [label, flags, inner] : [label, flags];
}
