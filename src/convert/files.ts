/** Documents on disk, as people save them. */
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { extname, join, parse, resolve } from "node:path";
import { PyglassError, type Report } from "../model/diagnostic.ts";
import { decodeText } from "../python/decode.ts";
import { type Converted, type ConvertOptions, convert } from "./convert.ts";
import { FORMATS, MARKUP_OF_EXTENSION } from "./formats.ts";
import { unwrappedMessage } from "./mime.ts";

const STANDARD_INPUT = "-";

const stemOf = (file: string): string => (file === STANDARD_INPUT ? "stdin" : parse(file).name);

export async function convertFile(path: string, options: ConvertOptions, report: Report): Promise<Converted["output"]> {
  const file = path === STANDARD_INPUT ? "<stdin>" : path;
  const extension = extname(path).toLowerCase();
  const mode = options.mode ?? (extension === ".eml" && options.from === undefined ? "email" : undefined);
  const bytes = readBytes(path);
  const message = mode === "email" ? await unwrappedMessage(bytes) : undefined;
  const { output, errors } = convert(message ?? textOfDocument(bytes, file, report), {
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

export function textOfDocument(bytes: Buffer, file: string, report: Report): string {
  const { text, warning } = decodeText(bytes);
  if (text.includes("\0")) throw new PyglassError("failed", `cannot read ${file}: it is not a text file.`);
  if (warning)
    report({ file, line: warning.line, message: warning.message.replace(/, or declare.*/, ""), code: "encoding" });
  return text;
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

export function readBytes(file: string): Buffer {
  try {
    return readFileSync(file === STANDARD_INPUT ? 0 : file);
  } catch (error) {
    throw new PyglassError("not-found", `cannot read ${file}: ${causeOf(error)}.`);
  }
}

/** Where each file goes. It throws before one would overwrite an input, under any name, or another output. */
export function outputPaths(files: readonly string[], folder: string, to: keyof typeof FORMATS): string[] {
  const taken = new Set(files.map(identityOf));
  return files.map((file) => {
    const path = join(folder, stemOf(file) + FORMATS[to]);
    if (taken.size < taken.add(identityOf(path)).size) return path;
    const advice = "Choose another folder with -o, or convert it separately.";
    throw new PyglassError("usage", `converting ${file} would overwrite ${path}. ${advice}`);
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
