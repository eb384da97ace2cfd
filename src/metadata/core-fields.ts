/** Converts a project's settings to core metadata. */
import { iniList } from "../storage/config-files.ts";
import type { CoreMetadata } from "./core-metadata.ts";
import {
  canonicalName,
  formatRequirement,
  isDistributionName,
  normalVersion,
  parseRequirement,
} from "./requirements.ts";
import type { Settings } from "./settings.ts";

const TEXT_FIELDS = {
  name: "Name",
  description: "Summary",
  url: "Home-page",
  download_url: "Download-URL",
  author: "Author",
  author_email: "Author-email",
  maintainer: "Maintainer",
  maintainer_email: "Maintainer-email",
  license: "License",
  license_expression: "License-Expression",
  python_requires: "Requires-Python",
  long_description_content_type: "Description-Content-Type",
};
/** Wider than `\n`, as Python's `str.splitlines` is. */
const LINE_BREAK = /[\p{Zl}\p{Zp}\n\v\f\r\x85]/u;
const LIST_FIELDS = { classifiers: "Classifier", requires: "Requires", provides: "Provides", obsoletes: "Obsoletes" };

export const METADATA_KEYS: readonly string[] = [
  ...Object.keys({ ...TEXT_FIELDS, ...LIST_FIELDS }),
  ..."version long_description keywords platforms project_urls install_requires extras_require".split(" "),
];

/** An invalid setting is left out, and added to the settings' problems. */
export function coreMetadataOf(settings: Settings): CoreMetadata {
  const core: CoreMetadata = { fields: [], description: "" };
  const add = (key: string, field: string, values: () => (string | undefined)[]): void =>
    settings.attempt(key, () => {
      for (const value of values()) if (value?.trim()) core.fields.push([field, value.trim()]);
    });
  const commaList = (key: string): string[] => {
    const value = settings.get(key);
    return typeof value === "string" ? iniList(value.replaceAll("\n", ",")) : settings.list(key);
  };

  for (const [key, field] of Object.entries(TEXT_FIELDS)) {
    // A summary has one line.
    add(key, field, () => [
      key === "description" ? settings.text(key)?.trim().split(LINE_BREAK)[0] : settings.text(key),
    ]);
    if (key !== "name") continue;
    add("version", "Version", () => [normalVersion(settings.text("version") ?? "") ?? settings.text("version")]);
  }
  add("project_urls", "Project-URL", () =>
    settings.table("project_urls").map(([label, url]) => `${label}, ${settings.text("project_urls", url)}`),
  );
  add("keywords", "Keywords", () => [commaList("keywords").join(",")]);
  add("platforms", "Platform", () => commaList("platforms"));
  for (const [key, field] of Object.entries(LIST_FIELDS)) add(key, field, () => settings.lines(key));
  add("install_requires", "Requires-Dist", () =>
    requirements(settings, "install_requires", settings.get("install_requires")),
  );
  settings.attempt("extras_require", () => addExtras(core, settings));
  settings.attempt("long_description", () => {
    core.description = settings.text("long_description") ?? "";
  });
  return core;
}

/** A key may be `name`, `name:marker` or `:marker`. */
function addExtras(core: CoreMetadata, settings: Settings): void {
  const provided = new Set([""]);
  for (const [key, value] of settings.table("extras_require")) {
    const [name = "", ...marker] = key.split(":");
    const extra = canonicalName(name.trim().replace(/[^\w.-]+/g, "-"));
    if (extra !== "" && !isDistributionName(extra))
      throw settings.fault("extras_require", `has the invalid name '${name}'`);
    if (!provided.has(extra)) core.fields.push(["Provides-Extra", extra]);
    provided.add(extra);
    const conditions = [marker.join(":").trim(), extra && `extra == "${extra}"`];
    for (const each of requirements(settings, "extras_require", value ?? [], conditions)) {
      core.fields.push(["Requires-Dist", each]);
    }
  }
}

function requirements(settings: Settings, key: string, value: unknown, conditions: string[] = []): string[] {
  return settings.lines(key, value).map((line) => {
    const parsed = parseRequirement(line);
    const written = parsed && formatRequirement(parsed, ...conditions);
    if (written && parseRequirement(written)) return written;
    throw settings.fault(key, `holds '${written ?? line}', which is not a valid requirement`);
  });
}
