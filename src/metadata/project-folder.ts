import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { decodeSource, decodeText } from "../python/decode.ts";
import { ProjectFileError } from "../storage/config-files.ts";
import { causeOf, realPathOf, statOf, upFrom } from "../storage/disk.ts";
import type { FileTree } from "../storage/file-tree.ts";

export interface Place {
  file: string;
  /** 0 when it is not known. */
  line: number;
}

export function liesIn(folder: string, path: string): boolean {
  const below = relative(folder, path);
  return !isAbsolute(below) && below.split(sep)[0] !== "..";
}

/** A project's files, on disk or in an archive. Its settings are untrusted, and get nothing from outside it. */
export class ProjectFolder {
  readonly path: string;
  readonly tree: FileTree;
  /** The files that were read, which a source distribution needs in order to be built. */
  readonly filesRead = new Set<string>();

  constructor(path: string, tree: FileTree) {
    this.path = path;
    this.tree = tree;
  }

  /** Written with `/`, and `""` for the project itself. Undefined for a path outside it. */
  relative(path: string): string | undefined {
    const full = resolve(this.path, path);
    return liesIn(this.path, full) ? relative(this.path, full).replaceAll(sep, "/") : undefined;
  }

  kind(path: string): "file" | "folder" | undefined {
    return this.relative(path) === undefined ? undefined : this.tree.kindAt(resolve(this.path, path));
  }

  /** `wantedAt` is the setting that names the file, and takes the blame. */
  text(path: string, wantedAt: Place = { file: join(this.path, path), line: 0 }): string {
    const name = this.relative(path);
    const full = resolve(this.path, path);
    if (name === undefined || this.linksOutside(full)) {
      throw new ProjectFileError(wantedAt, `'${path}' lies outside the project`);
    }
    if (this.kind(path) !== "file") throw new ProjectFileError(wantedAt, `there is no file '${path}'`);
    try {
      const { text } = (name.endsWith(".py") ? decodeSource : decodeText)(this.tree.read(full));
      this.filesRead.add(name);
      return text;
    } catch (error) {
      throw new ProjectFileError(wantedAt, `cannot read '${path}': ${causeOf(error)}`);
    }
  }

  /** The projects of one checkout often share a README by a link. */
  private linksOutside(path: string): boolean {
    if (statOf(path) === undefined) return false;
    const project = realPathOf(this.path);
    const real = realPathOf(path);
    if (liesIn(project, real)) return false;
    const checkout = upFrom(project).find((folder) => statOf(join(folder, ".git")));
    return checkout === undefined || !liesIn(checkout, real);
  }
}
