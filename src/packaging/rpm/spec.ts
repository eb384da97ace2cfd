/** The spec file. Its source is the tree of installed files, so building it runs nothing of the project's. */

import { projectMetadataOf } from "../../metadata/core-metadata.ts";
import { canonicalName, normalVersion, parseRequirement } from "../../metadata/requirements.ts";
import { iniList } from "../../storage/config-files.ts";
import type { PackagingJob } from "../job.ts";
import type { SystemLayout } from "./layout.ts";

/** The options of `[bdist_rpm]` that are lines of the spec. */
const TEXT_OPTIONS = { group: "Group", vendor: "Vendor", packager: "Packager" };
const LIST_OPTIONS = { requires: "Requires", provides: "Provides", conflicts: "Conflicts", obsoletes: "Obsoletes" };
const OTHER_OPTIONS = ["release", "doc_files", "build_requires"];

/** One line without control characters, in which rpm expands no macro. */
function literal(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replaceAll("%", "%%")
    .replace(/[\\ ]+$/, "")
    .trim();
}

/** Versions of rpm quote file names differently, but in all of them `?` matches the awkward character. */
function pathPattern(path: string): string {
  return path.replace(/[^\w/.+,@=~:\u00a0-\uffff-]/g, "?");
}

/** In rpm's order, `~` comes before the release and `^` after it. */
export function rpmVersion(version: string): string {
  return version
    .replace("!", ":")
    .replace(/^([\d.:]+)\.dev/, "$1~~dev")
    .replace(/^([\d.:]+)(a|b|rc)/, "$1~$2")
    .replace(/^([^+]*)\.dev/, "$1~dev")
    .replace(/^([^+]*)\.post/, "$1^post");
}

export function rpmName(job: PackagingJob): string {
  return `python3-${canonicalName(job.name).replace(/^python-/, "")}`;
}

/** rpm cannot test markers, so a requirement that has one is left out, with a warning. */
function requirementsOf(job: PackagingJob, texts: readonly string[]): string[] {
  return texts.flatMap((text) => {
    const requirement = parseRequirement(text);
    if (requirement === undefined || requirement.marker !== undefined) {
      const message = `the RPM does not require '${text}', since it has a marker. If it applies, add it to [bdist_rpm] requires`;
      job.warn(job.settings.placeOf("install_requires"), message, "rpm-requirement");
      return [];
    }
    const name = `python3dist(${canonicalName(requirement.name)})`;
    const bounds = requirement.clauses.flatMap((clause) => {
      const [, operator = "", written = "", wildcard] = /^([<>=~]=?)(.*?)(\.\*)?$/.exec(clause) ?? [];
      // Distributions drop trailing zeros from the versions that they provide.
      const version = normalVersion(written)?.replace(/^(\d+(?:\.\d+)*?)(?:\.0)+$/, "$1");
      if (version === undefined) return [];
      return `${name} ${wildcard || operator === "~=" ? ">=" : operator.replace("==", "=")} ${rpmVersion(version)}`;
    });
    return bounds.length > 0 ? bounds : name;
  });
}

export function specOf(job: PackagingJob, { files, folders }: SystemLayout, source: string, isPure: boolean): string {
  const { settings } = job;
  const known = [...Object.keys({ ...TEXT_OPTIONS, ...LIST_OPTIONS }), ...OTHER_OPTIONS].map(
    (name) => `bdist_rpm.${name}`,
  );
  const other = settings.keys().find((key) => key.startsWith("bdist_rpm.") && !known.includes(key));
  if (other)
    throw settings.fault(other, "is an option that pyglass does not support. Remove it, and edit the spec instead.");
  const option = (name: string): string => settings.lines(`bdist_rpm.${name}`).join(",");
  const release = option("release") || "1";
  if (!/^[\w.+~]+$/.test(release)) throw settings.fault("bdist_rpm.release", "may hold only letters, digits and dots");

  const metadata = projectMetadataOf(job.core);
  const [version, epoch] = rpmVersion(job.version).split(":").reverse();
  const summary = metadata?.summary ?? job.name;
  const needed = (metadata?.requirements ?? []).filter(({ extra }) => extra === undefined).map(({ text }) => text);
  const tags = [
    ["Name", rpmName(job)],
    ["Epoch", epoch],
    ["Version", version],
    ["Release", release],
    ["Summary", summary],
    ["License", metadata?.license ?? "Unspecified"],
    ["URL", metadata?.links[0]?.url],
    ["Source0", source],
    ["BuildArch", isPure ? "noarch" : undefined],
    ["Provides", `python3dist(${canonicalName(job.name)}) = ${rpmVersion(job.version)}`],
    ...requirementsOf(job, needed).map((each) => ["Requires", each]),
    ...Object.entries(TEXT_OPTIONS).map(([name, tag]) => [tag, option(name)]),
    ...Object.entries(LIST_OPTIONS).flatMap(([name, tag]) => iniList(option(name)).map((each) => [tag, each])),
  ];
  const marked = (path: string): string => {
    if (path.includes(".dist-info/licenses/")) return "%license ";
    return path.startsWith("/etc/") ? "%config(noreplace) " : /\/share\/(doc|man)\//.test(path) ? "%doc " : "";
  };
  return [
    "# The source holds the files as they are installed, so nothing is compiled, stripped or compressed.",
    "%global __os_install_post %{nil}",
    "%global debug_package %{nil}",
    "%global _build_id_links none",
    "",
    ...tags.flatMap(([tag, value = ""]) => (literal(value) ? `${tag}: ${literal(value)}` : [])),
    "",
    "%description",
    // The project's text must not start a line, where rpm could read it as a section header.
    `${job.name}: ${literal(summary)}`,
    "",
    "%install",
    'mkdir -p "%{buildroot}"',
    'tar -xpzf "%{SOURCE0}" --no-same-owner -C "%{buildroot}"',
    "",
    "%files",
    ...folders.map((folder) => `%dir ${pathPattern(folder)}`),
    ...files.map(({ path }) => marked(path) + pathPattern(path)),
    "",
  ].join("\n");
}
