/** A zip, wheel or egg, read in memory. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { UnzipFileInfo } from "fflate";

export type EntryKind = "file" | "folder";

const LARGEST_MEMBER = 64 * 2 ** 20;
const LARGEST_BATCH = 256 * 2 ** 20;

function unzip(bytes: Uint8Array, filter: (member: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  const { unzipSync } = createRequire(import.meta.url)("fflate") as typeof import("fflate");
  return unzipSync(bytes, { filter });
}

/** Members are named with `/`, and the top folder is `""`. */
export class Archive {
  readonly folders = new Map<string, Map<string, EntryKind>>([["", new Map()]]);
  private readonly bytes: Uint8Array;
  private readonly sizes = new Map<string, number>();
  private readonly unpacked = new Map<string, Uint8Array>();
  private reads = 0;

  /** Throws if the file is no zip. */
  constructor(file: string) {
    this.bytes = readFileSync(file);
    unzip(this.bytes, ({ name, originalSize }) => {
      this.add(name, originalSize);
      return false;
    });
  }

  read(member: string): Uint8Array {
    const size = this.sizes.get(member);
    if (size === undefined) throw new Error("no such file in the archive");
    if (size > LARGEST_MEMBER) throw new Error(`too large to unpack (${Math.round(size / 2 ** 20)} MB)`);
    // Each call of the library walks the whole index, so a reader that keeps asking gets all the source in one go.
    if (++this.reads === 16) this.unpackSource();
    let content = this.unpacked.get(member);
    try {
      content ??= Object.values(unzip(this.bytes, ({ name }) => memberName(name) === member))[0];
    } catch (error) {
      throw new Error(`cannot be unpacked (${error instanceof Error ? error.message : error})`);
    }
    return content ?? new Uint8Array();
  }

  private unpackSource(): void {
    let room = LARGEST_BATCH;
    const isWanted = ({ name, originalSize }: UnzipFileInfo): boolean => {
      if (!/\.pyi?$/.test(name) || originalSize > Math.min(room, LARGEST_MEMBER)) return false;
      room -= originalSize;
      return true;
    };
    try {
      for (const [name, content] of Object.entries(unzip(this.bytes, isWanted))) {
        this.unpacked.set(memberName(name), content);
      }
    } catch {
      // A damaged member is reported when it is asked for; the others can still be read singly.
    }
  }

  private add(name: string, size: number): void {
    const member = memberName(name);
    const parts = member.split("/");
    if (member === "" || parts.includes("..")) return;
    const isFile = !/[/\\]$/.test(name);
    if (isFile) this.sizes.set(member, size);
    let folder = "";
    for (const [index, part] of parts.entries()) {
      const entries = this.folders.get(folder) ?? new Map<string, EntryKind>();
      this.folders.set(folder, entries.set(part, isFile && index === parts.length - 1 ? "file" : "folder"));
      folder = folder === "" ? part : `${folder}/${part}`;
    }
  }
}

function memberName(name: string): string {
  return name
    .split(/[/\\]/)
    .filter((part) => part !== "" && part !== ".")
    .join("/");
}
