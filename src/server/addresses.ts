/** The server's own addresses. Each has a hyphen or a query, so none can be a module's. */

import { NAVIGATION_FILE } from "../pages/data/site-files.ts";

export const CONTROL_PAGE = "control-page.html";
export const RESULTS = "search-results.json";
export const REVISION = "page-edition.txt";
/** The files of the last build lie below this. */
export const BUILT = "last-build/";
export const LIVE_SCRIPT = "pyglass-server.js";
export const LIVE_STYLE = "pyglass-server.css";

export function withQuery(address: string, query: Record<string, string>): string {
  return `${address}?${new URLSearchParams(query)}`;
}

/** Redirects to the object's page, whose address is known only once its package is read. */
export const lookUpAddress = (key: string): string => withQuery("get", { key });
export const topicAddress = (key: string): string => withQuery("topic", { key });
export const searchAddress = (key: string): string => withQuery("search", { key });
export const distributionAddress = (key: string): string => withQuery("distribution", { key });
export const listingAddress = (list: string): string => `language-${list}.html`;
/** The sidebar's tree of the package `top`, for a page of the module `at`. */
export const treeAddress = (top: string, at: string): string => withQuery(NAVIGATION_FILE, { in: top, at });
