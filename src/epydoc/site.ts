/** `--html`: our site, with the pages and addresses that epydoc's had beside it. */

import { resolve } from "node:path";
import { assetFiles } from "../build/assets.ts";
import { HtmlSite } from "../build/html.ts";
import { gatherMaterials } from "../build/materials.ts";
import type { OutputFiles } from "../build/output-folder.ts";
import { siteFiles } from "../build/site-files.ts";
import type { SiteOptions } from "../build/site-options.ts";
import { lowerHtml } from "../markup/html/index.ts";
import { forEachInline, wordsOf } from "../markup/walk.ts";
import { formatDiagnostic, PyglassError } from "../model/diagnostic.ts";
import { isWithin } from "../model/objects.ts";
import { CUSTOM_STYLE_FILE } from "../pages/data/site-files.ts";
import { TextResolver } from "../pages/text.ts";
import type { LoadOptions, Project } from "../project/project.ts";
import { blocksToHtml } from "../render/html/document.ts";
import { type Content, html } from "../render/html/html.ts";
import { contextAt, INDEX_LINKS, isSafeAddress, titledPage } from "../render/html/layout.ts";
import { readText } from "./config-file.ts";
import type { Addresses } from "./external-apis.ts";
import type { Log } from "./log.ts";
import { oldAddressFiles } from "./old-addresses.ts";
import { redirectPage } from "./redirects.ts";
import type { EpydocSettings } from "./settings.ts";
import { styleSheetOf } from "./style-sheet.ts";

type Files = Map<string, () => string | Uint8Array>;
type Link = (typeof INDEX_LINKS)[number];

const HELP_FILE = "help.html";
const LOG_FILE = "epydoc-log.html";

export async function epydocSiteFiles(
  project: Project,
  options: SiteOptions & LoadOptions,
  { settings, log, externalNames }: { settings: EpydocSettings; log: Log; externalNames: Addresses },
): Promise<OutputFiles> {
  const { frames = true, help, "include-log": hasLog } = settings.values;
  const sheet = styleSheetOf(settings, project.cwd, log.report);
  const helpText =
    help === undefined ? undefined : readText(resolve(project.cwd, help), "document", settings.originOf("help"));
  const css = sheet.length > 0 ? CUSTOM_STYLE_FILE : undefined;
  const materials = { ...(await gatherMaterials(project, options)), inventory: externalNames };
  const site = new HtmlSite(project.linker, { ...options, css }, materials);
  site.frame.links = [
    ...INDEX_LINKS,
    ...(helpText === undefined ? [] : [{ label: "Help", address: HELP_FILE }]),
    ...(hasLog ? [{ label: "Log", address: LOG_FILE }] : []),
    ...navigationLinks(settings, log),
  ];
  const files: Files = new Map([...assetFiles({}, project.cwd), ...pagesWithTop(site, settings, log)]);
  if (sheet.length > 0) files.set(CUSTOM_STYLE_FILE, () => sheet);

  const added: Files = new Map([...oldAddressFiles(site, frames), ...oldIndexPages(files, frames)]);
  if (helpText !== undefined) {
    const blocks = lowerHtml(helpText);
    const links = { crossReference: () => undefined, relative: (uri: string) => uri };
    const resolved = new TextResolver(links, "help--", () => blocks).blocks(blocks);
    added.set(HELP_FILE, () => ownPage(site, "Help", blocksToHtml(resolved, contextAt(site.frame, HELP_FILE))));
  }
  // It comes last, so that it has the warnings from making the other pages.
  if (hasLog) added.set(LOG_FILE, () => ownPage(site, "Log", logBody(log)));
  return withAdded(files, added, log);
}

/** As in epydoc, the default is the package that holds all the rest, and a wrong name is only a warning. */
function pagesWithTop(site: HtmlSite, settings: EpydocSettings, log: Log): Files {
  const { roots } = site.linker.host;
  const usual = roots.find((root) => roots.every((other) => isWithin(other, root)));
  site.settings.top = settings.values.top ?? usual;
  try {
    return siteFiles(site);
  } catch (error) {
    if (!(error instanceof PyglassError) || error.reason !== "not-found") throw error;
    const message = error.message.replace(/^--top: |\.$/g, "");
    log.report({ ...settings.originOf("top"), message, code: "unknown-top" });
    site.settings.top = usual;
    return siteFiles(site);
  }
}

/** The links in `--navlink`. No HTML is passed on as it is. */
function navigationLinks(settings: EpydocSettings, log: Log): Link[] {
  const { link } = settings.values;
  if (link === undefined) return [];
  const links: Link[] = [];
  forEachInline(lowerHtml(link), (node) => {
    if (typeof node !== "string" && node.tag === "reference" && isSafeAddress(node.uri))
      links.push({
        label: wordsOf([{ tag: "paragraph", children: node.children }]).trim() || node.uri,
        address: node.uri,
      });
  });
  if (links.length === 0 || /<img\b/i.test(link)) {
    const message = "only the text and address of a link are kept. Use --name, or 'pyglass build --logo'";
    log.report({ ...settings.originOf("link"), message, code: "no-effect" });
  }
  return links;
}

/** The tree in the sidebar stands in for the frames. */
function oldIndexPages(files: Files, hasFrames: boolean): Files {
  const indexes = [...files.keys()].filter((file) => file.startsWith("name-index"));
  const frames = {
    "frames.html": "index.html",
    "toc.html": "module-tree.html",
    "toc-everything.html": "name-index.html",
  };
  const moves = Object.entries({
    ...Object.fromEntries(indexes.map((file) => [file.replace("name", "identifier"), file])),
    ...(hasFrames && frames),
    [HELP_FILE]: "index.html",
  });
  return new Map(moves.map(([old, address]) => [old, () => redirectPage(address)]));
}

/** A module may be called `help` or `redirect`, and two classes may differ only by case. */
function withAdded(files: Files, added: Files, log: Log): Files {
  const ignoresCase = process.platform === "darwin" || process.platform === "win32";
  const keyOf = (file: string): string => (ignoresCase ? file.toLowerCase() : file);
  const taken = new Set([...files.keys()].map(keyOf));
  for (const [file, make] of added) {
    if (!taken.has(keyOf(file))) files.set(file, make);
    else log.report({ file, line: 0, message: "epydoc's page is left out: another has its name", code: "no-effect" });
    taken.add(keyOf(file));
  }
  return files;
}

function ownPage(site: HtmlSite, title: string, content: Content): string {
  return titledPage(site.frame, title, html`<div class="doc">${content}</div>`);
}

function logBody({ diagnostics }: Log): Content {
  const items = diagnostics.map((diagnostic) => html`<li><code>${formatDiagnostic(diagnostic)}</code></li>\n`);
  return items.length > 0 ? html`<ul>${items}</ul>` : html`<p>There were no warnings.</p>`;
}
