import { join, relative, resolve, sep } from "node:path";
import { decodeSource, decodeText } from "../python/decode.ts";
import { isInside } from "../storage/boundary.ts";
import { ProjectFileError } from "../storage/config-files.ts";
import { causeOf } from "../storage/disk.ts";
import type { FileTree } from "../storage/file-tree.ts";

export const PROJECT_FILES = ["pyproject.toml", "setup.py", "setup.cfg"];

export interface FilePosition {
  file: string;
  /** 0 when it is not known. */
  line: number;
}

/** A project's files, on disk or in an archive. Its settings are untrusted, so paths outside it are refused. */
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
    return isInside(full, this.path) ? relative(this.path, full).replaceAll(sep, "/") : undefined;
  }

  kind(path: string): "file" | "folder" | undefined {
    return this.relative(path) === undefined ? undefined : this.tree.kindAt(resolve(this.path, path));
  }

  /** An error is reported at `wantedAt`, the setting that names the file. */
  text(path: string, wantedAt: FilePosition = { file: join(this.path, path), line: 0 }): string {
    const name = this.relative(path);
    const full = resolve(this.path, path);
    if (name === undefined) {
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
}
