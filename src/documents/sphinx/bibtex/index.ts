/** sphinxcontrib-bibtex: citations of the works in BibTeX files, and lists of them. */

import { resolve } from "node:path";
import { memo } from "../../../link/query/memo.ts";
import type { Directive, Role } from "../../../markup/doctree/dialect.ts";
import { newId } from "../../../markup/doctree/names.ts";
import { element } from "../../../markup/doctree/node.ts";
import type { Block } from "../../../markup/tree.ts";
import { addTo, sortedByText } from "../../../model/lists.ts";
import { strings } from "../../../storage/config-files.ts";
import { textOfFile } from "../../collect.ts";
import type { DocumentTarget } from "../../model.ts";
import type { SphinxExtension } from "../extension.ts";
import { linkTo, pendingReference } from "../links.ts";
import type { SphinxProject } from "../project.ts";
import { type BibEntry, readBibtex } from "./database.ts";
import { alphaLabel, fieldOf, listing, shortAuthors, sortKeyOf } from "./style.ts";

interface Listed {
  entry: BibEntry;
  label: string;
  to: DocumentTarget;
}

const citationsOf = memo((_: SphinxProject): { key: string; path: string; isFootnote: boolean }[] => []);

function readEntries({ configuration, access, host }: SphinxProject): Map<string, BibEntry> {
  const entries = strings(configuration.raw.bibtex_bibfiles).flatMap((path) =>
    readBibtex(textOfFile(resolve(access.folder, path), access, host.project.report) ?? ""),
  );
  return new Map(entries.map((entry) => [entry.key.toLowerCase(), entry]));
}

export const bibtex: SphinxExtension = (project) => {
  const { raw } = project.configuration;
  const entries = readEntries(project);
  const citations = citationsOf(project);
  const listed = new Map<string, Listed[]>();

  const cite =
    (form: "p" | "t", isFootnote: boolean): Role =>
    ({ text, line, scope }) => {
      const keys = text
        .replace(/\{[^}]*\}/g, "")
        .split(",")
        .map((key) => key.trim());
      const links = keys.flatMap((key, index) => {
        citations.push({ key: key.toLowerCase(), path: project.current.path, isFootnote });
        const details = { refdomain: "cite", reftype: "citation", reftarget: key, refwarn: true, form };
        return [index === 0 ? "" : ", ", pendingReference([key], details, line)];
      });
      return [
        element("inline", form === "p" ? ["[", ...links, "]"] : links, { ids: [newId(scope.document, "citation")] }),
      ];
    };

  /** A list of footnotes has the works that its own document cites. */
  const bibliography = (isFootnotes: boolean): Directive => ({
    argument: "optional",
    acceptsAnyOption: true,
    content: "optional",
    run({ options, content, scope }) {
      const here = project.here();
      const style = isFootnotes ? "unsrt" : String(options.style ?? raw.bibtex_default_style ?? "alpha");
      const isLocal = isFootnotes || /\bin docnames\b/.test(String(options.filter));
      const blocks = (): Block[] => {
        const cited = citations.filter(
          (each) => each.isFootnote === isFootnotes && (!isLocal || each.path === here.path),
        );
        const keys = [...cited.map(({ key }) => key), ...content.map(({ text }) => text.toLowerCase())];
        const works = [...new Set("all" in options ? [...keys, ...entries.keys()] : keys)].flatMap(
          (key) => entries.get(key) ?? [],
        );
        return (style.startsWith("unsrt") ? works : sortedByText(works, sortKeyOf)).map((entry, index) => {
          const id = newId(scope.document, "citation");
          const label = `${options.labelprefix ?? ""}${style.endsWith("alpha") ? alphaLabel(entry) : index + 1}`;
          addTo(listed, entry.key.toLowerCase(), { entry, label, to: { ...here, id } });
          return { tag: "footnote", id, label, children: [{ tag: "paragraph", children: listing(entry) }] };
        });
      };
      return [
        {
          ...element("lowered", [], { ids: [newId(scope.document, "bibliography")] }),
          block: project.deferred(blocks),
        },
      ];
    },
  });

  const roles = ["", ":p", ":ps", ":t", ":ts", ":ct", ":cts"].flatMap((suffix) =>
    ["cite", "footcite"].map((name) => [name + suffix, cite(suffix.includes("t") ? "t" : "p", name === "footcite")]),
  );
  return {
    directives: { bibliography: bibliography(false), footbibliography: bibliography(true) },
    roles: Object.fromEntries(roles),
    domains: {
      cite: {
        typesOf: () => [],
        resolve({ target, document, details, role }) {
          const places = role === "any" ? [] : (listed.get(target.toLowerCase()) ?? []);
          const found = places.find(({ to }) => to.path === document.path) ?? places[0];
          if (found === undefined) return undefined;
          const { entry, to } = found;
          const isByYear = raw.bibtex_reference_style === "author_year";
          const link = linkTo(to, [isByYear ? fieldOf(entry, "year") : found.label]);
          if (details.form === "t") return [`${shortAuthors(entry)} [`, ...link, "]"];
          return isByYear ? [`${shortAuthors(entry)}, `, ...link] : link;
        },
      },
    },
  };
};
