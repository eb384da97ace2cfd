import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { BuildOptions } from "../../src/index.ts";
import { readInventory } from "../../src/render/inventory.ts";
import { siteFrom, wordsOn } from "./site.ts";

/** The site of a Sphinx project whose `docs` folder holds these files. */
export async function sphinxSite(files: Record<string, string | Uint8Array>, options: BuildOptions = {}) {
  const inDocs = Object.entries({ "conf.py": "", ...files }).map(([path, text]) => [join("docs", path), text]);
  const site = await siteFrom(Object.fromEntries(inDocs), { docs: "docs", offline: true, ...options }, []);
  const rows = readInventory(readFileSync(join(site.folder, "objects.inv")));
  if (rows instanceof Error) throw rows;
  const main = (name: string) =>
    /<main.*<\/main>/s.exec(site.read(`${name}.html`))?.[0].replace(/<nav.*?<\/nav>/gs, "") ?? "";
  return {
    ...site,
    /** Without the rows that every project has. */
    rows: rows
      .filter(({ type, name }) => type !== "doc" && !/^(?:genindex|(?:py-)?modindex|search)$/.test(name))
      .map(
        ({ domain, type, name, address, label }) =>
          `${domain ?? "py"}:${type} ${name} ${address}${label ? ` ${label}` : ""}`,
      )
      .sort(),
    warnings: site.diagnostics.map(({ file, line, message }) => `${file.replace(/.*docs\//, "")}:${line}: ${message}`),
    words: (name: string) => wordsOn(main(name)).trim(),
    ids: (name: string) =>
      Array.from(main(name).matchAll(/ id="([^"]+)"/g), ([, id]) => id).filter((id) => id !== "page-content"),
    links: (name: string) =>
      Array.from(main(name).matchAll(/<a [^>]*?href="([^"]*)"[^>]*>(.*?)<\/a>/gs))
        .map(([, address, words]) => `${words.replace(/<[^>]*>/g, "").replace(/\s+/g, " ")} -> ${address}`)
        .filter((link) => /^(?![#¶]? ->)/.test(link)),
  };
}
