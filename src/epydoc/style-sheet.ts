/** Builds the custom style sheet from `--css` and `--src-code-tab-width`. */

import { resolve } from "node:path";
import { assetFiles } from "../build/assets.ts";
import type { Report } from "../model/diagnostic.ts";
import { CUSTOM_STYLE_FILE } from "../pages/data/site-files.ts";
import { isFile } from "../storage/disk.ts";
import { type EpydocSettings, usageError } from "./settings.ts";

const LIGHT =
  "--text:#1f2430;--muted:#505866;--highlight:#fff6d6;--warning:#855400;--danger:#b3261e;color-scheme:light";
const LIGHT_CODE = "--keyword:#8639ad;--string:#1f6f3c;--number:#9c4800;--type:#0b6770";

/** epydoc's built-in sheets, as values for the theme's variables. */
const THEMES = new Map([
  ["default", ""],
  ["white", ""],
  ["blue", `--background:#f3f8ff;--surface:#e2edfc;--border:#bfd3ef;--accent:#14509f;${LIGHT};${LIGHT_CODE}`],
  ["green", `--background:#f4fbf3;--surface:#e2f2e0;--border:#bddab9;--accent:#1b6630;${LIGHT};${LIGHT_CODE}`],
  [
    "grayscale",
    `--background:#fff;--surface:#f2f2f2;--border:#d4d4d4;--accent:#000;${LIGHT};--text:#222;--muted:#555;` +
      "--highlight:#e8e8e8;--keyword:#000;--string:#444;--number:#444;--type:#222;--warning:#222;--danger:#000",
  ],
  [
    "black",
    "--background:#000;--surface:#17191e;--border:#313642;--accent:#82b6ff;--text:#dde1e8;--muted:#9ba4b4;" +
      "--highlight:#37321f;--keyword:#d2a2f2;--string:#8fd19e;--number:#f0b173;--type:#74ccd4;--warning:#e5b75a;" +
      "--danger:#ff958c;color-scheme:dark",
  ],
]);

/** Classes that only epydoc's pages have. */
const OLD_SELECTOR = /\.(?:navbar|summary-sig|py-doctest|py-src|table-header)\b/;

/** Empty if the settings ask for no change to the site's own styles. */
export function styleSheetOf(settings: EpydocSettings, cwd: string, report: Report): Buffer {
  const { "src-code-tab-width": tabWidth } = settings.values;
  if (tabWidth !== undefined && tabWidth < 1)
    throw usageError(settings.originOf("src-code-tab-width"), "a tab is at least 1 column wide.");
  const tabs = tabWidth === undefined ? "" : `\nmain, main * { tab-size: ${tabWidth} !important; }\n`;
  return Buffer.concat([chosenSheet(settings, cwd, report), Buffer.from(tabs)]);
}

function chosenSheet(settings: EpydocSettings, cwd: string, report: Report): Buffer {
  const { css = "default" } = settings.values;
  const origin = settings.originOf("css");
  const theme = THEMES.get(css);
  if (theme !== undefined) return Buffer.from(theme && `@media screen { :root { ${theme} } }\n`);
  if (!isFile(resolve(cwd, css)))
    throw usageError(origin, `'${css}' is neither a file nor one of ${[...THEMES.keys()].join(", ")}.`);
  const sheet = Buffer.from(assetFiles({ css }, cwd).get(CUSTOM_STYLE_FILE)?.() ?? "");
  if (OLD_SELECTOR.test(sheet.toString())) {
    const message = `${css} has rules for epydoc's pages, which match nothing here. Set the theme's variables instead`;
    report({ ...origin, message, code: "no-effect" });
  }
  return sheet;
}
