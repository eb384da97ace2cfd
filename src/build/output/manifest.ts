/** The list of the files that pyglass wrote into a folder: lines of a checksum and a name. */
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";

export const MANIFEST = ".pyglass-files";
/** In the place of a checksum, for a file that a build has yet to write. */
export const PENDING = "-";

export function checksum(content: Uint8Array): string {
  return crc32(content).toString(16);
}

export function readManifest(folder: string): Map<string, string> {
  const files = new Map<string, string>();
  for (const [, sum = "", name = ""] of readFileSync(join(folder, MANIFEST), "utf8").matchAll(/^([\da-f]+|-) (.+)/gm))
    files.set(name, sum);
  return files;
}

export function writeManifest(folder: string, files: ReadonlyMap<string, string>): void {
  const lines = [...files].map(([name, sum]) => `${sum} ${name}\n`);
  const draft = join(folder, `${MANIFEST}.new`);
  rmSync(draft, { force: true });
  writeFileSync(draft, `# The files that pyglass wrote here. It replaces or removes only these.\n${lines.join("")}`);
  renameSync(draft, join(folder, MANIFEST));
}
