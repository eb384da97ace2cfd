import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, extname, join, resolve } from "node:path";
import { type Command, Option } from "commander";
import type { ConvertOptions } from "../../convert/convert.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import { decodeText } from "../../python/decode.ts";
import { run, type SharedFlags, withMarkupOptions } from "../shared-options.ts";
import { print } from "../terminal.ts";

interface Flags extends SharedFlags, ConvertOptions {
  output?: string;
}

const MARKUP_OF_EXTENSION: Record<string, string | undefined> = {
  ".rst": "rst",
  ".md": "markdown",
  ".epytext": "epytext",
};

export function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("turn stand-alone text into another format")
    .argument("<file...>", "'-' is standard input")
    .option("--from <markup>", "its markup (default: by its extension, else detected)")
    .addOption(
      new Option("--to <format>", "what to write (default: html)").choices(["html", "text", "tree", "epytext"]),
    )
    .option("-o, --output <dir>", "write a file for each into this folder, not to standard output");
  withMarkupOptions(command).action((files: string[], flags: Flags) =>
    run(flags, async ({ from, to = "html", output }, { report }) => {
      const { convert, FORMATS } = await import("../../convert/convert.ts");
      const stemOf = (file: string): string => (file === "-" ? "stdin" : basename(file, extname(file)));
      const outputs =
        output === undefined ? [] : files.map((file) => resolve(join(output, stemOf(file) + FORMATS[to])));
      refuseClashes(files, outputs);
      for (const [index, file] of files.entries()) {
        const { text, warning } = decodeText(read(file));
        if (warning) report({ file, ...warning, code: "encoding" });
        const converted = convert(text, { from: from ?? MARKUP_OF_EXTENSION[extname(file)], to, title: stemOf(file) });
        for (const { line, message } of converted.errors) report({ file, line, message, code: "bad-markup" });
        const path = outputs[index];
        if (output === undefined || path === undefined) {
          print(converted.output);
        } else {
          mkdirSync(output, { recursive: true });
          writeFileSync(path, converted.output);
        }
      }
      return 0;
    }),
  );
}

function read(file: string): Uint8Array {
  try {
    return readFileSync(file === "-" ? 0 : file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new PyglassError(
      "not-found",
      `cannot read ${file}: ${code === "EISDIR" ? "it is a folder" : code === "ENOENT" ? "there is no such file" : code}.`,
    );
  }
}

function refuseClashes(files: readonly string[], outputs: readonly string[]): void {
  const taken = new Set(files.map((file) => resolve(file)));
  for (const [index, path] of outputs.entries()) {
    if (taken.has(path))
      throw new PyglassError(
        "usage",
        `converting ${files[index]} would overwrite ${path}. Choose another folder with -o, or convert it separately.`,
      );
    taken.add(path);
  }
}
