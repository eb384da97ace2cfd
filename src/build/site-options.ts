import type { DocsOptions } from "../documents/docs.ts";
import type { GraphChoice } from "../pages/graphs/automatic.ts";
import type { ReferenceLayout } from "../pages/routers/reference.ts";

export interface SiteOptions extends ReferenceLayout, DocsOptions {
  /** The project's name. Default: that of its metadata, or of the documented package. */
  name?: string;
  /** The project's home page. */
  url?: string;
  /** Where the site will be published. Default: a tree's `site_url` or `html_baseurl`. */
  siteUrl?: string;
  /** Builds into a folder of this name, as one version among others. */
  docVersion?: string;
  /** An image file for the bar at the top, and the icon. */
  logo?: string;
  /** A style sheet that is loaded after pyglass's own. */
  css?: string;
  /** What `index.html` shows: a documented name, a page of the site, or a web address. */
  top?: string;
  /** How inherited members are shown: in a table for each base, by name only, or among the class's own. */
  inheritance?: "grouped" | "listed" | "included";
  /** Tables of other projects' pages: `objects.inv` or `api-objects.txt`, as `LOCATION[=ROOT]` or in two parts. */
  inventory?: readonly (string | { location: string; root?: string })[];
  /** The graphs to add to every object that they suit. */
  graph?: readonly GraphChoice[];
  /** Profiles, for call graphs. */
  pstat?: readonly string[];
  /** A folder of hand-written guides. */
  pages?: string;
}
