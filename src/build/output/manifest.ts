/** The list of the files that pyglass wrote into a folder: lines of a checksum and a name. */
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { crc32 } from "node:zlib";

/** Each format has its own, so that a manual can stand beside a site. */
export function manifestOf(format: string): string {
  return format === "html" ? ".pyglass-files" : `.pyglass-files-${format}`;
}

/** By file name. */
export type Checksums = ReadonlyMap<string, string>;

/** In the place of a checksum, for a file that a build has yet to write. */
export const PENDING = "-";

export function checksum(content: Uint8Array): string {
  return crc32(content).toString(16);
}

export function readManifest(path: string): Map<string, string> {
  const files = new Map<string, string>();
  for (const [, sum = "", name = ""] of readFileSync(path, "utf8").matchAll(/^([\da-f]+|-) (.+)/gm))
    files.set(name, sum);
  return files;
}

export function writeManifest(path: string, files: ReadonlyMap<string, string>): void {
  const lines = [...files].map(([name, sum]) => `${sum} ${name}\n`);
  const draft = `${path}.new`;
  rmSync(draft, { force: true });
  writeFileSync(draft, `# The files that pyglass wrote here. It replaces or removes only these.\n${lines.join("")}`);
  renameSync(draft, path);
}
