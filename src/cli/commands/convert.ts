import { resolve } from "node:path";
import { type Command, Option } from "commander";
import type { ConvertOptions } from "../../convert/convert.ts";
import { FORMATS } from "../../convert/formats.ts";
import { MODES } from "../../markup/rst/modes/names.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import { refuseLinkToOutside } from "../../storage/write-file.ts";
import { run } from "../run.ts";
import { givenPaths, repeated, type SharedFlags, withMarkupOptions } from "../shared-options.ts";
import { isTerminal, print } from "../terminal.ts";

interface Flags extends SharedFlags, ConvertOptions {
  output?: string;
  linkTo?: string[];
  linkBase?: string;
}

export function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("convert a reST, Markdown or other document")
    .argument("<file...>", "a document, or '-' for standard input", givenPaths)
    .option("--from <markup>", "the input markup (default: from the extension, or detected)")
    .addOption(new Option("--to <format>", "the output format (default: html)").choices(Object.keys(FORMATS)))
    .addOption(new Option("--mode <mode>", "the kind of reST document (default: plain)").choices(MODES))
    .addOption(new Option("--paper <size>", "the paper size for pdf and latex (default: a4)").choices(["a4", "letter"]))
    .option("--link-to <target>", "link Python names to the API reference of this target (repeatable)", repeated)
    .option("--link-base <url>", "where that reference is (default: the output folder)")
    .option("--python <exe>", "the Python interpreter to use for --link-to")
    .option("-o, --output <dir>", "the folder to write into (default: standard output)");
  withMarkupOptions(command).action((files: string[], flags: Flags) =>
    run(flags, async (options, { report }) => {
      const { from, to = "html", mode, paper, output, linkTo, linkBase, allowPath } = options;
      if (linkBase !== undefined && linkTo === undefined)
        throw new PyglassError("usage", "--link-base says where the site of --link-to is. Give that too.");
      if (to === "pdf" && output === undefined && (files.length > 1 || isTerminal(1)))
        throw new PyglassError("usage", "a PDF needs a file of its own. Give a folder with -o.");
      const { convertFile, outputPaths, writeConverted } = await import("../../convert/files.ts");
      const paths = output === undefined ? [] : outputPaths(files, output, to);
      const resolveLink = linkTo && (await import("../../convert/api-links.ts")).apiLinks(linkTo, options, linkBase);
      const along = output === undefined ? undefined : files;
      let status = 0;
      for (const [index, file] of files.entries()) {
        const path = paths[index];
        const converted = await convertFile(
          file,
          { from, to, mode, paper, resolveLink, along, allowPath },
          report,
        ).catch((error: unknown) => {
          // One unreadable file does not stop the others.
          if (files.length === 1 || !(error instanceof PyglassError) || error.reason === "usage") throw error;
          report({ file, line: 0, message: error.message.replace(/^cannot read .*: |\.$/g, ""), code: "unreadable" });
          status = 1;
        });
        if (converted === undefined) continue;
        if (path === undefined) print(converted);
        else {
          refuseLinkToOutside(resolve(path), options);
          writeConverted(path, converted);
        }
      }
      return status;
    }),
  );
}
