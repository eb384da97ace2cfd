/** Python-Markdown's own syntax, where it is not CommonMark's. */
import type { MarkdownIt } from "markdown-it";
import type { MarkdownExtension } from "../../options.ts";
import { INTERRUPTS } from "../scanning.ts";
import { fence } from "./fences.ts";
import { htmlBlock } from "./html.ts";
import { allowSpacesInLinks, loosenEmphasis } from "./inlines.ts";
import { list } from "./lists.ts";
import { atReference, hashHeading, paragraph, underlinedHeading } from "./paragraphs.ts";
import { table } from "./tables.ts";

export function addPythonMarkdownRules(
  parser: MarkdownIt,
  _isLenient: boolean,
  extensions: readonly MarkdownExtension[],
): void {
  const { ruler } = parser.block;
  const needsSpace = extensions.includes("saneheaders");
  const isSane = extensions.includes("sane_lists");
  const readsMarkdown = extensions.includes("md_in_html");
  ruler.disable(["fence", "html_block"]);
  ruler.before("table", "closed_fence", fence, { alt: ["paragraph", "reference", "blockquote"] });
  ruler.before("table", "html_element", (...call) => htmlBlock(readsMarkdown, ...call), INTERRUPTS);
  ruler.at("table", table);
  ruler.at("heading", (...call) => hashHeading(needsSpace, ...call), INTERRUPTS);
  ruler.at("lheading", underlinedHeading);
  ruler.at("paragraph", paragraph);
  ruler.before("reference", "at_reference", atReference, { alt: ["paragraph"] });
  if (!extensions.includes("two_space_lists"))
    ruler.at("list", (...call) => list(isSane, ...call), { alt: ["paragraph"] });
  allowSpacesInLinks(parser);
  loosenEmphasis(parser);
}
