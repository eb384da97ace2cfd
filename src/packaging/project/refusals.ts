/** What pyglass cannot build as setuptools would. It is refused, so that no package is silently wrong. */

import { METADATA_KEYS } from "../../metadata/core-fields.ts";
import type { FilePosition } from "../../metadata/project-folder.ts";
import type { Pyproject } from "../../metadata/pyproject.ts";
import { canonicalName, parseRequirement } from "../../metadata/requirements.ts";
import type { Problem, Settings } from "../../metadata/settings.ts";
import { nearestName } from "../../model/nearest.ts";
import { at, entriesOf, ProjectFileError, strings } from "../../storage/config-files.ts";

const USE_BUILD = "Build this project with 'python -m build'.";
const BUILD_KEYS = `packages py_modules package_dir package_data exclude_package_data include_package_data scripts
  data_files headers entry_points ext_modules ext_package license_file license_files setup_requires options`.split(
  /\s+/,
);
/** Settings that affect neither an sdist nor a wheel. */
const IGNORED_KEY = /^(zip_safe|test_(suite|loader|runner)|tests_require|dependency_links|eager_resources)$/;
/** Anything else may be a plug-in that changes what setuptools does. */
const PLAIN_BUILD_REQUIREMENT = /^(setuptools|wheel|pip|packaging|pytest-runner|(oldest-supported-)?numpy)$/;
const BUILD_COMMAND =
  /^(global|build(_py|_ext|_clib|_scripts)?|sdist|egg_info|bdist_wheel|install(_lib|_data|_scripts)?)\./;
const HONOURED_OPTION =
  /^(bdist_wheel\.(universal|python_tag|plat_name|py_limited_api)|egg_info\.tag_build|sdist\.(formats|owner|group)|\w+\.(force|inplace|parallel|compile|optimize|verbose|quiet))$/;

export function unsupported(place: FilePosition, what: string): ProjectFileError {
  return new ProjectFileError(place, `${what}. ${USE_BUILD}`);
}

/** This comes before setup.py is read, since such a project's setup.py must not be run. */
export function refuseOtherBackEnds({ toml, placeOf }: Pyproject): void {
  const [backEnd] = strings(at(toml, "build-system", "build-backend"));
  if (backEnd !== undefined && !/^setuptools\.build_meta(:__legacy__)?$/.test(backEnd)) {
    throw unsupported(
      placeOf("build-backend"),
      `the build back end is '${backEnd}', and pyglass builds only as setuptools does`,
    );
  }
  if (at(toml, "build-system", "backend-path") !== undefined) {
    throw unsupported(placeOf("backend-path"), "the project has a build back end of its own");
  }
  if (backEnd === undefined && (at(toml, "tool", "poetry") ?? at(toml, "tool", "flit")) !== undefined) {
    throw unsupported({ ...placeOf("tool"), line: 0 }, "the project is set up for Poetry or Flit");
  }
  refusePlugIns(strings(at(toml, "build-system", "requires")), placeOf("requires"));
}

function refusePlugIns(requirements: readonly string[], place: FilePosition): void {
  const names = requirements.map((each) => parseRequirement(each)?.name ?? each);
  const other = names.find((name) => !PLAIN_BUILD_REQUIREMENT.test(canonicalName(name)));
  if (other !== undefined) throw unsupported(place, `the build needs '${other}', which pyglass cannot stand in for`);
}

export function refuseUnsupportedSettings(settings: Settings): void {
  const computed = settings.problems.filter(({ kind, key }) => kind === "computed" && key !== undefined);
  const given = settings.keys().filter((key) => !isEmpty(settings.get(key)));
  for (const { key = "", ...place } of [...computed, ...given.map((key) => ({ key, ...settings.placeOf(key) }))]) {
    if (key === "cmdclass" || key === "distclass")
      throw unsupported(place, `the project has custom setup commands ('${key}')`);
    if (key.includes(".")) {
      const isSwitchedOff = /^(0|false)$/i.test(String(settings.get(key)));
      if (!BUILD_COMMAND.test(key) || HONOURED_OPTION.test(key) || isSwitchedOff) continue;
      throw unsupported(place, `pyglass does not support the option '${key}'`);
    }
    const keys = [...METADATA_KEYS, ...BUILD_KEYS];
    if (keys.includes(key) || IGNORED_KEY.test(key)) continue;
    const nearest = nearestName(key, keys);
    throw unsupported(
      place,
      `pyglass does not support the setting '${key}'${nearest ? ` (is '${nearest}' meant?)` : ""}`,
    );
  }
  refusePlugIns(settings.lines("setup_requires"), settings.placeOf("setup_requires"));
}

function isEmpty(value: unknown): boolean {
  return typeof value === "object" ? entriesOf({ ...value }).length === 0 : !value;
}

/** Throws for the first invalid setting, or else lists every computed one, so that one run shows them all. */
export function refuseProblems(problems: readonly Problem[]): void {
  const wrong = problems.find(({ kind }) => kind !== "computed");
  if (wrong)
    throw wrong.kind === "invalid" ? new ProjectFileError(wrong, wrong.message) : unsupported(wrong, wrong.message);
  const [first, ...more] = problems.filter(({ key = "" }) => !IGNORED_KEY.test(key));
  if (first === undefined) return;
  const others = more.map(({ file, line, message }) => `\n${file}:${line}: ${message}`).join("");
  throw new ProjectFileError(
    first,
    `${first.message}${others}\nNothing was run. Give --inspect always to run the project's code.`,
  );
}
