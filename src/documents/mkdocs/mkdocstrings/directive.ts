/** `::: name` places an object of the code in a page. */
import { relative, sep } from "node:path";
import { addSource, type Source } from "../../../includes/sources.ts";
import type { Dialect, Directive, DirectiveCall, Refusal } from "../../../markup/doctree/dialect.ts";
import { type Element, element } from "../../../markup/doctree/node.ts";
import { readInDialect } from "../../../markup/doctree/parse.ts";
import { markdownDialect } from "../../../markup/markdown/index.ts";
import { handlerConfiguration } from "../../../markup/markdown/mkdocstrings.ts";
import type { MarkdownOptions } from "../../../markup/markdown/options.ts";
import { type Block, type Document, type Inline, type MarkupParser, textOf } from "../../../markup/tree.ts";
import { forEachInline } from "../../../markup/walk.ts";
import { nearestName } from "../../../model/nearest.ts";
import { type ApiObject, firstPart, lastPart, parentName } from "../../../model/objects.ts";
import { dedent } from "../../../python/evaluate/strings.ts";
import { isInside } from "../../../storage/boundary.ts";
import { TREE_DIALECT } from "../../dialect.ts";
import type { DocsHost } from "../../docs.ts";
import { blocksOf } from "../../model.ts";
import { type MkDocsProject, warnOfSetting } from "../project.ts";
import { textIn } from "../settings-file.ts";
import { type Composer, rootBlocks } from "./blocks.ts";
import { KNOWN_EXTENSIONS, type OwnedDocstring } from "./extensions.ts";
import { type Member, memberAt, membersIn, objectWithFullName } from "./members.ts";
import { handlerSettings, type Options, optionsIn, readOptions } from "./options.ts";
import { addHeading, loadPackage, noteMember, type Placements } from "./placements.ts";

/** What the pages of one project share. */
export interface Handler {
  project: MkDocsProject;
  placements: Placements;
  /** The directives and transforms of pages and docstrings. */
  dialect: Dialect;
  parseMarkdown: MarkupParser;
  linesOf(file: string): string[];
  reportedExtensions: Set<string>;
}

export function newHandler(project: MkDocsProject, host: DocsHost, markdown: MarkdownOptions): Handler {
  const { linker, files } = host.project;
  const dialect = { ...TREE_DIALECT, allowsHtml: host.options.allowHtml === true };
  const ofDocstrings = markdownDialect(dialect, markdown);
  const lines = new Map<string, string[]>();
  return {
    project,
    placements: { linker, packages: new Set(), byObject: new Map(), rows: new Map(), aliases: new Map() },
    parseMarkdown: (text) => readInDialect(text, ofDocstrings),
    dialect,
    linesOf(file) {
      const found = lines.get(file) ?? files.textOf(file)?.split("\n") ?? [];
      lines.set(file, found);
      return found;
    },
    reportedExtensions: new Set(),
  };
}

/** The directive for one page. `addSources` is to be called once the page is read. */
export function objectsOnPage(
  handler: Handler,
  page: string,
): { directive: Directive; addSources(to: Source[]): void } {
  const { placements, parseMarkdown } = handler;
  const texts: { docstring: OwnedDocstring; document: Document }[] = [];

  const place = (call: DirectiveCall): Element[] | Refusal => {
    const options = optionsOf(handler, call);
    if ("refusal" in options) return options;
    for (const name of [...options.preload_modules, call.argument]) loadPackage(placements, firstPart(name));
    const member = memberAt(placements, call.argument) ?? inOtherPackage(placements, call.argument);
    if (member === undefined)
      return { refusal: `cannot find '${call.argument}'${suggestion(placements, call.argument)}` };
    const { ids } = call.scope.document;
    const composer: Composer = {
      ...{ linker: placements.linker, packages: placements.packages, options, parseMarkdown, headings: [] },
      claimId(id) {
        const isNew = !ids.has(id);
        ids.add(id);
        return isNew;
      },
      noteText: (docstring, document) => texts.push({ docstring, document }),
      noteMember: (each) => noteMember(placements, each),
      sourceBlock: (object) => sourceBlock(handler, object),
    };
    noteMember(placements, member);
    const blocks = rootBlocks(composer, member);
    if (!options.skip_local_inventory) for (const heading of composer.headings) addHeading(placements, page, heading);
    return blocks.flatMap((block) => elementsOf(block, options.heading_level, call.line));
  };

  const run: Directive["run"] = (call) => {
    try {
      return place(call);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      return { refusal: `cannot use one of its filters: ${error.message}` };
    }
  };

  const addSources = (sources: Source[]): void => {
    for (const { docstring, document } of texts) {
      const { owner, text, line } = docstring;
      const { firstNumber, lastNumber } = addSource(sources, {
        file: owner.file ?? owner.name,
        text,
        line,
        options: {},
      });
      forEachInline(blocksOf(document), (node) => {
        if (typeof node !== "string" && ("uri" in node || node.tag === "cross_reference"))
          node.line = Math.min(lastNumber, firstNumber + (node.line ?? 1) - 1);
      });
    }
  };
  return { directive: { argument: "required", content: "optional", isVerbatim: true, run }, addSources };
}

/** A name that is asked for is followed even into a package that nothing else names. */
function inOtherPackage(placements: Placements, path: string): Member | undefined {
  const target = objectWithFullName(placements.linker, path);
  if (target === undefined || target.kind === "external") return undefined;
  loadPackage(placements, firstPart(target.name));
  return memberAt(placements, path);
}

function optionsOf({ project, reportedExtensions }: Handler, call: DirectiveCall): Options | Refusal {
  const local = handlerConfiguration(call);
  if ("refusal" in local) return local;
  const language = textIn(local.values.handler ?? project.plugins.get("mkdocstrings")?.default_handler) ?? "python";
  if (!language.startsWith("python")) return { refusal: `has the handler '${language}', and only Python is read` };
  const level = call.options["heading-level"];
  const given = {
    ...optionsIn(handlerSettings(project)),
    ...(level ? { heading_level: level } : {}),
    ...optionsIn(local.values),
  };
  const options = readOptions(given);
  for (const name of options.extensions.keys()) {
    if (KNOWN_EXTENSIONS.includes(name) || reportedExtensions.has(name)) continue;
    reportedExtensions.add(name);
    warnOfSetting(project, ["extensions", name], `the Griffe extension '${name}' is not run`, "unknown-extension");
  }
  return options;
}

function suggestion(placements: Placements, path: string): string {
  const parent = memberAt(placements, parentName(path));
  const nearest =
    parent &&
    nearestName(
      lastPart(path),
      membersIn(placements, parent).map(({ name }) => name),
    );
  return nearest === undefined ? "" : `. Did you mean '${parentName(path)}.${nearest}'?`;
}

/** A section becomes a heading with its level, so that it takes its place among the page's own. */
function elementsOf(block: Block, level: number, line: number): Element[] {
  const lowered = (inner: Block): Element => ({ ...element("lowered", [], {}, line), block: inner });
  if (block.tag !== "section") return [lowered(block)];
  const attributes = block.id === undefined ? { level } : { level, ids: [block.id] };
  return [element("rubric", [textOf(block.title)], attributes, line), ...block.children.map(lowered)];
}

function sourceBlock({ project, linesOf }: Handler, object: ApiObject): Block[] {
  const isWritten = object.kind === "class" || (object.kind === "function" && !object.isGenerated);
  if (!isWritten || object.file === undefined || object.firstLine === 0) return [];
  const { file, firstLine, lastLine, module } = object;
  const text = dedent(
    linesOf(file)
      .slice(firstLine - 1, lastLine)
      .join("\n"),
  );
  const base = isInside(file, project.folder) ? project.folder : module.location.root;
  const title: Inline[] = [
    "Source code in ",
    { tag: "literal", children: [relative(base, file).replaceAll(sep, "/")] },
  ];
  return [
    {
      tag: "container",
      role: "fold",
      classes: ["source-code"],
      title,
      children: [{ tag: "literal_block", text, language: "python", firstLine }],
    },
  ];
}
