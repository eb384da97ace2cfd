/** Renders AutoAPI's templates, which see each item as an object with AutoAPI's documented attributes. */
import { posix } from "node:path";
import { fromPlainData, sequence, type Value } from "../../../python/evaluate/values.ts";
import type { SphinxProject } from "../project.ts";
import { Templates, type TemplateVariables } from "../templates/index.ts";
import { reportTemplateError, templateLoader } from "../templates/loader.ts";
import { TemplateError } from "../templates/tokens.ts";
import { callable, listOf } from "../templates/values.ts";
import { ATTRIBUTES, typeOf } from "./attributes.ts";
import { DEFAULT_TEMPLATES } from "./default-templates.ts";
import type { Item } from "./items.ts";

/** Each level of `autoapi_own_page_level` includes those before it. */
const PAGE_LEVELS = ["package", "module", "exception", "class", "function", "method", "property", "data", "attribute"];

export class Pages {
  readonly #project: SphinxProject;
  readonly #pageTypes: string[];
  readonly #shared: TemplateVariables;
  #templates: Templates;

  constructor(project: SphinxProject) {
    const { autoapi_own_page_level: level, autoapi_template_dir: folder, autoapi_options: options } = project.settings;
    this.#project = project;
    this.#pageTypes = PAGE_LEVELS.slice(0, PAGE_LEVELS.indexOf(level) + 1);
    this.#templates = this.#templatesIn(folder === null ? [] : [folder]);
    this.#shared = {
      autoapi_options: fromPlainData(options),
      own_page_types: fromPlainData(this.#pageTypes),
      include_summaries: options.includes("show-module-summary"),
      sphinx_version: sequence("tuple", [9, 0, 0]),
    };
  }

  /** Adds the pages of the modules, and of what has its own. Tells whether there were any. */
  addAll(modules: readonly Item[]): boolean {
    const { autoapi_root: root, autoapi_add_toctree_entry: hasIndex } = this.#project.settings;
    const withOwnPages = (items: readonly Item[]): Item[] =>
      items.flatMap((item) =>
        item.isShown && this.#pageTypes.includes(typeOf(item)) ? [item, ...withOwnPages(item.children())] : [],
      );
    const items = withOwnPages(modules);
    for (const item of items) this.#add(this.#nameOf(item), item.id, () => this.#render(item, { is_own_page: true }));
    const pages = listOf(items.map((item) => this.#objectOf(item)));
    if (hasIndex && items.length > 0)
      this.#add(posix.join(root, "index"), "index", () => this.#templates.render(["index.rst"], { pages }));
    return items.length > 0;
  }

  #templatesIn(folders: string[]): Templates {
    return new Templates(templateLoader(this.#project, folders, DEFAULT_TEMPLATES), {
      trimBlocks: true,
      lstripBlocks: true,
    });
  }

  /** Pages that an earlier build kept in the tree are replaced. After a fault, the project's templates are not used again. */
  #add(name: string, title: string, render: () => string | TemplateError): void {
    let text = render();
    if (text instanceof TemplateError) {
      reportTemplateError(this.#project, text, title);
      this.#templates = this.#templatesIn([]);
      text = render();
    }
    if (typeof text === "string" && text.trim() !== "") this.#project.sources.set(name, { path: `${name}.rst`, text });
  }

  #render(item: Item, variables: TemplateVariables): string | TemplateError {
    return this.#templates.render([`python/${typeOf(item)}.rst`], {
      ...this.#shared,
      obj: this.#objectOf(item),
      ...variables,
    });
  }

  #nameOf({ subject: { module, qualifiedName } }: Item): string {
    const file = qualifiedName === "index" ? ".index" : qualifiedName || "index";
    return posix.join(this.#project.settings.autoapi_root, ...module.split("."), file);
  }

  #objectOf(item: Item): Value {
    return { kind: "object", type: item.type, text: item.id, attribute: (name) => this.#attributeOf(item, name) };
  }

  #attributeOf(item: Item, name: string): Value | undefined {
    const objects = (items: readonly Item[], type?: string): Value =>
      listOf(items.filter((each) => type === undefined || typeOf(each) === type).map((each) => this.#objectOf(each)));
    const rendered = (variables: TemplateVariables): string => {
      const text = this.#render(item, variables);
      if (text instanceof TemplateError) throw text;
      return text;
    };
    const isCode = item.subject.target.kind === "function" || item.subject.target.kind === "property";
    if (name === "render") return callable(({ keywords }) => rendered(Object.fromEntries(keywords)));
    if (name === "rendered") return rendered({});
    if (name === "include_path") return `/${this.#nameOf(item)}`;
    if (name === "children") return objects(item.children());
    if (name === "submodules" || name === "subpackages") return objects(item.submodules, name.slice(3, -1));
    const type = CHILDREN_OF_TYPE.get(name);
    if (type !== undefined && !isCode) return objects(item.children(), type);
    if (name === "is_type_alias") return callable(() => item.type === "type");
    const value = ATTRIBUTES.get(name)?.(item, this.#project);
    return value === undefined ? undefined : fromPlainData(value);
  }
}

const CHILDREN_OF_TYPE = new Map(
  Object.entries({
    functions: "function",
    classes: "class",
    methods: "method",
    properties: "property",
    attributes: "attribute",
  }),
);
