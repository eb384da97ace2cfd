/** Converts files, and writes the results. */

import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { extname, join, parse, resolve } from "node:path";
import { decodeDocument, MARKUP_OF_EXTENSION } from "../includes/files.ts";
import { PyglassError, type Report } from "../model/diagnostic.ts";
import { ANYWHERE } from "../storage/boundary.ts";
import { readBytes, STANDARD_INPUT_PATH, UnreadableFile } from "../storage/read-file.ts";
import { type Converted, type ConvertOptions, convert } from "./convert.ts";
import { FORMATS } from "./formats.ts";
import { unwrappedMessage } from "./mime.ts";

const STANDARD_INPUT = "-";

const stemOf = (file: string): string => (file === STANDARD_INPUT ? "stdin" : parse(file).name);

export async function convertFile(path: string, options: ConvertOptions, report: Report): Promise<Converted["output"]> {
  const file = path === STANDARD_INPUT ? "<stdin>" : path;
  const extension = extname(path).toLowerCase();
  const mode = options.mode ?? (extension === ".eml" && options.from === undefined ? "email" : undefined);
  const bytes = orFail(path, () =>
    readBytes(path === STANDARD_INPUT ? STANDARD_INPUT_PATH : path, "document", ANYWHERE),
  );
  const message = mode === "email" ? await unwrappedMessage(bytes) : undefined;
  const { output, errors } = convert(message ?? orFail(file, () => decodeDocument(bytes, file, report), "failed"), {
    ...options,
    mode,
    from: options.from ?? MARKUP_OF_EXTENSION.get(extension),
    file: path === STANDARD_INPUT ? undefined : path,
    title: stemOf(path),
  });
  // The lines of a decoded message are not those of its file.
  for (const { line, message: problem, code = "bad-markup", file: included } of errors)
    report({ file: included ?? file, line: message === undefined ? line : 0, message: problem, code });
  return output;
}

function orFail<T>(file: string, read: () => T, reason: "not-found" | "failed" = "not-found"): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    throw new PyglassError(
      reason,
      `cannot read ${file}: ${error.isMissing ? "there is no such file" : error.message}.`,
    );
  }
}

const CAUSES = new Map([
  ["EISDIR", "it is a folder"],
  ["ENOENT", "there is no such file"],
  ["EACCES", "permission denied"],
  ["ENOSPC", "the disk is full"],
  ["EEXIST", "a file is in the way of its folder"],
  ["ENOTDIR", "a part of that path is a file, not a folder"],
]);

function causeOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return CAUSES.get(code) ?? message;
}

/** Where each file goes. It throws before one would overwrite an input, under any name, or another output. */
export function outputPaths(files: readonly string[], folder: string, to: keyof typeof FORMATS): string[] {
  const taken = new Set(files.map(identityOf));
  return files.map((file) => {
    const path = join(folder, stemOf(file) + FORMATS[to]);
    const identity = identityOf(path);
    const advice = "Choose another folder with -o, or convert it separately.";
    if (taken.has(identity)) throw new PyglassError("usage", `converting ${file} would overwrite ${path}. ${advice}`);
    taken.add(identity);
    return path;
  });
}

function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return resolve(path);
  }
}

export function writeConverted(path: string, output: Converted["output"]): void {
  try {
    mkdirSync(parse(path).dir || ".", { recursive: true });
    writeFileSync(path, output);
  } catch (error) {
    throw new PyglassError("failed", `cannot write ${path}: ${causeOf(error)}.`);
  }
}
