/** The files that are installed outside the search path: scripts, headers and `data_files`. */
import { posix } from "node:path";
import type { PackagingJob } from "../job.ts";
import { existing } from "./disk-files.ts";

export interface OutsideFile {
  scheme: "scripts" | "headers" | "data";
  /** Below the scheme's folder. That of a data file may be absolute. */
  path: string;
  source: string;
}

export function outsideFilesOf(job: PackagingJob): OutsideFile[] {
  const { settings } = job;
  const place = (scheme: OutsideFile["scheme"], key: string, folder: string, file: string): OutsideFile => {
    const source = existing(job, key, file);
    const path = posix.join(folder.replaceAll("\\", "/"), posix.basename(source));
    if (path.startsWith("../")) throw settings.fault(key, `would install into '${folder}', above the prefix`);
    return { scheme, path, source };
  };
  const given = settings.get("data_files") ?? [];
  const data = (Array.isArray(given) ? given : settings.table("data_files")).flatMap((entry: unknown) => {
    const [folder, files]: unknown[] = Array.isArray(entry) ? entry : ["", [entry]];
    if (typeof folder !== "string") throw settings.fault("data_files", "must be a list of (folder, files) pairs");
    return settings.list("data_files", files ?? []).map((file) => place("data", "data_files", folder, file));
  });
  const plain = (key: "scripts" | "headers"): OutsideFile[] =>
    settings.list(key).map((file) => place(key, key, "", file));
  return [...plain("scripts"), ...plain("headers"), ...data];
}
