/** The reference that `--with-docs` adds to a distribution. */
import { writeFileSync } from "node:fs";
import { join, posix, resolve, sep } from "node:path";
import { FORMATS } from "../../build/formats.ts";
import { formatCoreMetadata } from "../../metadata/core-metadata.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import { type LoadOptions, openProject } from "../../project/project.ts";
import { zipOf } from "../formats/archives.ts";
import { type PackagedFile, type PackagingJob, packagedText } from "../job.ts";
import { readProjectFile } from "./disk-files.ts";
import { libraryOf, packageDataOf } from "./library-files.ts";

/** Paths are relative to the installation's prefix. */
export async function docsOf(job: PackagingJob, options: LoadOptions): Promise<PackagedFile[]> {
  const library = libraryOf(job);
  const sources = new Map(
    [...library.modules, ...packageDataOf(job, library)].filter(([path]) => /\.pyi?$/.test(path)),
  );
  if (sources.size === 0) throw new PyglassError("failed", "--with-docs found no Python source to document.");
  // Read from an archive, the reference has just the modules that are shipped, under the names that they are given.
  const archive = join(job.scratch, `${job.stem}.zip`);
  const members = [...sources].flatMap(([path, source]) => readProjectFile(job, source, path));
  const metadata = packagedText(`${job.stem}.dist-info/METADATA`, formatCoreMetadata(job.core));
  writeFileSync(archive, zipOf([...members, metadata], job.timestamp));

  const sourceOf = (file: string): string => {
    const inside = resolve(job.project.path, file).slice(archive.length + 1);
    return sources.get(inside.replaceAll(sep, "/")) ?? file;
  };
  const project = openProject([archive], {
    ...options,
    inspect: "never",
    onDiagnostic: (diagnostic) => options.onDiagnostic?.({ ...diagnostic, file: sourceOf(diagnostic.file) }),
  });
  const formatOptions = { name: job.name, env: job.env };
  const written = async (format: "html" | "man", folder: string): Promise<PackagedFile[]> => {
    const { files } = await FORMATS[format](project, formatOptions);
    return [...files].map(([name, make]) => ({ path: posix.join(folder, name), content: Buffer.from(make()) }));
  };
  return [...(await written("html", `share/doc/${job.name}/html`)), ...(await written("man", "share/man/man3"))];
}
