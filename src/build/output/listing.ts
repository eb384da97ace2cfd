import { type Dirent, readdirSync } from "node:fs";
import { join, posix } from "node:path";

/** What is in an output folder, by paths with `/`. It follows no link, so nothing outside the folder is ever found. */
export class FolderListing {
  private readonly top: string;
  private readonly folders = new Map<string, Map<string, Dirent>>();

  constructor(top: string) {
    this.top = top;
  }

  get(name: string): Dirent | undefined {
    const slash = name.lastIndexOf("/");
    const folder = slash < 0 ? "." : name.slice(0, slash);
    if (folder !== "." && !this.get(folder)?.isDirectory()) return undefined;
    const entries =
      this.folders.get(folder) ??
      new Map(readdirSync(join(this.top, folder), { withFileTypes: true }).map((entry) => [entry.name, entry]));
    this.folders.set(folder, entries);
    return entries.get(name.slice(slash + 1));
  }

  /** Whether something has that name, or a file or link stands where one of its folders would be. */
  isInTheWay(name: string): boolean {
    for (let folder = posix.dirname(name); folder !== "."; folder = posix.dirname(folder))
      if (this.get(folder)?.isDirectory() === false) return true;
    return this.get(name) !== undefined;
  }
}
