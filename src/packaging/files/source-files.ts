/** The project's files that belong in a source distribution. */
import { glob } from "../../storage/glob.ts";
import type { PackagingJob } from "../job.ts";
import { extensionsOf } from "../project/extensions.ts";
import { existing } from "./disk-files.ts";
import { type LibraryLayout, packageDataOf } from "./library-files.ts";
import { applyManifest } from "./manifest.ts";
import { outsideFilesOf } from "./outside-files.ts";

const READMES = ["README", "README.rst", "README.txt", "README.md"];
const ALWAYS = ["setup.py", "setup.cfg", "pyproject.toml", "MANIFEST.in", "test/test*.py", "tests/test*.py"];
const NEVER = /^(build|\.tox|\.nox|\.venv)\/|(^|\/)(RCS|CVS|_darcs|\.(svn|hg|git|bzr)|[^/]*\.egg-info)\/|^PKG-INFO$/;

/** Sorted, and relative to the project. */
export function sourceFilesOf(job: PackagingJob, library: LibraryLayout): string[] {
  const { project, settings } = job;
  const matching = (pattern: string): string[] => glob(project.tree, project.path, pattern);
  const present = (paths: Iterable<string>): string[] =>
    [...paths].flatMap((path) => (project.kind(path) === "file" ? (project.relative(path) ?? []) : []));
  const extensions = extensionsOf(job);
  // An unpacked sdist may hold files that a version-control plug-in chose. SOURCES.txt lists them.
  const released = project.kind("PKG-INFO") === "file" ? ["*.egg-info/SOURCES.txt", "*/*.egg-info/SOURCES.txt"] : [];
  const files = new Set([
    ...READMES.flatMap(matching).slice(0, 1),
    ...ALWAYS.flatMap(matching),
    ...library.modules.values(),
    ...packageDataOf(job, library).values(),
    ...outsideFilesOf(job).map(({ source }) => source),
    ...extensions.flatMap(({ sources }) => sources.map((source) => existing(job, "ext_modules", source))),
    ...present(extensions.flatMap(({ depends }) => depends)),
    ...present(released.flatMap(matching).flatMap((list) => project.text(list).split("\n"))),
  ]);
  if (files.has("MANIFEST.in")) applyManifest(job, files);
  for (const file of present([...job.licenseFiles, ...settings.referencedFiles])) files.add(file);
  // Leave out the output of earlier builds, or the sdist would not be reproducible.
  const output = project.relative(job.outputFolder);
  const isResult = (file: string): boolean =>
    output === "" ? file.startsWith(job.stem) : output !== undefined && file.startsWith(`${output}/`);
  return [...files].filter((file) => !NEVER.test(file) && !isResult(file)).sort();
}
