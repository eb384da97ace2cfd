/**
 * Jinja templates, interpreted on the values of the Python evaluator. A template is untrusted: it reaches only the
 * values and templates that it is given, and has a budget of steps and size.
 */
import { DEFAULT_BUDGET, Evaluator, newScope } from "../../../python/evaluate/evaluator.ts";
import { dict, type Value } from "../../../python/evaluate/values.ts";
import { asTemplateError, runTemplate, type Template } from "./statements.ts";
import { parseTemplate } from "./syntax.ts";
import { TemplateError, type WhitespaceOptions } from "./tokens.ts";
import { callable } from "./values.ts";

export type TemplateVariables = Record<string, Value>;

/** Gives the text of the template with this name, if there is one. */
export type TemplateLoader = (name: string) => { text: string; file: string } | undefined;

const BUDGET = { ...DEFAULT_BUDGET, steps: 1_000_000, depth: 200 };

const GLOBALS: TemplateVariables = {
  range: { kind: "external", name: "range" },
  dict: { kind: "external", name: "dict" },
  namespace: callable(({ keywords }) => ({ kind: "object", type: "namespace", names: dict(keywords) })),
  // Sphinx's function for translating.
  _: callable(({ positional }) => positional[0] ?? ""),
};

/** Each template is parsed once. */
export class Templates {
  readonly #loader: TemplateLoader;
  readonly #options: WhitespaceOptions;
  readonly #parsed = new Map<string, Template | undefined>();
  /** A template that renders another through one of its variables shares its budget with it. */
  #running: Evaluator | undefined;

  constructor(loader: TemplateLoader = () => undefined, options: WhitespaceOptions = {}) {
    this.#loader = loader;
    this.#options = options;
  }

  /** Renders the first of the templates that exists. */
  render(names: readonly string[], variables: TemplateVariables): string | TemplateError {
    return this.#run(variables, () => {
      for (const name of names) {
        const template = this.#load(name);
        if (template !== undefined) return template;
      }
      throw new TemplateError(`there is no template '${names[0]}'`);
    });
  }

  renderText(text: string, variables: TemplateVariables): string | TemplateError {
    return this.#run(variables, () => ({ ...parseTemplate(text, this.#options), file: undefined }));
  }

  #run(variables: TemplateVariables, template: () => Template): string | TemplateError {
    const outer = this.#running;
    const evaluator = outer ?? new Evaluator({ runtime: { version: [3, 13, 0], platform: "linux" } }, BUDGET);
    this.#running = evaluator;
    const scope = newScope("module", undefined, Object.entries({ ...GLOBALS, ...variables }));
    try {
      return runTemplate({ evaluator, load: (name) => this.#load(name) }, template(), scope);
    } catch (thrown) {
      return asTemplateError(thrown);
    } finally {
      this.#running = outer;
    }
  }

  #load(name: string): Template | undefined {
    if (this.#parsed.has(name)) return this.#parsed.get(name);
    const source = this.#loader(name);
    try {
      this.#parsed.set(name, source && { ...parseTemplate(source.text, this.#options), file: source.file });
    } catch (error) {
      if (error instanceof TemplateError) error.file = source?.file;
      throw error;
    }
    return this.#parsed.get(name);
  }
}
