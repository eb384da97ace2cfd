/** What a published site tells search engines, assistants and its other versions. */

/** The list of `llms.txt`. */
export interface SiteContents {
  name: string;
  summary: string | undefined;
  /** A sentence under the summary. */
  remark: string | undefined;
  sections: { title: string; pages: { title: string; address: string; summary: string }[] }[];
}

/** An entry of mike's `versions.json`. */
export interface VersionEntry {
  version: string;
  title: string;
  aliases: string[];
  properties?: { hidden?: unknown };
}

export const NOT_FOUND_FILE = "404.html";
export const SITEMAP_FILE = "sitemap.xml";
export const LLMS_FILE = "llms.txt";
export const ACCENT_FILE = "pyglass-accent.css";

export const LATEST = "latest";

/** These stand beside the folders of the versions, and change whenever one is added. */
export const VERSIONS_FILE = "versions.json";
export const VERSIONS_PAGE = "pyglass-versions.html";
export const VERSIONS_SCRIPT = "pyglass-versions.js";
export const VERSIONS_STYLE = "pyglass-versions.css";

/** In each version's folder: which pages it has, for a switcher on `file://`, which cannot ask a server. */
export const PAGE_LIST_SCRIPT = "pyglass-pages.js";
