/** The format of PKG-INFO and METADATA, through which every other source of metadata passes. */
import type { Person, ProjectMetadata, Readme, Requirement } from "../model/metadata.ts";
import { iniList } from "../storage/config-files.ts";

export interface CoreMetadata {
  /** In order; a name may be repeated. */
  fields: [name: string, value: string][];
  description: string;
}

const FOLD = " ".repeat(8);
const LONGEST_LICENSE_NAME = 80;

export function parseCoreMetadata(text: string): CoreMetadata {
  const end = text.search(/\n\n|$/);
  const fields: CoreMetadata["fields"] = [];
  for (const entry of text.slice(0, end).split(/\n(?![ \t])/)) {
    const colon = entry.indexOf(":");
    const value = entry.slice(colon + 1).replace(/\n(?: {7}\|| {1,8}|\t)/g, "\n");
    // distutils wrote this for a field that was not set.
    if (colon > 0 && value.trim() !== "UNKNOWN") fields.push([entry.slice(0, colon), value.trim()]);
  }
  const body = text.slice(end + 2);
  const isEmpty = /^(UNKNOWN)?$/.test(body.trim());
  return { fields, description: isEmpty ? (valuesOf({ fields }, "Description")[0] ?? "") : body };
}

export function formatCoreMetadata({ fields, description }: CoreMetadata): string {
  const header = fields.map(([name, value]) => `${name}: ${value.replace(/\r\n?|\n/g, `\n${FOLD}`)}\n`).join("");
  return description === "" ? header : `${header}\n${description}${description.endsWith("\n") ? "" : "\n"}`;
}

export function valuesOf({ fields }: Pick<CoreMetadata, "fields">, name: string): string[] {
  return fields
    .filter(([field, value]) => field.toLowerCase() === name.toLowerCase() && value)
    .map(([, value]) => value);
}

/** Undefined if it has no name. */
export function projectMetadataOf(core: CoreMetadata): ProjectMetadata | undefined {
  const one = (name: string): string | undefined => valuesOf(core, name)[0];
  const name = one("Name");
  if (name === undefined) return undefined;
  const classifiers = valuesOf(core, "Classifier");
  const keywords = one("Keywords") ?? "";
  return {
    name,
    version: one("Version"),
    summary: one("Summary"),
    license: one("License-Expression") ?? licenseName(one("License"), classifiers),
    authors: people(one("Author"), one("Author-email")),
    maintainers: people(one("Maintainer"), one("Maintainer-email")),
    links: links(core),
    requirements: valuesOf(core, "Requires-Dist").map(requirement),
    requiresPython: one("Requires-Python"),
    readme: readme(core.description, one("Description-Content-Type")),
    keywords: iniList(keywords, keywords.includes(",") ? "," : " "),
    classifiers,
  };
}

/** Many projects put the licence's whole text in the field. */
function licenseName(text: string | undefined, classifiers: readonly string[]): string | undefined {
  const [firstLine = "", ...more] = text?.split("\n") ?? [];
  const heading = firstLine !== "" && firstLine.length <= LONGEST_LICENSE_NAME ? firstLine.trim() : undefined;
  if (heading !== undefined && more.length === 0) return heading;
  const classified = classifiers
    .filter((classifier) => classifier.startsWith("License ::"))
    .map((classifier) => classifier.split("::").at(-1)?.trim())
    .filter((name) => name !== "OSI Approved");
  return classified.join(", ") || (/licen[cs]e/i.test(heading ?? "") ? heading : undefined);
}

function people(names: string | undefined, addresses = ""): Person[] {
  const addressed = (addresses.match(/(?:"(?:[^"\\]|\\.){0,200}"|[^,])+/g) ?? []).flatMap((entry): Person[] => {
    const bracket = entry.lastIndexOf("<");
    if (bracket < 0) return entry.trim() === "" ? [] : [{ email: entry.trim() }];
    const name = entry
      .slice(0, bracket)
      .trim()
      .replace(/^"(.*)"$/, "$1")
      .replace(/\\(.)/g, "$1");
    return [
      {
        ...(name && { name }),
        email: entry
          .slice(bracket + 1)
          .replace(">", "")
          .trim(),
      },
    ];
  });
  if (names === undefined || addressed.some(({ name }) => name === names)) return addressed;
  const [only] = addressed;
  return addressed.length === 1 && only?.name === undefined
    ? [{ name: names, ...only }]
    : [{ name: names }, ...addressed];
}

function links(core: CoreMetadata): ProjectMetadata["links"] {
  const labelled = valuesOf(core, "Project-URL").map((entry) => {
    const comma = entry.search(/,\s?https?:|$/i);
    return { label: entry.slice(0, comma).trim(), url: entry.slice(comma + 1).trim() };
  });
  const older = (field: string, label: string): ProjectMetadata["links"] =>
    valuesOf(core, field)
      .filter((url) => !labelled.some((link) => link.url === url))
      .map((url) => ({ label, url }));
  const all = [...older("Home-page", "Homepage"), ...labelled, ...older("Download-URL", "Download")];
  return all.filter(({ url }) => /^https?:\/\/\S+$/i.test(url));
}

function requirement(written: string): Requirement {
  const name = /^[\w.-]*/.exec(written)?.[0] ?? "";
  const test = /(?:;|\band) ?extra ?== ?["']([^"']+)["']$/.exec(written);
  if (test === null) return { name, text: written };
  return { name, text: written.slice(0, test.index).trim(), extra: test[1] };
}

function readme(text: string, declared = "text/x-rst"): Readme | undefined {
  if (text.trim() === "") return undefined;
  const type = declared.split(";")[0]?.trim().toLowerCase();
  return { text, contentType: type === "text/x-rst" || type === "text/markdown" ? type : "text/plain" };
}
