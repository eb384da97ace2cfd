/** Icons, all drawn from Octicons. One of Material's or Font Awesome's gets the Octicon of the same meaning, if there is one. */

import { createRequire } from "node:module";
import { Html, html } from "./html.ts";

/** By Octicon, the names that other sets have for it. */
const OTHER_NAMES: Record<string, string> = {
  alert: "warning triangle-exclamation exclamation-triangle alert-circle",
  book: "book-open book-open-variant book-open-page-variant menu-book bookshelf library",
  check: "check-bold check-all done",
  "check-circle": "circle-check checkbox-marked-circle",
  clock: "clock-fast timer schedule",
  code: "code-tags code-braces api language-python python",
  "comment-discussion": "forum chat comments discord",
  file: "file-document description file-lines",
  "file-directory": "folder folder-open",
  gear: "cog settings gears cogs",
  globe: "web earth language",
  info: "information circle-info info-circle",
  law: "scale-balance license",
  "light-bulb": "lightbulb lightbulb-on",
  "link-external": "open-in-new external-link",
  "mark-github": "github github-alt",
  "mortar-board": "school graduation-cap",
  package: "package-variant box cube pypi",
  people: "account-group users group",
  person: "account user",
  question: "help help-circle circle-question",
  rocket: "rocket-launch",
  search: "magnify magnifying-glass",
  terminal: "console",
  tools: "wrench hammer build",
  x: "close close-thick xmark times",
  "x-circle": "close-circle circle-xmark cancel",
  zap: "flash bolt lightning-bolt",
};

type Octicons = Record<string, { heights: Record<string, { width: number; path: string }> }>;

/** `icon` is a set and a name, such as `material-check` or `octicons-rocket-24`. */
export function iconToHtml(icon: string): Html | undefined {
  const written = icon.replace(/^(?:fontawesome(?:-solid|-regular|-brands)?|\w+)-|-(?:12|16|24|outline)$/g, "");
  const octicons = createRequire(import.meta.url)("@primer/octicons/build/data.json") as Octicons;
  const name = Object.hasOwn(octicons, written)
    ? written
    : Object.keys(OTHER_NAMES).find((key) => OTHER_NAMES[key]?.split(" ").includes(written));
  const sizes = Object.entries(name === undefined ? {} : (octicons[name]?.heights ?? {}));
  const [height, drawing] = sizes.find(([size]) => size === "16") ?? sizes[0] ?? [];
  if (drawing === undefined) return undefined;
  return html`<svg viewBox="0 0 ${drawing.width} ${height}" role="img" aria-label="${written}">${Html.trusted(drawing.path)}</svg>`;
}
