/** The disk as the import system sees it: archives are folders, letter case counts, and each folder is listed once. */

import { readdirSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { Archive, type EntryKind } from "./archives/archive.ts";
import { RefusedArchive } from "./archives/archive-members.ts";
import { ANYWHERE, type Boundary } from "./boundary.ts";
import { realPathOf, statOf, upFrom } from "./disk.ts";
import { noteDiskRead, resumeRecording } from "./disk-reads.ts";
import { type FileKind, readBytes, UnreadableFile } from "./read-file.ts";
import { diskMemo } from "./session.ts";

type Listing = ReadonlyMap<string, EntryKind | "link">;

const keptListing = diskMemo<Listing>();

export class FileTree {
  /** It bounds what is read. Listings are not bounded. */
  readonly boundary: Boundary;
  private readonly listings = new Map<string, Listing>();
  private readonly filesRead = new Set<string>();
  private readonly linkKinds = new Map<string, EntryKind | undefined>();
  private readonly archives = new Map<string, Archive | undefined>();
  private readonly refusals = new Map<string, string>();
  private readonly asOpened = resumeRecording();

  constructor(boundary = ANYWHERE) {
    this.boundary = boundary;
  }

  /** Empty for a folder that is missing or unreadable. */
  names(folder: string): Iterable<string> {
    return this.listing(folder).keys();
  }

  /** Follows a link. Listing a folder does not, which saves a system call for each link in it. */
  kind(folder: string, name: string): EntryKind | undefined {
    const kind = this.listing(folder).get(name);
    if (kind !== "link") return kind;
    const path = join(folder, name);
    if (!this.linkKinds.has(path))
      this.linkKinds.set(
        path,
        this.asOpened(() => kindOnDisk(path)),
      );
    return this.linkKinds.get(path);
  }

  /** For a path that the user or a project file wrote, whose letter case may differ on a case-insensitive file system. */
  kindAt(path: string): EntryKind | undefined {
    return this.asOpened(() => kindOnDisk(path)) ?? this.kind(dirname(path), basename(path));
  }

  /** Whether this entry is a link that leads back to a folder above it. */
  loopsBack(folder: string, name: string): boolean {
    if (this.listing(folder).get(name) !== "link") return false;
    const target = realPathOf(join(folder, name));
    return upFrom(folder).some((above) => upFrom(realPathOf(above)).includes(target));
  }

  isArchive(file: string): boolean {
    return this.archive(file) !== undefined;
  }

  /** Why an undamaged archive cannot be a target, such as a member that points outside it. */
  whyArchiveIsRefused(file: string): string | undefined {
    return this.archive(file)?.refusal ?? this.refusals.get(file);
  }

  /** Throws `UnreadableFile`. */
  read(path: string, kind: FileKind = "source"): Uint8Array {
    this.filesRead.add(path);
    try {
      return readBytes(path, kind, this.boundary);
    } catch (error) {
      const inside = error instanceof UnreadableFile && error.isMissing ? this.insideArchive(dirname(path)) : undefined;
      if (inside === undefined) throw error;
      return inside.archive.read(inside.member === "" ? basename(path) : `${inside.member}/${basename(path)}`);
    }
  }

  /** Empty if the file cannot be read. */
  text(path: string): string {
    try {
      return new TextDecoder().decode(this.asOpened(() => this.read(path)));
    } catch {
      return "";
    }
  }

  /** Every file and folder that was listed, read or looked for so far. */
  consulted(): string[] {
    return [...this.listings.keys(), ...this.linkKinds.keys(), ...this.archives.keys(), ...this.filesRead];
  }

  private listing(folder: string): Listing {
    let listing = this.listings.get(folder);
    if (listing === undefined) {
      listing = this.asOpened(() => keptListing(folder, () => this.list(folder)));
      this.listings.set(folder, listing);
    }
    return listing;
  }

  private list(folder: string): Listing {
    const listing = new Map<string, EntryKind | "link">();
    noteDiskRead("entries", folder);
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.isFile()) listing.set(entry.name, "file");
        else if (entry.isDirectory()) listing.set(entry.name, "folder");
        else if (entry.isSymbolicLink()) listing.set(entry.name, "link");
      }
      return listing;
    } catch {
      const inside = this.insideArchive(folder);
      return inside?.archive.folders.get(inside.member) ?? listing;
    }
  }

  private insideArchive(folder: string): { archive: Archive; member: string } | undefined {
    const file = upFrom(folder).find((path) => this.archives.has(path) || statOf(path));
    const archive = file === undefined ? undefined : this.archive(file);
    if (file === undefined || archive === undefined) return undefined;
    noteDiskRead("content", file);
    return { archive, member: relative(file, folder).replaceAll(sep, "/") };
  }

  private archive(file: string): Archive | undefined {
    if (!this.archives.has(file)) {
      try {
        this.archives.set(
          file,
          this.asOpened(() => (kindOnDisk(file) === "file" ? new Archive(file) : undefined)),
        );
      } catch (error) {
        if (error instanceof RefusedArchive) this.refusals.set(file, error.message);
        // Python also skips a search path entry that is not a zip.
        this.archives.set(file, undefined);
      }
    }
    return this.archives.get(file);
  }
}

function kindOnDisk(path: string): EntryKind | undefined {
  const stats = statOf(path);
  if (stats?.isDirectory()) return "folder";
  return stats?.isFile() ? "file" : undefined;
}
