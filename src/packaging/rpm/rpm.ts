import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { PyglassError } from "../../model/diagnostic.ts";
import { FileTree } from "../../storage/file-tree.ts";
import { glob } from "../../storage/glob.ts";
import { buildFactsOf } from "../compile/build-facts.ts";
import { readPackagedFile, readProjectFile } from "../files/disk-files.ts";
import type { Payload } from "../files/payload.ts";
import { gzipOf, tarOf } from "../formats/archives.ts";
import { type PackagedFile, type PackagingJob, packagedText } from "../job.ts";
import { MissingProgram, runProgram } from "../programs.ts";
import { systemLayoutOf } from "./layout.ts";
import { rpmName, specOf } from "./spec.ts";

/** The spec, its source, and the package itself where `rpmbuild` is installed. */
export function buildRpm(job: PackagingJob, payload: Payload): PackagedFile[] {
  const facts = payload.compiledFor ?? buildFactsOf(job);
  if (!facts.basePrefix.startsWith("/"))
    throw new PyglassError("usage", "an RPM has to be built with a Python for Linux.");
  const specName = `${rpmName(job)}.spec`;
  const place = { file: join(job.outputFolder, specName), line: 0 };
  if (!/^\/(usr|opt)(\/|$)/.test(facts.basePrefix)) {
    const message = `the RPM installs into ${facts.basePrefix}, where this Python is. Give --python /usr/bin/python3 for the system's`;
    job.warn(place, message, "rpm-prefix");
  }
  const layout = systemLayoutOf(job, { ...payload, data: [...payload.data, ...docFilesOf(job)] }, facts);
  const relative = layout.files.map((member) => ({ ...member, path: member.path.slice(1) }));
  const source = {
    path: `${rpmName(job)}-${job.version}-files.tar.gz`,
    content: gzipOf(tarOf(relative, job.timestamp)),
  };
  const spec = packagedText(specName, specOf(job, layout, source.path, payload.compiledFor === undefined));

  const top = join(job.scratch, "rpm");
  mkdirSync(top);
  for (const { path, content } of [spec, source]) writeFileSync(join(top, path), content);
  const macros = [
    `_topdir ${top}`,
    `_sourcedir ${top}`,
    `_rpmdir ${top}/RPMS`,
    `_tmppath ${top}`,
    "_buildhost reproducible",
    "use_source_date_epoch_as_buildtime 1",
    "clamp_mtime_to_source_date_epoch 1",
  ];
  const command = [
    "rpmbuild",
    "-bb",
    "--quiet",
    "--nodeps",
    ...macros.flatMap((macro) => ["--define", macro]),
    specName,
  ];
  try {
    runProgram(command, "build the RPM", { cwd: top, env: { ...job.env, SOURCE_DATE_EPOCH: String(job.timestamp) } });
  } catch (error) {
    if (!(error instanceof MissingProgram)) throw error;
    const advice = `Where it is, run: rpmbuild -bb --define "_sourcedir $PWD" ${specName}`;
    job.warn(
      place,
      `only the spec and its source were written, since rpmbuild is not installed. ${advice}`,
      "no-rpmbuild",
    );
  }
  return [
    spec,
    source,
    ...glob(new FileTree(), top, "RPMS/**/*.rpm").map((file) => readPackagedFile(top, file, basename(file))),
  ];
}

function docFilesOf(job: PackagingJob): PackagedFile[] {
  const { project, settings, name } = job;
  const key = "bdist_rpm.doc_files";
  return (
    settings
      .lines(key)
      .join(" ")
      .match(/[^\s,]+/g) ?? []
  ).flatMap((written) => {
    const path = project.relative(written);
    const files = path ? [path, `${path}/**`].flatMap((pattern) => glob(project.tree, project.path, pattern)) : [];
    if (files.length === 0) throw settings.fault(key, `names '${written}', which is not in the project`);
    return files.flatMap((file) => readProjectFile(job, file, posix.join("share/doc", name, file)));
  });
}
