/** The local pictures that a README or a docstring shows. */

import { dirname, extname } from "node:path";
import { isLocal, PICTURE_TYPES, pathNamed } from "../../includes/files.ts";
import type { Report } from "../../model/diagnostic.ts";
import type { PictureFile, PictureSource } from "../../pages/site/pictures.ts";
import { type BoundaryOptions, checkoutBoundary, OUTSIDE_CHECKOUT } from "../../storage/boundary.ts";
import { isFile, realPathOf } from "../../storage/disk.ts";
import { resumeRecording } from "../../storage/disk-reads.ts";
import { readBytes, UnreadableFile } from "../../storage/read-file.ts";
import { type StampedPath, stampOf } from "../../storage/stamp.ts";

export interface PictureOptions extends BoundaryOptions {
  /** That of the README. */
  projectFolder: string | undefined;
  /** Where Sphinx and MkDocs would look for a docstring's picture. */
  docsFolder?: string;
  report: Report;
}

export class LocalPictures implements PictureSource {
  private readonly options: PictureOptions;
  private readonly found = new Map<string, PictureFile | undefined>();
  private readonly stamps: StampedPath[] = [];
  private readonly asOpened = resumeRecording();
  private hasWarned = false;

  constructor(options: PictureOptions) {
    this.options = options;
  }

  /** All that was looked for. Undefined after a warning, which only a whole build would give again. */
  get consulted(): StampedPath[] | undefined {
    return this.hasWarned ? undefined : this.stamps;
  }

  find(uri: string, sourceFile: string | undefined): PictureFile | undefined {
    const { projectFolder, docsFolder } = this.options;
    const folders = sourceFile === undefined ? [projectFolder] : [dirname(sourceFile), projectFolder, docsFolder];
    for (const folder of isLocal(uri) ? folders : []) {
      if (folder === undefined) continue;
      const path = pathNamed(uri, `${folder}/README`, folder);
      if (!this.found.has(path))
        this.found.set(
          path,
          this.asOpened(() => this.read(path, folder)),
        );
      if (this.found.get(path) !== undefined) return this.found.get(path);
    }
    return undefined;
  }

  private read(path: string, from: string): PictureFile | undefined {
    const isPicture = (name: string): boolean => PICTURE_TYPES.has(extname(name).toLowerCase());
    if (!isPicture(path) || path.includes("\0")) return undefined;
    this.stamps.push([path, stampOf(path)]);
    // A link must not pass another kind of file off as a picture.
    if (!isFile(path) || !isPicture(realPathOf(path))) return undefined;
    const boundary = checkoutBoundary(from, this.options);
    try {
      return { path, bytes: readBytes(path, "picture", boundary) };
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      const code = boundary.refusalOf(path) === undefined ? "bad-picture" : OUTSIDE_CHECKOUT;
      this.options.report({ file: path, line: 0, message: `the picture is left out: ${error.message}`, code });
      this.hasWarned = true;
      return undefined;
    }
  }
}
