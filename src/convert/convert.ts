/** Stand-alone text, from one markup to an output format. */
import { webAsset } from "../build/assets.ts";
import { parseEpytextTree, toEpytext } from "../markup/epytext/index.ts";
import { markupNamed, markupNames, parseAs } from "../markup/registry.ts";
import { parseRst, rstTree } from "../markup/rst/index.ts";
import { type Document, type MarkupError, textOf } from "../markup/tree.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { blocksToHtml } from "../render/html/document.ts";
import { Html, html } from "../render/html/html.ts";
import { STYLE_FILE } from "../render/html/layout.ts";
import { blocksToText } from "../render/text/document.ts";
import { detectedMarkup, documentAsBlocks } from "./docstring.ts";

/** Each format, with the extension of its files. */
export const FORMATS = { html: ".html", text: ".txt", tree: ".json", epytext: ".epytext" };

export interface ConvertOptions {
  /** A markup. `rst` is plain Docutils, and `sphinx` what docstrings get. Default: detected. */
  from?: string;
  /** Default: `html`, a whole page. */
  to?: keyof typeof FORMATS;
  /** For a page whose text has no heading. */
  title?: string;
}

export interface Converted {
  output: string;
  errors: MarkupError[];
}

export function convert(text: string, { from, to = "html", title = "Document" }: ConvertOptions = {}): Converted {
  const markup = from === undefined ? detectedMarkup(text) : markupNamed(from);
  if (markup === undefined)
    throw new PyglassError(
      "usage",
      `unknown markup '${from}'. The markups are rst, sphinx, ${markupNames().join(", ")}.`,
    );
  const isDocutils = markup === "restructuredtext" && from !== undefined && from.toLowerCase() !== "sphinx";
  const document = isDocutils ? parseRst(text) : parseAs(text, markup);
  const { errors } = document;
  if (to === "tree") {
    const own = markup === "restructuredtext" ? rstTree(text, isDocutils ? "rst" : "sphinx") : undefined;
    return {
      output: `${JSON.stringify(markup === "epytext" ? parseEpytextTree(text).tree : (own ?? documentTree(document)))}\n`,
      errors,
    };
  }
  if (to === "epytext") {
    if (markup !== "epytext")
      throw new PyglassError("usage", "only epytext can be written as epytext. Give --from epytext.");
    const { tree } = parseEpytextTree(text);
    return { output: tree === null ? text : toEpytext(tree), errors };
  }
  const blocks = documentAsBlocks(document);
  if (to === "text") return { output: `${blocksToText(blocks, { width: 80, colour: false }).join("\n")}\n`, errors };
  const heading = blocks.find((block) => block.tag === "section");
  const page = html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${heading === undefined ? title : textOf(heading.title)}</title>
<style>${Html.trusted(webAsset(STYLE_FILE))}</style>
</head>
<body class="alone">
<main class="doc">${blocksToHtml(blocks, { resolve: () => undefined, idPrefix: "", headingLevel: 1 })}</main>
</body>
</html>
`;
  return { output: page.source, errors };
}

/** Our own tree in the `[tag, attributes, ...children]` form, for the markups whose parser makes no other. */
function documentTree({ body, fields }: Document): unknown {
  const node = (value: unknown, tag: string): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return [tag, {}, ...value.map((child) => node(child, "entry"))];
    const entries = Object.entries(value).filter(([key, part]) => key !== "tag" && part !== undefined);
    const attributes = entries.filter(([key, part]) => !Array.isArray(part) && key !== "text");
    const children = entries.flatMap(([key, part]): unknown[] => {
      if (key === "children" || key === "items") return (part as unknown[]).map((child) => node(child, "list_item"));
      return Array.isArray(part) ? [node(part, key)] : key === "text" ? [part] : [];
    });
    return ["tag" in value ? value.tag : tag, Object.fromEntries(attributes), ...children];
  };
  const fieldNodes = fields.map(({ tag, argument, body }) => ({ tag: "field", name: tag, argument, children: body }));
  return node(
    { children: [...body, ...(fields.length > 0 ? [{ tag: "field_list", children: fieldNodes }] : [])] },
    "document",
  );
}
