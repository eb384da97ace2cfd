/** From a name, or the name of a file, to what a book has for it. */

import { isBuiltinName } from "../link/classes/compiled-classes.ts";
import { findModule } from "../link/names/modules.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { nearestName } from "../model/nearest.ts";
import { firstPart, isContainer, isWithin } from "../model/objects.ts";
import { frontPage } from "../render/html/front-page.ts";
import { navigationScript } from "../render/html/navigation.ts";
import { objectPage, startOfModulePage } from "../render/html/object-page.ts";
import { pageMakerNamed } from "../render/html/site-files.ts";
import { withQuery } from "./addresses.ts";
import type { Book } from "./book.ts";
import type { Library } from "./library.ts";
import type { LiveSite } from "./live-site.ts";
import { Recent } from "./recent.ts";
import { file, type Reply, redirect } from "./reply.ts";

const PAGE_BUDGET = 24 * 2 ** 20;
/** What an entry costs beyond its body, which also bounds their number. */
const ENTRY_COST = 2 ** 13;
const INDEX_LINK = /(?<= href=")\w+-(?:tree|index(?:-[^"#.]+)?)\.html/g;

export class BookRoutes {
  private readonly library: Library;
  private readonly made = new Recent<Reply>(PAGE_BUDGET, ({ body }) => body.length + ENTRY_COST);

  constructor(library: Library) {
    this.library = library;
  }

  /** `key` holds the edition, so what is out of date is never asked for again and falls out. */
  cached(key: string, name: string, make: () => string | Uint8Array | undefined): Reply | undefined {
    const known = this.made.get(`${key} ${name}`);
    const body = known === undefined ? make() : undefined;
    return body === undefined ? known : this.made.set(`${key} ${name}`, file(name, Buffer.from(body)));
  }

  /** The top-level name under which a file of this name would be. */
  topOf(name: string): string {
    const top = firstPart(name);
    return this.library.keyOf(top) === undefined ? top.replace(/(?:-\d+)?(?:-source)?$/, "") : top;
  }

  /** `top` says whose index is meant, where the name does not. Undefined if the site has no such file. */
  async file(name: string, top: string | undefined): Promise<Reply | undefined> {
    const key = this.library.keyOf(top ?? this.topOf(name));
    if (key === undefined) return undefined;
    const book = await this.library.book(key);
    const site = await book.siteFor(name);
    const isFront = name === "index.html";
    if (isFront && !book.isWhole) return this.cached(site.edition, name, () => frontPage(site, book.tops));
    const page =
      (book.isWhole ? undefined : this.packageInTwoParts(site, name)) ??
      this.cached(site.edition, name, () => pageMakerNamed(site, name)?.());
    // Every other file of a site has a hyphen, so a mistyped name need not wait for the whole book.
    if (page !== undefined || !(isFront || name.includes("-") || name === "objects.inv")) return page;
    const body = await book.fileNamed(name);
    const isIndexOfOne = typeof body === "string" && top !== undefined && !this.library.hasTargets;
    const linked = isIndexOfOne ? body.replace(INDEX_LINK, (address) => withQuery(address, { in: top })) : body;
    return this.cached(book.site.edition, name, () => linked);
  }

  /** A package such as `numpy` gathers its members from hundreds of files, and its description can be read meanwhile. */
  private packageInTwoParts(site: LiveSite, name: string): Reply | undefined {
    const module = findModule(site.linker, name.replace(/\.html$/, ""));
    if (!module?.location.isPackage || this.made.get(`${site.edition} ${name}`) !== undefined) return undefined;
    if (!site.shows(module) || site.fileOf(module) !== name) return undefined;
    const start = startOfModulePage(site, module);
    const rest = (): string => {
      const whole = objectPage(site, module);
      this.cached(site.edition, name, () => whole);
      return whole.slice(start.length);
    };
    return { ...file(name, start), rest };
  }

  /** A draft lists only the classes on the way to the module `at`. */
  async navigation(name: string, top: string, at: string): Promise<Reply | undefined> {
    const key = this.library.keyOf(top);
    if (key === undefined) return file(name, "pyglassModules([]);\n");
    const book = await this.library.book(key);
    const { site, tops, isWhole } = book;
    return this.cached(`${site.edition} ${isWhole ? "" : at}`, name, () =>
      navigationScript(site, tops, (module) => isWhole || isWithin(at, module.name)),
    );
  }

  /** The way to an object's page. Throws if there is none. */
  async lookUp(name: string): Promise<Reply> {
    const { library } = this;
    const isBuiltin = isBuiltinName(firstPart(name)) && library.keyOf(firstPart(name)) === undefined;
    const fullName = isBuiltin ? `builtins.${name}` : name;
    const key = library.keyOf(firstPart(fullName));
    if (key === undefined || /[/\\\0]/.test(name)) throw this.noModule(name);
    return redirect(await addressIn(await library.book(key), fullName));
  }

  private noModule(name: string): PyglassError {
    const { modules, environment } = this.library.shelf();
    const top = firstPart(name);
    const nearest = nearestName(top, modules.keys());
    const hint = nearest === undefined ? "" : ` Did you mean '${nearest}${name.slice(top.length)}'?`;
    return new PyglassError("not-found", `no module named '${top}' in ${environment.description}.${hint}`);
  }
}

async function addressIn(book: Book, name: string): Promise<string> {
  const site = await book.siteFor(name);
  if (!site.hasNeighbours && !site.roots.some((root) => firstPart(root) === firstPart(name)))
    throw new PyglassError("not-found", `'${name}' is not in what this server documents: ${site.roots.join(", ")}.`);
  const object = book.find(name, site);
  const address = site.ownAddressOf(object);
  // Only the whole book knows under which of its names something is documented.
  const isSettled = book.isWhole || (address !== undefined && (!isContainer(object) || address === `${name}.html`));
  if (!isSettled) return book.whole().then(() => addressIn(book, name));
  const elsewhere =
    site.hasNeighbours && firstPart(object.name) !== firstPart(name) ? site.addressOf(object) : undefined;
  const found = address ?? (elsewhere?.startsWith("get?") ? elsewhere : undefined);
  if (found === undefined) throw new PyglassError("not-found", `'${name}' is left out of what this server documents.`);
  return found;
}
