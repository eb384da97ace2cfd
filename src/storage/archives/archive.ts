import { ANYWHERE } from "../boundary.ts";
import { causeOf } from "../disk.ts";
import { readBytes, UnreadableFile } from "../read-file.ts";
import { type Members, pathInside, RefusedArchive } from "./archive-members.ts";
import { tarMembers } from "./tar-members.ts";
import { zipMembers } from "./zip-members.ts";

export type EntryKind = "file" | "folder";

export const TAR_NAME = /\.(tar|tar\.gz|tgz|tar\.bz2|tbz2?)$/i;

/** Paths inside it are written with `/`, and the top folder is `""`. */
export class Archive {
  readonly folders = new Map<string, Map<string, EntryKind>>([["", new Map()]]);
  /** Why a member was left out. The rest of a zip on the search path can still be read. */
  refusal: string | undefined;
  private readonly members: Members;
  private readonly storedNames = new Map<string, string>();

  /** Throws if the file is no archive, or one that is refused. */
  constructor(file: string) {
    const bytes = readBytes(file, "binary", ANYWHERE);
    this.members = TAR_NAME.test(file) ? tarMembers(bytes) : zipMembers(bytes);
    for (const name of this.members.names) {
      try {
        this.add(name);
      } catch (error) {
        if (!(error instanceof RefusedArchive)) throw error;
        this.refusal ??= error.message;
      }
    }
  }

  read(path: string): Uint8Array {
    const name = this.storedNames.get(path);
    if (name === undefined) throw new UnreadableFile("no such file in the archive");
    let content: Uint8Array | undefined;
    try {
      content = this.members.read(name);
    } catch (error) {
      throw new UnreadableFile(`cannot be unpacked (${causeOf(error)})`);
    }
    if (content === undefined) throw new UnreadableFile("too large to unpack", "too-large");
    return content;
  }

  private add(name: string): void {
    const parts = pathInside(name)
      .split("/")
      .filter((part) => part !== "" && part !== ".");
    const isFile = !/[/\\]$/.test(name);
    if (isFile) this.storedNames.set(parts.join("/"), name);
    let folder = "";
    for (const [index, part] of parts.entries()) {
      const entries = this.folders.get(folder) ?? new Map<string, EntryKind>();
      this.folders.set(folder, entries.set(part, isFile && index === parts.length - 1 ? "file" : "folder"));
      folder = folder === "" ? part : `${folder}/${part}`;
    }
  }
}
