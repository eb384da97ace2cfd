/** Checks every link and anchor within built sites: `npx tsx scripts/support/dead-links.ts SITE_FOLDER...`. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { unescape as percentDecoded } from "node:querystring";
import { fileURLToPath } from "node:url";
import { readInventory } from "../../src/render/inventory.ts";
import { isFile } from "../../src/storage/disk.ts";

export interface LinkReport {
  pages: number;
  /** How many links were followed. Those to other sites are not. */
  links: number;
  /** `page: address`, once for each address that leads nowhere, and each id that a page has twice. */
  faults: string[];
}

/** Text has its `<` escaped, and attributes their `"` and `>`, so a pattern finds exactly the tags. */
const TAG = /<[a-z][a-z\d]* [^>]*>/g;
const ATTRIBUTE = / (id|href|src|data-prefix)="([^"]*)"/g;
const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };

/** Covers pages, the names that script links in folded lists, the sidebar's tree and `objects.inv`. */
export function checkLinks(folder: string): LinkReport {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => isFile(join(folder, name)))
    .map((name) => name.replaceAll(sep, "/"));
  const ids = new Map<string, Set<string>>(files.map((file) => [file, new Set()]));
  /** Each address, with the first file that holds it. */
  const addresses = new Map<string, string>();
  const report: LinkReport = { pages: 0, links: 0, faults: [] };
  const note = (file: string, address: string): void => {
    const whole = addressFromTop(file, address);
    if (whole === undefined) return;
    // A copy, since a slice would keep the whole page in memory.
    if (!addresses.has(whole)) addresses.set(copyOf(whole), file);
    report.links++;
  };

  for (const file of files.filter((name) => name.endsWith(".html"))) {
    const page = readFileSync(join(folder, file), "utf8");
    const own = new Set<string>();
    for (const tag of page.matchAll(TAG)) {
      for (const [, name, raw = ""] of tag[0].matchAll(ATTRIBUTE)) {
        const value = raw.includes("&") ? raw.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity) : raw;
        if (name === "data-prefix") for (const member of foldedNames(page, tag.index)) note(file, value + member);
        else if (name !== "id") note(file, value);
        else if (own.has(value)) report.faults.push(`${file}: two elements have the id ${value}`);
        else own.add(value);
      }
    }
    ids.set(file, new Set(copyOf([...own].join("\n")).split("\n")));
    report.pages++;
  }
  for (const address of treeAddresses(join(folder, "pyglass-modules.js"))) note("pyglass-modules.js", address);
  if (files.includes("objects.inv")) {
    const rows = readInventory(readFileSync(join(folder, "objects.inv")));
    if (rows instanceof Error) report.faults.push(`objects.inv: ${rows.message}`);
    else for (const { address } of rows) note("objects.inv", address);
  }

  for (const [address, file] of addresses) {
    const [path = "", anchor] = address.split(/#(.*)/s).map((part) => percentDecoded(part));
    const found = ids.get(path) ?? ids.get(posix.join(path, "index.html"));
    const isThere = found !== undefined && (!anchor || found.has(anchor));
    if (!isThere) report.faults.push(`${file}: ${address}`);
  }
  return report;
}

/** Without its query. Undefined for an address that leaves the site, or starts at the top of its host. */
function addressFromTop(file: string, address: string): string | undefined {
  if (/^(?:[a-z][a-z\d+.-]*:|\/)/i.test(address)) return undefined;
  const [, path = "", anchor = ""] = /^([^?#]*)[^#]*(.*)$/s.exec(address) ?? [];
  const own = file.split("/").map(encodeURIComponent).join("/");
  const whole = path === "" ? own : posix.join(posix.dirname(own), path);
  return /^\.\.(?:\/|$)/.test(whole) ? undefined : whole + anchor;
}

function copyOf(text: string): string {
  return Buffer.from(text).toString();
}

function foldedNames(page: string, start: number): string[] {
  const list = page.slice(page.indexOf("</summary>", start), page.indexOf("</details>", start));
  return list.replace(/<(a|span)\b.*?<\/\1>|<[^>]*>/g, " ").match(/\S+/g) ?? [];
}

type GuideEntry = [title: string, address: string, depth: number];
type TreeNode = [label: string, flags: number, children?: TreeNode[], address?: string];

function treeAddresses(file: string): string[] {
  const below = (nodes: TreeNode[], prefix: string): string[] =>
    nodes.flatMap(([label, , children = [], address]) => [
      address ?? `${prefix}${label}.html`,
      ...below(children, `${prefix}${label}.`),
    ]);
  // The file is a list of calls, one to a line.
  const calls = existsSync(file) ? [...readFileSync(file, "utf8").matchAll(/^(\w+)\((.*)\);$/gm)] : [];
  return calls.flatMap(([, name, data = "[]"]) =>
    name === "pyglassGuides"
      ? (JSON.parse(data) as GuideEntry[]).map(([, address]) => address)
      : below(JSON.parse(data), ""),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const folder of process.argv.slice(2)) {
    const { pages, links, faults } = checkLinks(folder);
    for (const fault of faults) console.log(join(folder, fault));
    console.log(`${folder}: ${pages} pages, ${links} links, ${faults.length} faults`);
    if (faults.length > 0 || pages === 0) process.exitCode = 1;
  }
}
