/** Reads one document of a Sphinx project. */

import { join } from "node:path";
import { splitFrontMatter, withOwnSettings } from "../../../includes/front-matter.ts";
import { includeReader } from "../../../includes/includes.ts";
import { addSource, type Source } from "../../../includes/sources.ts";
import { extended } from "../../../markup/directives/registry.ts";
import type { Dialect } from "../../../markup/doctree/dialect.ts";
import { readInDialect } from "../../../markup/doctree/parse.ts";
import type { DocumentHost } from "../../../markup/doctree/state.ts";
import { markdownDialect } from "../../../markup/markdown/index.ts";
import { type MarkdownOptions, MYST_EXTENSIONS } from "../../../markup/markdown/options.ts";
import { inlineSyntax, type RstDialect } from "../../../markup/rst/dialect.ts";
import { SPHINX } from "../../../markup/rst/dialects/sphinx.ts";
import { dollarMath } from "../../../markup/rst/inline/dollar-math.ts";
import { noFacts, treeDocument } from "../../collect.ts";
import { keepLines } from "../../dialect.ts";
import type { TreeDocument } from "../../model.ts";
import { ownDirectives } from "../built-in/own-markup.ts";
import type { SphinxSettings } from "../configuration/settings.ts";
import type { ExtensionParts } from "../extension.ts";
import { DOLLAR_MATH_EXTENSIONS } from "../extensions.ts";
import type { DocumentSource, SphinxProject } from "../project.ts";
import { substitutionEvaluator } from "../templates/substitutions.ts";
import { withoutRepeatedIds } from "./repeated-ids.ts";
import { surrounded } from "./surroundings.ts";
import { coreTransforms } from "./transforms.ts";

export interface Readers {
  rst: Dialect;
  markdown: MarkdownOptions;
  parsers: NonNullable<ExtensionParts["parsers"]>;
}

export function readersOf(project: SphinxProject, parts: readonly ExtensionParts[]): Readers {
  const transforms = [...coreTransforms(project), ...parts.flatMap((each) => each.transforms ?? []), keepLines];
  const hasDollarMath = DOLLAR_MATH_EXTENSIONS.some((name) => project.settings.extensions.includes(name));
  const inlines = hasDollarMath ? inlineSyntax([...SPHINX.inlines.rules, dollarMath]) : SPHINX.inlines;
  const base: RstDialect = { ...SPHINX, inlines, transforms, allowsHtml: project.host.options.allowHtml === true };
  const builtIn = parts.reduce<Dialect>(extended, base);
  return {
    rst: extended(builtIn, { directives: ownDirectives(project, builtIn) }),
    markdown: { ...mystOptions(project.settings), evaluate: substitutionEvaluator(project) },
    parsers: Object.fromEntries(parts.flatMap((each) => Object.entries(each.parsers ?? {}))),
  };
}

function mystOptions(settings: SphinxSettings): MarkdownOptions {
  const substitutions = Object.entries(settings.myst_substitutions).filter(([, value]) => typeof value !== "object");
  return {
    ids: "docutils",
    extensions: ["myst", ...MYST_EXTENSIONS.filter((name) => settings.myst_enable_extensions.includes(name))],
    headingAnchors: settings.myst_heading_anchors,
    fenceAsDirective: settings.myst_fence_as_directive,
    substitutions: Object.fromEntries(substitutions.map(([name, value]) => [name, String(value)])),
  };
}

/** A file that cannot be read is reported, and gives nothing. */
export function readSphinxDocument(
  project: SphinxProject,
  readers: Readers,
  name: string,
  source: DocumentSource,
): TreeDocument | undefined {
  const { access, settings } = project;
  const { path } = source;
  const file = join(access.folder, path);
  const text = source.text ?? project.host.textOfDocument(file, access);
  if (text === undefined) return undefined;
  const suffix = path.slice(name.length);
  const type = settings.source_suffix[suffix];
  const isMarkdown = type === undefined ? suffix === ".md" : /markdown|myst/.test(type);
  const { prose, frontMatter, errors } = isMarkdown
    ? splitFrontMatter(text)
    : { prose: text, frontMatter: {}, errors: [] };
  const sources: Source[] = [];
  addSource(sources, { file, text: prose, line: 1, options: {} });
  project.current = { path, name, sources, context: {}, fields: frontMatter };

  const { rst } = readers;
  const markdown = markdownDialect(rst, withOwnSettings(readers.markdown, frontMatter));
  const facts = noFacts();
  const host: DocumentHost = {
    dialects: { rst, markdown },
    facts,
    readFile: includeReader(sources, access, "document"),
    idPrefix: "id",
    reportsUnknownNames: true,
    highlightLanguage: settings.highlight_language,
    trimsDoctestFlags: settings.trim_doctest_flags,
    defaultDomain: settings.primary_domain ?? undefined,
  };
  const parser = Object.hasOwn(readers.parsers, suffix) ? readers.parsers[suffix] : undefined;
  const dialect =
    parser === undefined
      ? surrounded(project, isMarkdown ? markdown : rst)
      : surrounded(project, markdown, (_root, _lines, scope) => parser(text, scope));
  const parsed = readInDialect(prose, dialect, undefined, host);
  for (const { line, message } of [...errors, ...parsed.errors])
    project.warn({ line, message, code: "bad-markup", type: isMarkdown ? "myst" : "docutils" });
  if (prose.includes(" id=")) parsed.body = withoutRepeatedIds(parsed.body);
  const heading = parsed.body.find((block) => block.tag === "section");
  return treeDocument({ ...parsed, frontMatter, sources }, { ...facts, path, name, file }, heading);
}
