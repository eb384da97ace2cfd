/** Which page an address gets. pydoc's routes are among them. */

import { assetFiles, webAsset } from "../build/assets.ts";
import { LISTINGS, languageReference, topicNamed } from "../help/language.ts";
import { canonicalName } from "../metadata/requirements.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { isPrivateName } from "../model/objects.ts";
import { NAVIGATION_FILE, STYLE_FILE } from "../pages/data/site-files.ts";
import * as address from "./addresses.ts";
import type { BuildSettings } from "./build-status.ts";
import { controlPage } from "./pages/control.ts";
import { distributionPage, installedPage } from "./pages/installed.ts";
import { listingPage, topicPage } from "./pages/language.ts";
import { problemPage } from "./pages/problem.ts";
import { indexingNote, searchPage } from "./pages/search.ts";
import { file, json, page, type Reply, redirect, refusal } from "./reply.ts";
import type { SearchClient } from "./search-client.ts";
import { SiteRoutes } from "./site-routes.ts";
import type { Snapshots } from "./snapshots.ts";

const RESULTS_IN_BOX = 30;
const RESULTS_ON_PAGE = 100;
/** No file of a tree can take their place. */
const SERVER_FILES = [address.REVISION, address.RESULTS, address.CONTROL_PAGE, NAVIGATION_FILE];

export class Routes {
  private readonly snapshots: Snapshots;
  private readonly searcher: SearchClient;
  private readonly siteRoutes: SiteRoutes;
  /** What the control page starts with; undefined when builds are off. */
  private readonly settings: BuildSettings | undefined;

  constructor(snapshots: Snapshots, searcher: SearchClient, settings: BuildSettings | undefined) {
    this.snapshots = snapshots;
    this.searcher = searcher;
    this.siteRoutes = new SiteRoutes(snapshots);
    this.settings = settings;
  }

  /** `path` is decoded, and has no leading slash. `signal` is aborted when the reader goes. */
  async get(path: string, query: URLSearchParams, signal: AbortSignal): Promise<Reply> {
    const shown = path === address.REVISION ? query.get("shown") : null;
    if (shown !== null) return file(path, await this.snapshots.revisionAfter(query.get("in") ?? "", shown, signal));
    const asset = this.asset(path);
    if (asset !== undefined) return asset;
    const name = path.replace(/\.html$/, "");
    const key = query.get("key")?.trim();
    try {
      const ofTree =
        key === undefined && !SERVER_FILES.includes(path) ? await this.siteRoutes.fileOfTree(path) : undefined;
      if (ofTree !== undefined) return ofTree;
      if (/[/\\\0]/.test(path) || path === "favicon.ico") return refusal(404, "There is no such file.");
      return (
        (await this.ownPage(path, query)) ?? (await this.keyed(name, key)) ?? (await this.named(path, name, query))
      );
    } catch (error) {
      if (!(error instanceof PyglassError)) throw error;
      const asked = key ?? name;
      const frame = await this.snapshots.frame(this.siteRoutes.topOf(asked));
      return error.reason === "not-found"
        ? page(problemPage(frame, "Not found", error.message, asked), 404)
        : page(problemPage(frame, "This page cannot be made", error.message, undefined), 500);
    }
  }

  private asset(path: string): Reply | undefined {
    if (path === address.LIVE_SCRIPT || path === address.LIVE_STYLE) return file(path, webAsset(path));
    const name = path === "pydoc_data/_pydoc.css" ? STYLE_FILE : path;
    const { options } = this.snapshots;
    const make = name.startsWith("pyglass") ? assetFiles(options, options.cwd ?? process.cwd()).get(name) : undefined;
    return make && file(name, make());
  }

  private async ownPage(path: string, query: URLSearchParams): Promise<Reply | undefined> {
    const { snapshots } = this;
    const top = query.get("in") ?? "";
    if (path === address.REVISION) return file(path, await snapshots.revisionOf(top, true));
    if (path === NAVIGATION_FILE) return this.siteRoutes.navigation(path, top, query.get("at") ?? "");
    if (path === address.RESULTS) return this.results(query.get("q") ?? "");
    if (path === address.CONTROL_PAGE) return this.control();
    if (["", "index", "index.html"].includes(path)) return this.front();
    const list = LISTINGS.find((each) => address.listingAddress(each) === path);
    return list && page(listingPage(await snapshots.frame(), languageReference(snapshots.options), list));
  }

  /** Without a key, these words may be the names of modules. */
  private async keyed(route: string, key: string | undefined): Promise<Reply | undefined> {
    if (key === undefined) return undefined;
    switch (route) {
      case "search": {
        const found = await this.searcher.find(key, RESULTS_ON_PAGE, this.snapshots.changes);
        return page(searchPage(await this.snapshots.frame(), key, found));
      }
      case "get":
        return key === "" || key === "index" ? redirect("index.html") : this.objectOrTopic(key);
      case "topic":
        return (await this.topic(key)) ?? this.siteRoutes.lookUp(key);
      case "distribution":
        return this.distribution(key);
      default:
        return undefined;
    }
  }

  private async named(path: string, name: string, query: URLSearchParams): Promise<Reply> {
    return (await this.siteRoutes.file(path, query.get("in") ?? undefined)) ?? this.objectOrTopic(name, path);
  }

  private async objectOrTopic(name: string, askedAs?: string): Promise<Reply> {
    try {
      const reply = await this.siteRoutes.lookUp(name);
      // The complete snapshot may have the page that its draft lacked.
      const isHere = askedAs !== undefined && reply.headers?.Location === `/${encodeURIComponent(askedAs)}`;
      if (!isHere) return reply;
      const found = await this.siteRoutes.file(askedAs, undefined);
      if (found === undefined) throw new PyglassError("not-found", `'${name}' has no page.`);
      return found;
    } catch (error) {
      if (!(error instanceof PyglassError)) throw error;
      const list = LISTINGS.find((each) => each === name);
      const other = list ? this.ownPage(address.listingAddress(list), new URLSearchParams()) : this.topic(name);
      return (await other) ?? Promise.reject(error);
    }
  }

  /** Undefined too where Python has no help on the language. */
  private async topic(name: string): Promise<Reply | undefined> {
    try {
      if (/\w\.\w/.test(name)) return undefined;
      const reference = languageReference(this.snapshots.options);
      const topic = topicNamed(reference, name);
      return topic && page(topicPage(await this.snapshots.frame(), reference, topic));
    } catch (error) {
      if (error instanceof PyglassError) return undefined;
      throw error;
    }
  }

  private async front(): Promise<Reply | undefined> {
    if (this.snapshots.hasTargets) return this.siteRoutes.file("index.html", undefined);
    const installed = this.snapshots.installed();
    const known = this.siteRoutes.cached(installed.id, "index.html", () => undefined);
    if (known !== undefined) return known;
    const frame = await this.snapshots.frame();
    return this.siteRoutes.cached(installed.id, "index.html", () => installedPage(frame, installed));
  }

  private async distribution(name: string): Promise<Reply> {
    const listed = this.snapshots.hasTargets ? [] : this.snapshots.installed().distributions;
    const found = listed.find((each) => canonicalName(each.name) === canonicalName(name));
    if (found === undefined) throw new PyglassError("not-found", `this server has no distribution named '${name}'.`);
    return page(distributionPage(await this.snapshots.frame(), found));
  }

  private async results(words: string): Promise<Reply> {
    const { hits, total, indexing } = await this.searcher.find(words, RESULTS_IN_BOX, this.snapshots.changes);
    const results = hits.map(({ name, kind, summary, isPublic }) => ({
      name,
      kind,
      summary,
      isPrivate: !isPublic,
      address: address.lookUpAddress(name),
    }));
    const summary = indexing ? indexingNote(indexing) : `${total} names were found.`;
    const more = { name: "All results", kind: "page", summary, address: address.searchAddress(words) };
    return json(indexing || total > hits.length ? [...results, more] : results);
  }

  private async control(): Promise<Reply> {
    const modules = this.settings
      ? [...this.snapshots.installed().modules.values()].filter(({ name }) => !isPrivateName(name))
      : [];
    const offered = ["local", "installed", "stdlib"].flatMap((origin) =>
      modules.filter((module) => module.origin === origin),
    );
    return page(
      controlPage(
        await this.snapshots.frame(),
        offered.map(({ name }) => name),
        this.settings,
      ),
    );
  }
}
