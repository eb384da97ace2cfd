/** The index of everything that can be imported, and the page of one distribution. */

import { findModule } from "../../link/names/modules.ts";
import { readMetadata } from "../../metadata/index.ts";
import type { ModuleLocation } from "../../model/location.ts";
import type { InstalledDistribution } from "../../model/metadata.ts";
import { isPrivateName } from "../../model/objects.ts";
import { frontPage } from "../../pages/site/front-page.ts";
import { type Content, html, joinHtml } from "../../render/html/html.ts";
import { titledPage } from "../../render/html/layout.ts";
import { summaryTable, tableRow } from "../../render/html/lists.ts";
import { frontPageToHtml } from "../../render/html/site-pages.ts";
import { distributionAddress, treeAddress } from "../addresses.ts";
import type { InstalledModules } from "../installed-modules.ts";
import { LiveSite } from "../live-site.ts";
import { nameColumns } from "./frame.ts";

const TITLES = { local: "This folder", installed: "Installed", stdlib: "Standard library" };

const addressOf = (name: string): string => (name === "index" ? "index-2.html" : `${encodeURIComponent(name)}.html`);

function columnsOf(modules: readonly ModuleLocation[]): Content {
  const sorted = modules.map(({ name }) => name).sort(new Intl.Collator("en").compare);
  return nameColumns(sorted.map((name) => ({ name, address: addressOf(name), isPrivate: isPrivateName(name) })));
}

function distributionRow(
  { name, version, summary, modules }: InstalledDistribution,
  installed: InstalledModules,
): Content {
  const present = modules.filter((module) => installed.modules.has(module));
  const shown = present.some((module) => !isPrivateName(module))
    ? present.filter((module) => !isPrivateName(module))
    : present;
  const links = shown.map((module) => html`<a href="${addressOf(module)}">${module}</a>`);
  const about = html`<a class="distribution" href="${distributionAddress(name)}">${name} ${version}</a> ${summary}`;
  return tableRow(joinHtml(links, ", "), about, false);
}

/** The user's own code first, then what they installed, then what came with Python. */
export function installedPage(site: LiveSite, installed: InstalledModules): string {
  const { distributions, environment } = installed;
  const modules = [...installed.modules.values()];
  const sections = Object.entries(TITLES).map(([origin, title]) => {
    const own = modules.filter((module) => module.origin === origin);
    const entries = environment.searchPath.filter((entry) => entry.origin === origin).map(({ path }) => path);
    const places = [...new Set([...entries, ...own.map(({ root }) => root)])].flatMap((root) => {
      const listed = distributions.filter(({ location }) => location === root);
      const claimed = new Set(listed.flatMap((distribution) => distribution.modules));
      const loose = own.filter((module) => module.root === root && !claimed.has(module.name));
      if (listed.length + loose.length === 0) return [];
      const isPrivate = listed.length === 0 && loose.every(({ name }) => isPrivateName(name));
      const rows =
        listed.length > 0 && summaryTable(listed.map((distribution) => distributionRow(distribution, installed)));
      return html`<div${isPrivate && html` data-private`}><h3 class="location">${root === "" ? "Built in" : html`<code>${root}</code>`}</h3>${rows}${columnsOf(loose)}</div>\n`;
    });
    return places.length > 0 && html`<section><h2 id="section-${origin}">${title}</h2>\n${places}</section>`;
  });
  return titledPage(site.frame, "All modules", sections, `What can be imported in ${environment.description}.`);
}

/** As the front page of its own site would be. */
export function distributionPage(around: LiveSite, { name, modules, metadataPath }: InstalledDistribution): string {
  const materials = { ...around.materials, metadata: readMetadata(metadataPath) };
  const site = new LiveSite(around.linker, { ...around.settings, name }, materials, {
    roots: modules,
    servesAllPackages: false,
  });
  const first = modules.find((module) => !isPrivateName(module));
  const { head, links, searchAddress } = around.frame;
  const navigationAddress = (): string => treeAddress(first ?? "", "");
  const page = frontPage(
    site,
    undefined,
    modules.flatMap((module) => findModule(site.linker, module) ?? []),
  );
  return frontPageToHtml({ ...site.frame, head, links, searchAddress, navigationAddress }, page);
}
