import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { inflateSync } from "node:zlib";
import type { BuildOptions } from "../../../src/index.ts";
import { siteFrom, wordsOn } from "../../support/site.ts";

/** The site of a project with this `mkdocs.yml`. */
export async function mkdocsSite(yaml: string, files: Record<string, string>, options: BuildOptions = {}) {
  const all = { "pyproject.toml": "", "mkdocs.yml": yaml, "docs/index.md": "# Kiln\n", ...files };
  const site = await siteFrom(all, { docs: "mkdocs.yml", offline: true, ...options }, []);
  const main = (file: string) => /<main.*<\/main>/s.exec(site.read(file))?.[0] ?? "";
  const matchesIn = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);
  return {
    ...site,
    main,
    has: (file: string) => existsSync(join(site.folder, file)),
    words: (file = "index.html") => wordsOn(main(file)),
    ids: (file = "index.html") => matchesIn(main(file), / id="(kiln\b[^"]*)"/g),
    links: (file = "index.html") => matchesIn(main(file).replace(/<nav.*<\/nav>/s, ""), /<a [^>]*href="([^"]*)"/g),
    faults: site.diagnostics.map(
      ({ file, line, message }) =>
        `${relative(dirname(site.folder), resolve(dirname(site.folder), file))}:${line}: ${message}`,
    ),
    /** `name type priority address` */
    inventory() {
      const bytes = readFileSync(join(site.folder, "objects.inv"));
      const rows = inflateSync(bytes.subarray(bytes.indexOf("zlib.\n") + 6)).toString();
      return matchesIn(rows, /^(\S+ py:\S+ \S+ \S+)/gm).map((row) => row.replace("$", row.split(" ")[0]));
    },
  };
}
