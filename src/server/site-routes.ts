/** Answers requests for the documented site: its files, and look-ups of dotted names. */

import { pageMakerNamed } from "../build/site-files.ts";
import { isBuiltinName } from "../link/classes/compiled-classes.ts";
import { isHiddenAsPrivate } from "../link/names/documented.ts";
import { findModule } from "../link/names/modules.ts";
import { followName, ownerInPath } from "../link/references/paths.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { nearestName } from "../model/nearest.ts";
import { type ApiObject, firstPart, isContainer, isWithin, lastPart } from "../model/objects.ts";
import { absorbedBasesOf } from "../pages/entries/members.ts";
import { pathAsAddress } from "../pages/routers/documents.ts";
import { frontPage } from "../pages/site/front-page.ts";
import { guideLinks } from "../pages/site/guide-pages.ts";
import { findOuterNames, navigationTree } from "../pages/site/navigation.ts";
import { objectPage, openingOfModulePage } from "../pages/site/object-page.ts";
import { navigationScript } from "../render/html/navigation.ts";
import { objectPageToHtml, openingToHtml } from "../render/html/object-page.ts";
import { frontPageToHtml } from "../render/html/site-pages.ts";
import { withQuery } from "./addresses.ts";
import type { LiveSite } from "./live-site.ts";
import { LruCache } from "./lru-cache.ts";
import { file, POLICIES, type Reply, redirect } from "./reply.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Snapshots } from "./snapshots.ts";

const PAGE_BUDGET = 24 * 2 ** 20;
/** What an entry costs beyond its body, which also bounds their number. */
const ENTRY_COST = 2 ** 13;
const INDEX_LINK = /(?<= href=")\w+-(?:tree|index(?:-[^"#.]+)?)\.html/g;

export class SiteRoutes {
  private readonly snapshots: Snapshots;
  private readonly pageCache = new LruCache<Reply>(PAGE_BUDGET, ({ body }) => body.length + ENTRY_COST);

  constructor(snapshots: Snapshots) {
    this.snapshots = snapshots;
  }

  /** `key` includes the revision, so outdated pages are never asked for again and are evicted in time. */
  cached(key: string, name: string, make: () => string | Uint8Array | undefined): Reply | undefined {
    const known = this.pageCache.get(`${key} ${name}`);
    const body = known === undefined ? make() : undefined;
    return body === undefined ? known : this.pageCache.set(`${key} ${name}`, file(name, Buffer.from(body)));
  }

  /** The top-level name under which a file of this name would be. */
  topOf(name: string): string {
    const top = firstPart(name);
    return this.snapshots.keyOf(top) === undefined ? top.replace(/(?:-\d+)?(?:-source)?$/, "") : top;
  }

  /** A file of the tree that `--docs` names, if there is one. A folder stands for its `index.html`. */
  async fileOfTree(path: string): Promise<Reply | undefined> {
    const { docs, allowHtml } = this.snapshots.options;
    if (docs === undefined) return undefined;
    const snapshot = await this.snapshots.get("");
    const files = await snapshot.files();
    const name = path === "" || path.endsWith("/") ? `${path}index.html` : path;
    const reply = this.cached(snapshot.site.revision, name, () => files.get(name)?.());
    if (reply === undefined) return files.has(`${name}/index.html`) ? redirect(`${pathAsAddress(name)}/`) : undefined;
    const isCopied = snapshot.site.documents?.router.files.has(name) === true;
    const policy = allowHtml ? POLICIES.trusted : isCopied ? POLICIES.copied : POLICIES.tree;
    return { ...reply, headers: { "Content-Security-Policy": policy } };
  }

  /** `top` says whose index is meant, where the name does not. Undefined if the site has no such file. */
  async file(name: string, top: string | undefined): Promise<Reply | undefined> {
    const key = this.snapshots.keyOf(top ?? this.topOf(name));
    if (key === undefined) return undefined;
    const snapshot = await this.snapshots.get(key);
    const known = snapshot.isComplete ? undefined : this.pageCache.get(`${snapshot.site.revision} ${name}`);
    if (known !== undefined) return known;
    const site = await snapshot.siteFor(name, true);
    const isFront = name === "index.html";
    if (isFront && !snapshot.isComplete)
      return this.cached(site.revision, name, () =>
        frontPageToHtml(site.frame, frontPage(site, site.documents, snapshot.tops)),
      );
    const page =
      (snapshot.isComplete ? undefined : this.packageInTwoParts(snapshot, site, name)) ??
      this.cached(site.revision, name, () => pageMakerNamed(site, name)?.());
    // Every other file of a site has a hyphen, so a mistyped name need not wait for the complete snapshot.
    if (page !== undefined || !(isFront || name.includes("-") || name === "objects.inv")) return page;
    const body = (await snapshot.files()).get(name)?.();
    const isIndexOfOne = typeof body === "string" && top !== undefined && !this.snapshots.hasTargets;
    const linked = isIndexOfOne ? body.replace(INDEX_LINK, (address) => withQuery(address, { in: top })) : body;
    return this.cached(snapshot.site.revision, name, () => linked);
  }

  /** Sends a package's description first, since one such as `numpy` gathers its members from hundreds of files. */
  private packageInTwoParts(snapshot: Snapshot, site: LiveSite, name: string): Reply | undefined {
    const module = findModule(site.linker, name.replace(/\.html$/, ""));
    if (!module?.location.isPackage || this.pageCache.get(`${site.revision} ${name}`) !== undefined) return undefined;
    if (!site.shows(module) || site.router.fileOf(module) !== name) return undefined;
    const start = openingToHtml(site.frame, openingOfModulePage(site, module));
    const rest = async (): Promise<string> => {
      const later = await snapshot.siteFor(name);
      const subject = findModule(later.linker, module.name) ?? module;
      const whole = objectPageToHtml(later.frame, objectPage(later, subject));
      this.cached(later.revision, name, () => whole);
      const sent = later === site ? start : openingToHtml(later.frame, openingOfModulePage(later, subject));
      return whole.slice(sent.length);
    };
    return { ...file(name, start), rest };
  }

  /** A draft lists only the classes on the way to the module `at`. */
  async navigation(name: string, top: string, at: string): Promise<Reply | undefined> {
    const key = this.snapshots.keyOf(top);
    if (key === undefined) return file(name, "pyglassModules([]);\n");
    const snapshot = await this.snapshots.get(key);
    const { site, tops, isComplete } = snapshot;
    return this.cached(`${site.revision} ${isComplete ? "" : at}`, name, () =>
      navigationScript(
        guideLinks(site.materials.docs ? undefined : site.documents),
        navigationTree(site, site.router.layout.isOmitted ? [] : tops, (module) =>
          findOuterNames(site, module, isComplete || isWithin(at, module.name)),
        ),
      ),
    );
  }

  /** A redirect to an object's page. Throws if there is none. */
  async lookUp(name: string): Promise<Reply> {
    const { snapshots } = this;
    const isBuiltin = isBuiltinName(firstPart(name)) && snapshots.keyOf(firstPart(name)) === undefined;
    const fullName = isBuiltin ? `builtins.${name}` : name;
    const key = snapshots.keyOf(firstPart(fullName));
    if (key === undefined || /[/\\\0]/.test(name)) throw this.noModule(name);
    return redirect(await addressIn(await snapshots.get(key), fullName));
  }

  private noModule(name: string): PyglassError {
    const { modules, environment } = this.snapshots.installed();
    const top = firstPart(name);
    const nearest = nearestName(top, modules.keys());
    const hint = nearest === undefined ? "" : ` Did you mean '${nearest}${name.slice(top.length)}'?`;
    return new PyglassError("not-found", `no module named '${top}' in ${environment.description}.${hint}`);
  }
}

function findOrOfferNewName(snapshot: Snapshot, site: LiveSite, name: string): ApiObject {
  try {
    return snapshot.find(name, site);
  } catch (error) {
    const renamed = snapshot.history.renamed(name);
    if (renamed === name || followName(site.linker, renamed).rest.length > 0) throw error;
    throw new PyglassError("not-found", `'${name}' has been renamed. Did you mean '${renamed}'?`);
  }
}

/** `Client.headers` leads to the page of `Client`, if that shows it in full for a base that has no public name. */
function addressOnHeir(site: LiveSite, name: string, object: ApiObject): string | undefined {
  if (isContainer(object) || object.parent.kind !== "class") return undefined;
  const owner = ownerInPath(site.linker, name);
  if (owner?.kind !== "class" || owner === object.parent || !site.shows(owner)) return undefined;
  const isShownThere = absorbedBasesOf(site.linker, owner).has(object.parent);
  return isShownThere ? site.router.memberAddress(owner, lastPart(name)) : undefined;
}

async function addressIn(snapshot: Snapshot, name: string): Promise<string> {
  const site = await snapshot.siteFor(name);
  if (!site.coverage.servesAllPackages && !site.coverage.roots.some((root) => firstPart(root) === firstPart(name)))
    throw new PyglassError(
      "not-found",
      `'${name}' is not in what this server documents: ${site.coverage.roots.join(", ")}.`,
    );
  const object = findOrOfferNewName(snapshot, site, name);
  const address = addressOnHeir(site, name, object) ?? site.router.addressOf(object);
  // Only the complete snapshot knows under which of its names something is documented.
  const isSettled =
    snapshot.isComplete ||
    (address !== undefined &&
      (isContainer(object) ? address === `${name}.html` : !isHiddenAsPrivate(site.linker, object)));
  if (!isSettled) return snapshot.completeSite().then(() => addressIn(snapshot, name));
  const elsewhere =
    site.coverage.servesAllPackages && firstPart(object.name) !== firstPart(name)
      ? site.router.linkTo(object)
      : undefined;
  const found = address ?? (elsewhere?.startsWith("get?") ? elsewhere : undefined);
  if (found === undefined) throw new PyglassError("not-found", `'${name}' is left out of what this server documents.`);
  return found;
}
