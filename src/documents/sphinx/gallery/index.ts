/** sphinx-gallery: a page for each example, at its address and with its labels. No example is run. */
import { join, posix, relative, resolve, sep } from "node:path";
import { inlineElement } from "../../../markup/directives/directive.ts";
import type { Directive } from "../../../markup/doctree/dialect.ts";
import { element } from "../../../markup/doctree/node.ts";
import { parseInto } from "../../../markup/doctree/parse.ts";
import { firstPart, lastPart } from "../../../model/objects.ts";
import { at, strings } from "../../../storage/config-files.ts";
import { textOfFile } from "../../collect.ts";
import { addRedirect, redirectTarget } from "../built-in/site.ts";
import type { SphinxExtension } from "../extension.ts";
import { filesBelow } from "../folder.ts";
import type { SphinxProject } from "../project.ts";
import { readExample } from "./example.ts";

interface Page {
  /** The document's. */
  name: string;
  summary: string;
  /** Those of its source. */
  words: Set<string>;
  /** Sphinx would run it. */
  hasOutput: boolean;
}

const HEADER = /^(?:GALLERY_HEADER|README)\.(?:rst|txt)$/i;

export const gallery: SphinxExtension = (project) => {
  const settings = project.configuration.raw.sphinx_gallery_conf;
  const sources = strings(at(settings, "examples_dirs") ?? "../examples");
  const targets = strings(at(settings, "gallery_dirs") ?? "auto_examples");
  const builder = new GalleryBuilder(project);
  for (const [index, target] of targets.entries())
    if (sources[index] !== undefined) builder.addGallery(sources[index], target);
  const unrun = builder.pages.filter(({ hasOutput }) => hasOutput).length;
  if (unrun > 0 && !/^(?:false|0)$/i.test(String(at(settings, "plot_gallery"))))
    project.warnOfSetting(
      `the gallery's examples are not run, so ${unrun} of them lack their output`,
      "handler-not-run",
    );
  return {
    directives: { minigallery: miniGallery(builder.pages), "image-sg": picture },
    afterReading() {
      for (const [name, index] of builder.timePages)
        if (!project.documents.has(name)) addRedirect(project, name, redirectTarget(project, ".", index));
    },
  };
};

class GalleryBuilder {
  readonly pages: Page[] = [];
  /** Where Sphinx tells how long the examples ran, with the index to which that address now leads. */
  readonly timePages = new Map<string, string>();
  private readonly project: SphinxProject;
  private readonly ignored: RegExp;
  private readonly run: RegExp;

  constructor(project: SphinxProject) {
    this.project = project;
    this.ignored = this.pattern("ignore_pattern", "__init__\\.py");
    this.run = this.pattern("filename_pattern", "/plot");
  }

  private pattern(setting: string, fallback: string): RegExp {
    const [written = fallback] = strings(at(this.project.configuration.raw.sphinx_gallery_conf, setting));
    try {
      return new RegExp(written);
    } catch {
      this.project.warnOfSetting(`cannot use the pattern '${written}' of '${setting}'`);
      return new RegExp(fallback);
    }
  }

  addGallery(source: string, target: string): void {
    const { project } = this;
    const { folder, boundary } = project.access;
    const top = resolve(folder, source);
    const name = relative(folder, resolve(folder, target)).replaceAll(sep, "/");
    const refusal = name.startsWith("..")
      ? "its pages would lie outside the documents' folder"
      : boundary.refusalOf(top);
    const files = refusal ? [] : filesBelow(project, top, (path) => path.split("/").length > 2);
    if (!files.some((path) => HEADER.test(path))) {
      const cause = refusal ?? "there is no README.rst or GALLERY_HEADER.rst in it";
      project.warnOfSetting(`the gallery '${source}' is left out, because ${cause}`);
      return;
    }
    const headers = files.filter((path) => HEADER.test(posix.basename(path)));
    const sections = [...new Set(headers.map((path) => posix.dirname(path)))].filter((each) => each !== ".");
    const sectionText = (section: string): string => {
      const isInSection = (path: string): boolean => posix.dirname(path) === section;
      const pages = files
        .filter(isInSection)
        .flatMap((path) => this.addExample(join(top, path), posix.join(name, path)));
      const index = posix.join(name, section, "index");
      this.timePages.set(posix.join(name, section, "sg_execution_times"), index);
      const header = this.textOf(join(top, headers.find(isInSection) ?? ""));
      return `${header}\n\n${listOf(pages)}\n\n${toctreeOf(pages.map((page) => page.name))}`;
    };
    const inner = sections.map((section) => {
      const text = sectionText(section);
      const path = posix.join(name, section);
      project.addDocument(`${path}/index`, `${labelOf(path)}\n\n${text}`);
      return `${path}/index`;
    });
    // The first page also lists the examples of each section, by the toctree that leads to them.
    const sectionList =
      inner.length === 0
        ? ""
        : `.. toctree::\n   :maxdepth: 2\n   :includehidden:\n   :titlesonly:\n\n${inner.map((each) => `   /${each}`).join("\n")}`;
    const index = posix.join(name, "index");
    project.addDocument(index, `:orphan:\n\n${sectionText(".")}\n\n${sectionList}`);
    if (!this.timePages.has("sg_execution_times")) this.timePages.set("sg_execution_times", index);
  }

  private textOf(file: string): string {
    return textOfFile(file, this.project.access, this.project.host.project.report) ?? "";
  }

  /** `path` is the one that its copy would have among the documents. */
  private addExample(file: string, path: string): Page[] {
    const { project } = this;
    if (!file.endsWith(".py") || this.ignored.test(`/${path}`)) return [];
    const source = this.textOf(file);
    const example = readExample(source);
    if (example === undefined) {
      const message = "an example needs a docstring with a title, so this one is left out";
      project.host.project.report({ file, line: 1, message, code: "bad-markup" });
      return [];
    }
    const original = `/${relative(project.access.folder, file).replaceAll(sep, "/")}`;
    const download = `:download:\`Download Python source code: ${posix.basename(path)} <${original}>\``;
    const name = path.slice(0, -".py".length);
    project.addDocument(name, [labelOf(path), example.text, labelOf(`download/${path}`), download].join("\n\n"));
    const page = {
      name,
      summary: example.summary,
      words: new Set(source.match(/\w+/g)),
      hasOutput: this.run.test(`/${path}`),
    };
    this.pages.push(page);
    return [page];
  }
}

function labelOf(path: string): string {
  return `.. _sphx_glr_${path.replaceAll("/", "_")}:`;
}

function listOf(pages: readonly Page[], hasSummaries = true): string {
  return pages
    .map(({ name, summary }) => `- :doc:\`/${name}\`${hasSummaries && summary ? `: ${summary}` : ""}`)
    .join("\n");
}

function toctreeOf(names: readonly string[]): string {
  return names.length === 0 ? "" : `.. toctree::\n   :hidden:\n\n${names.map((name) => `   /${name}`).join("\n")}`;
}

/** Lists the examples that are named, or whose source names an object and its package. */
function miniGallery(pages: readonly Page[]): Directive {
  return {
    argument: "optional",
    acceptsAnyOption: true,
    content: "optional",
    run(call) {
      const { argument, content, options, scope, line } = call;
      const names = [argument, ...content.map(({ text }) => text)].join(" ").split(/\s+/).filter(Boolean);
      const isMeant = ({ name, words }: Page, wanted: string): boolean =>
        wanted.endsWith(".py")
          ? posix.basename(wanted, ".py") === posix.basename(name)
          : words.has(firstPart(wanted)) && words.has(lastPart(wanted));
      const found = pages.filter((page) => names.some((wanted) => isMeant(page, wanted)));
      if (found.length === 0) return [];
      const heading = options["add-heading"];
      const rst = { ...scope, dialect: scope.document.host.dialects?.rst ?? scope.dialect };
      const lines = rst.dialect.splitLines(listOf(found, false)).map((each) => ({ ...each, number: line }));
      return [
        ...(heading === undefined
          ? []
          : inlineElement(call, "rubric", String(heading) || `Examples using ${names.join(", ")}`)),
        parseInto(element("container"), lines, rst),
      ];
    },
  };
}

/** Pages that an earlier run of Sphinx generated, and that were kept, show their figures with it. */
const picture: Directive = {
  argument: "required",
  acceptsAnyOption: true,
  run: ({ argument, options, line }) => [element("image", [], { uri: argument, alt: options.alt }, line)],
};
