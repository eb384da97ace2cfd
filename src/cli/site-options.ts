import { type Command, InvalidArgumentError, Option } from "commander";
import { repeated } from "./shared-options.ts";

const GRAPHS = ["classtree", "umlclasstree", "packagetree", "importgraph", "callgraph", "all"];

function graphs(value: string, earlier?: string[]): string[] {
  if (GRAPHS.includes(value.toLowerCase())) return repeated(value.toLowerCase(), earlier);
  throw new InvalidArgumentError(`Allowed choices are ${GRAPHS.join(", ")}.`);
}

export function withDocsOptions(command: Command): Command {
  return command
    .optionsGroup("Sphinx and MkDocs projects:")
    .option("--docs <path>", "the project's conf.py, mkdocs.yml or zensical.toml, or the folder that holds it")
    .option("--offline", "download no inventories; use cached ones");
}

/** The options that shape a site, built or served. */
export function withSiteOptions(command: Command): Command {
  return withDocsOptions(command)
    .option("--dir-urls", "write page/index.html for each page, like Sphinx's dirhtml")
    .option("--reference", "add the full API reference")
    .option("--allow-html", "keep the project's raw HTML and scripts")
    .optionsGroup("The site:")
    .option("--name <name>", "the project's name")
    .option("--url <url>", "the project's home page")
    .option("--site-url <url>", "where the site is published; adds canonical links, a sitemap and a 404 page")
    .option("--logo <file>", "an image for the top bar and the favicon")
    .option("--css <file>", "a style sheet to load after pyglass's own")
    .addOption(
      new Option("--pages <dir>", "add the guides in this folder: .rst, .md or .epytext files").conflicts("docs"),
    )
    .option("--top <name>", "use this object, page or URL as the front page (default: the README)")
    .addOption(
      new Option("--inheritance <style>", "how to show inherited members (default: listed)").choices([
        "grouped",
        "listed",
        "included",
      ]),
    )
    .option("--no-private", "leave out private names")
    .option("--no-source", "leave out the source pages")
    .option("--source-url <url>", "link to the source online, such as https://github.com/OWNER/REPO/blob/main")
    .option(
      "--inventory <file|url>",
      "link to another project's docs, given their URL or objects.inv (repeatable)",
      repeated,
    )
    .option("--graph <kind>", `draw graphs: ${GRAPHS.join(", ")} (repeatable)`, graphs)
    .option("--pstat <file>", "a cProfile file to draw call graphs from (repeatable)", repeated);
}
