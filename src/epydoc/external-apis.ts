/** `--external-api`: other projects' `api-objects.txt` files, and the reST roles that link through them. */

import { resolve } from "node:path";
import { splitTitle } from "../markup/directives/roles/role.ts";
import { unescaped } from "../markup/doctree/characters.ts";
import type { Role } from "../markup/doctree/dialect.ts";
import { element } from "../markup/doctree/node.ts";
import { readInDialect } from "../markup/doctree/parse.ts";
import { publicDocument } from "../markup/public-tree.ts";
import { registerMarkup } from "../markup/registry.ts";
import { DOCSTRING } from "../markup/rst/dialects/docstring.ts";
import type { Report } from "../model/diagnostic.ts";
import { readText } from "./config-file.ts";
import { type EpydocSettings, type SettingOrigin, usageError } from "./settings.ts";

/** Dotted name → URL. */
export type Addresses = ReadonlyMap<string, string>;

/** By the name of each API. */
export function readExternalApis(settings: EpydocSettings, cwd: string, report: Report): Map<string, Addresses> {
  const names = settings.values["external-api"] ?? [];
  const given = (
    key: "external-api-file" | "external-api-root",
  ): { api: string; value: string; origin: SettingOrigin }[] =>
    (settings.values[key] ?? []).map((item) => {
      const origin = settings.originOf(key, item);
      const [, api, value = ""] = /^([^:]+):(.*)$/s.exec(item) ?? [];
      if (api === undefined) throw usageError(origin, `expected the API's name and a colon before '${item}'.`);
      if (!names.includes(api)) throw usageError(origin, `'${api}' is not declared. Add --external-api ${api}.`);
      return { api, value, origin };
    });
  const [files, roots] = [given("external-api-file"), given("external-api-root")];
  return new Map(
    names.map((name) => {
      const root = roots.findLast(({ api }) => api === name)?.value ?? "";
      const entries = files
        .filter(({ api }) => api === name)
        .flatMap(({ value, origin }) => entriesOf(readText(resolve(cwd, value), "inventory", origin), value, report));
      return [name, new Map(entries.map(([dotted, address]) => [dotted, root + address]))];
    }),
  );
}

function entriesOf(text: string, file: string, report: Report): [string, string][] {
  return text.split(/\r?\n/).flatMap((line, index): [string, string][] => {
    const [name, address] = line.split("\t").map((cell) => cell.trim());
    if (name && address) return [[name, address]];
    if (line.trim() !== "")
      report({ file, line: index + 1, message: "expected a name, a tab and a URL", code: "inventory" });
    return [];
  });
}

/** Registers a reST role for each API, for all docstrings that are parsed later. */
export function addApiRoles(apis: ReadonlyMap<string, Addresses>): void {
  if (apis.size === 0) return;
  const added = [...apis].map(([api, addresses]): [string, Role] => [api.toLowerCase(), roleFor(api, addresses)]);
  const dialect = { ...DOCSTRING, roles: new Map([...DOCSTRING.roles, ...added]) };
  registerMarkup("restructuredtext", (text) => publicDocument(readInDialect(text, dialect, [])));
}

function roleFor(api: string, addresses: Addresses): Role {
  return ({ text }) => {
    const { title, target } = splitTitle(text);
    const written = unescaped(target);
    const label = title ?? element("literal", [written]);
    // An API with no index only marks its names as code.
    if (addresses.size === 0) return [label];
    const name = written.replace(/\(.*\)$/s, "");
    const found = addresses.has(name) ? [name] : [...addresses.keys()].filter((each) => each.endsWith(`.${name}`));
    const [only] = found;
    if (only === undefined) return { refusal: `the API '${api}' has no '${name}'` };
    if (found.length > 1)
      return { refusal: `in the API '${api}', '${name}' could be ${found.slice(0, 2).join(" or ")}` };
    return [element("reference", [label], { refuri: addresses.get(only) })];
  };
}
