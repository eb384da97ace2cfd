import { createRequire } from "node:module";
import { LARGEST_BATCH, LARGEST_MEMBER, type Members } from "./archive-members.ts";

const CHUNK = 2 ** 16;

/** The Python and project files of a source distribution. A tar has no index, so all are unpacked at once. */
export function tarMembers(bytes: Buffer): Members {
  const { Parser } = createRequire(import.meta.url)("tar") as typeof import("tar");
  const names: string[] = [];
  const contents = new Map<string, Uint8Array>();
  let room = LARGEST_BATCH;
  const parser = new Parser({
    strict: true,
    onReadEntry(entry) {
      const isWanted = entry.type.endsWith("File") && /\.(py[iw]?|toml|cfg)$/.test(entry.path);
      if (isWanted) names.push(entry.path);
      if (isWanted && entry.size <= Math.min(room, LARGEST_MEMBER)) {
        room -= entry.size;
        const chunks: Buffer[] = [];
        entry.on("end", () => contents.set(entry.path, Buffer.concat(chunks)));
        entry.on("data", (chunk) => chunks.push(chunk));
      }
      entry.resume();
    },
  });
  let failure: unknown;
  parser.on("error", (error) => {
    failure ??= error;
  });
  for (let start = 0; start < bytes.length && failure === undefined; start += CHUNK) {
    parser.write(bytes.subarray(start, start + CHUNK));
  }
  parser.end();
  if (failure !== undefined) throw failure;
  return { names, read: (name) => contents.get(name) };
}
