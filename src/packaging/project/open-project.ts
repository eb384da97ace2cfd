/** Reads a project for building. Whatever is unknown or invalid ends the build here. */
import type { Environment } from "../../discover/environment/environment.ts";
import { coreMetadataOf } from "../../metadata/core-fields.ts";
import { type CoreMetadata, valuesOf } from "../../metadata/core-metadata.ts";
import { PROJECT_FILES, ProjectFolder } from "../../metadata/project-folder.ts";
import { settingFor } from "../../metadata/pyproject.ts";
import { openPyproject, readSettings } from "../../metadata/read-settings.ts";
import { canonicalName, isDistributionName, normalVersion, parseVersionRange } from "../../metadata/requirements.ts";
import type { Runner } from "../../metadata/run-setup.ts";
import type { Settings } from "../../metadata/settings.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import type { Boundary } from "../../storage/boundary.ts";
import { at, ProjectFileError, strings } from "../../storage/config-files.ts";
import { FileTree } from "../../storage/file-tree.ts";
import { glob } from "../../storage/glob.ts";
import { isInCheckout } from "../files/disk-files.ts";
import type { PackagingJob } from "../job.ts";
import { normalLicenseExpression } from "./license.ts";
import { refuseOtherBackEnds, refuseProblems, refuseUnsupportedSettings } from "./refusals.ts";

const USUAL_LICENSE_FILES = ["LICEN[CS]E*", "COPYING*", "NOTICE*", "AUTHORS*"];

type Opened = Omit<PackagingJob, "environment" | "env" | "outputFolder" | "scratch" | "timestamp" | "warn">;

export function openPackagingProject(
  folder: string,
  environment: Environment,
  runner: Runner | undefined,
  warn: PackagingJob["warn"],
  boundary: Boundary,
): Opened {
  const before = new ProjectFolder(folder, new FileTree(boundary));
  if (!PROJECT_FILES.some((name) => before.kind(name) === "file")) {
    throw new PyglassError(
      "usage",
      `${folder} has no pyproject.toml, setup.py or setup.cfg. Run this in a project's top folder.`,
    );
  }
  const pyproject = openPyproject(before);
  refuseOtherBackEnds(pyproject);
  // setup.py may write files when it is run, so no listing from before is kept.
  const project = new ProjectFolder(folder, new FileTree(boundary));
  const settings = readSettings(project, environment, runner);
  refuseUnsupportedSettings(settings);
  refuseProblems(settings.problems);

  const name = settings.text("name")?.trim();
  const written = settings.text("version")?.trim();
  if (!name) throw settings.fault("name", "is not given");
  if (!isDistributionName(name))
    throw settings.fault("name", `may hold only letters, digits and inner '.', '_' or '-', not '${name}'`);
  if (!written) throw settings.fault("version", "is not given");
  const tagged = written + (settings.text("egg_info.tag_build") ?? "");
  const version = normalVersion(tagged);
  if (version === undefined)
    throw settings.fault("version", `is '${tagged}', which is not a version such as 1.2, 1.2rc1 or 1.2.post1`);
  settings.set("version", version, settings.placeOf("version"));

  const table = at(pyproject.toml, "project");
  const dynamic = strings(at(table, "dynamic"));
  // A setup.py may leave a dynamic field empty on purpose. Without a setup.py, it must be meant for a plug-in.
  const ungiven = dynamic.find((key) => !settings.has(settingFor(key)) && project.kind("setup.py") !== "file");
  if (ungiven)
    throw new ProjectFileError(pyproject.placeOf("dynamic"), `'${ungiven}' is listed as dynamic, but nothing gives it`);

  normalizeLicense(settings);
  const core = coreMetadataOf(settings);
  refuseProblems(settings.problems);
  checkFields(core, settings);
  const licenseFiles = findLicenseFiles(project, settings, warn).filter((file) =>
    isInCheckout({ project, warn }, file),
  );
  core.fields = [["Metadata-Version", "2.4"], ...core.fields];
  for (const file of licenseFiles) core.fields.push(["License-File", file]);

  const mayVary = project.kind("setup.py") === "file" && (!table || dynamic.some((key) => key !== "version"));
  const fields = new Set([...core.fields.map(([field]) => field.toLowerCase()), "requires-dist"]);
  const dynamicFields = mayVary ? [...fields].filter((field) => !/^(name|(metadata-)?version)$/.test(field)) : [];
  const stem = `${canonicalName(name).replaceAll("-", "_")}-${version}`;
  return {
    project,
    settings,
    hasProjectTable: table !== undefined,
    dynamicFields,
    core,
    name,
    version,
    stem,
    licenseFiles,
  };
}

/** What pip or PyPI would refuse. */
function checkFields(core: CoreMetadata, settings: Settings): void {
  const [range = "", type, expression] = ["Requires-Python", "Description-Content-Type", "License-Expression"].map(
    (field) => valuesOf(core, field)[0],
  );
  if (parseVersionRange(range) === undefined)
    throw settings.fault("python_requires", `is '${range}', which is not a range such as '>=3.9'`);
  if (type !== undefined && !isDescriptionType(type)) {
    throw settings.fault(
      "long_description_content_type",
      `must be text/markdown, text/x-rst or text/plain, in UTF-8 and with no variant but GFM or CommonMark, not '${type}'`,
    );
  }
  const labels = valuesOf(core, "Project-URL").map((entry) => entry.split(",")[0]?.trim());
  const repeated = labels.find((label, index) => labels.indexOf(label) < index);
  if (repeated !== undefined)
    throw settings.fault("project_urls", `has the label '${repeated}' twice. A label ends at its first comma.`);
  const classifier = valuesOf(core, "Classifier").find((each) => each.startsWith("License ::"));
  if (expression !== undefined && classifier !== undefined) {
    throw settings.fault("classifiers", `holds '${classifier}', which the licence expression replaces. Remove it.`);
  }
}

function isDescriptionType(contentType: string): boolean {
  const parameter = (name: string): string | undefined =>
    new RegExp(`;\\s*${name}\\s*=\\s*"?([^;"\\s]*)`, "i").exec(contentType)?.[1];
  const type = /^text\/(plain|x-rst|markdown)\s*(?:;|$)/i.exec(contentType)?.[1]?.toLowerCase();
  const isKnownVariant = type !== "markdown" || ["GFM", "CommonMark"].includes(parameter("variant") ?? "GFM");
  return type !== undefined && isKnownVariant && (parameter("charset") ?? "utf-8").toLowerCase() === "utf-8";
}

/** This comes before the metadata is made, which must hold the normal form. */
function normalizeLicense(settings: Settings): void {
  const written = settings.text("license_expression");
  if (written === undefined) return;
  const place = settings.placeOf("license_expression");
  const normal = normalLicenseExpression(written);
  if (normal === undefined) {
    throw new ProjectFileError(
      place,
      `the licence '${written}' is not an SPDX expression such as 'MIT', 'Apache-2.0 OR BSD-3-Clause' or 'LicenseRef-Own'`,
    );
  }
  settings.set("license_expression", normal, place);
}

function findLicenseFiles(project: ProjectFolder, settings: Settings, warn: PackagingJob["warn"]): string[] {
  const keys = ["license_files", "license_file"].filter((key) => settings.has(key));
  const matching = (pattern: string): string[] =>
    glob(project.tree, project.path, pattern).filter((file) => !file.endsWith("~"));
  if (keys.length === 0) return USUAL_LICENSE_FILES.flatMap(matching);
  const files = keys.flatMap((key) =>
    settings.lines(key).flatMap((pattern) => {
      if (project.relative(pattern) === undefined)
        throw settings.fault(key, `names '${pattern}', which is outside the project`);
      if (pattern.includes("..")) throw settings.fault(key, `names '${pattern}', but PEP 639 allows no '..' there`);
      const found = matching(pattern);
      if (found.length === 0) warn(settings.placeOf(key), `no licence file matches '${pattern}'`, "unmatched-pattern");
      return found;
    }),
  );
  return [...new Set(files)];
}
