/** A virtual environment that lies in the project. It may have come with the checkout, so it is only read. */
import { join } from "node:path";
import type { Runtime } from "../../model/location.ts";
import { ANYWHERE, projectAround } from "../../storage/boundary.ts";
import { isFile, isFolder, namesIn, upFrom } from "../../storage/disk.ts";
import { readTextOrEmpty } from "../../storage/read-file.ts";

export interface ProjectVenv {
  folder: string;
  version: Runtime["version"] | undefined;
  siteFolders: string[];
}

export function findProjectVenv(cwd: string): ProjectVenv | undefined {
  const above = upFrom(cwd);
  const folder = above
    .slice(0, above.indexOf(projectAround(cwd) ?? cwd) + 1)
    .flatMap((parent) => [join(parent, ".venv"), join(parent, "venv")])
    .find((candidate) => isFile(join(candidate, "pyvenv.cfg")));
  if (folder === undefined) return undefined;

  // venv writes `version`; uv and virtualenv write `version_info`.
  const written = /^version(?:_info)? *= *(\d+)\.(\d+)(?:\.(\d+))?/m.exec(
    readTextOrEmpty(join(folder, "pyvenv.cfg"), "config", ANYWHERE),
  );
  const version = written ? ([Number(written[1]), Number(written[2]), Number(written[3] ?? 0)] as const) : undefined;
  const libraries = namesIn(join(folder, "lib")).filter((name) => /^(python|pypy)\d/.test(name));
  // An environment that was upgraded in place keeps the old version's folder.
  const current = libraries.filter((name) => /\d+\.\d+/.exec(name)?.[0] === version?.slice(0, 2).join("."));
  const siteFolders = (current.length > 0 ? current : libraries.sort())
    .map((name) => join(folder, "lib", name, "site-packages"))
    .concat(join(folder, "Lib", "site-packages"))
    .filter(isFolder);
  return { folder, version, siteFolders };
}
