import { lstatSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { ANYWHERE } from "../../storage/boundary.ts";
import { readBytes, readText } from "../../storage/read-file.ts";
import { replaceFile } from "../../storage/write-file.ts";

/** Each format has its own, so that a manual can stand beside a site. */
export function manifestOf(format: string): string {
  return format === "html" ? ".pyglass-files" : `.pyglass-files-${format}`;
}

/** By file name. */
export type Checksums = ReadonlyMap<string, string>;

/** Stands for the checksum of a file that a build has yet to write. */
export const PENDING = "-";

export function checksum(content: Uint8Array): string {
  return crc32(content).toString(16);
}

export function readManifest(path: string): Map<string, string> {
  const files = new Map<string, string>();
  for (const [, sum = "", name = ""] of readText(path, "data", ANYWHERE).matchAll(/^([\da-f]+|-) (.+)/gm))
    files.set(name, sum);
  return files;
}

export function writeManifest(path: string, files: ReadonlyMap<string, string>): void {
  const lines = [...files].map(([name, sum]) => `${sum} ${name}\n`);
  const heading = "# The files that pyglass wrote here. It replaces or removes only these.\n";
  // The draft's name is fixed, so that the next build removes one that a killed build left.
  replaceFile(path, heading + lines.join(""), `${path}.new`);
}

/** Whether a file at the top of the folder is as a build in this format left it. */
export function isUnedited(folder: string, format: string, name: string): boolean {
  const [manifest, file] = [join(folder, manifestOf(format)), join(folder, name)];
  if (![manifest, file].every((path) => lstatSync(path, { throwIfNoEntry: false })?.isFile())) return false;
  return [PENDING, checksum(readBytes(file, "binary", ANYWHERE))].includes(readManifest(manifest).get(name) ?? "");
}
