/** The gen-files plugin. Its scripts are followed by the evaluator, never run, to learn which pages they would write. */
import { posix, resolve, sep } from "node:path";
import { MAX_NESTING } from "../../../markup/tree.ts";
import { ProjectFolder } from "../../../metadata/project-folder.ts";
import { pathText } from "../../../metadata/script/files.ts";
import { quoted, Script } from "../../../metadata/script/script.ts";
import { attributeOf, callValue } from "../../../python/evaluate/calls.ts";
import { str } from "../../../python/evaluate/formatting.ts";
import {
  argumentsFor,
  asString,
  fail,
  is,
  itemsOf,
  type LibraryFunction,
  objectWith,
  type PythonObject,
  sequence,
  type Value,
} from "../../../python/evaluate/values.ts";
import { checkoutAround } from "../../../storage/boundary.ts";
import { ProjectFileError, strings } from "../../../storage/config-files.ts";
import { FileTree } from "../../../storage/file-tree.ts";
import type { DocsHost } from "../../docs.ts";
import { MARKDOWN_FILE } from "../folder.ts";
import { type MkDocsProject, warnOfSetting } from "../project.ts";

/** What the scripts write, by path below the `docs_dir`. */
interface Written {
  texts: Map<string, string>;
  editPaths: Map<string, string | undefined>;
}

export function addGeneratedPages(project: MkDocsProject, host: DocsHost): void {
  const written: Written = { texts: new Map(), editPaths: new Map() };
  for (const script of strings(project.plugins.get("gen-files")?.scripts)) {
    const problem = follow(project, host, resolve(project.folder, script), written);
    if (problem !== undefined)
      warnOfSetting(
        project,
        ["gen-files", script],
        `pages may be missing, since '${script}' is not run: ${problem}`,
        "computed-setting",
      );
  }
  for (const [path, text] of written.texts) {
    if (MARKDOWN_FILE.test(path)) project.pages.set(path, { text, editPath: written.editPaths.get(path) });
    else project.generatedTexts.set(path, text);
  }
}

/** Gives the first thing that could not be followed, if there is one. */
function follow(project: MkDocsProject, host: DocsHost, file: string, written: Written): string | undefined {
  const checkout = new ProjectFolder(checkoutAround(project.folder), new FileTree(project.access.boundary));
  let unfollowed: string | undefined;
  const script = new Script({
    project: checkout,
    folder: project.folder,
    roots: ["src", "."],
    runtime: host.project.environment,
    functions: genFilesFunctions(written),
    onUnfollowed: (code) => {
      unfollowed ??= code;
    },
  });
  try {
    const { stop } = script.run(file, checkout.text(file), { __name__: "<run_path>" });
    const code = unfollowed ?? stop?.code;
    return code === undefined ? undefined : `only running it would tell what '${quoted(code)}' does`;
  } catch (error) {
    if (!(error instanceof ProjectFileError)) throw error;
    return error.problem;
  }
}

function genFilesFunctions({ texts, editPaths }: Written): Record<string, LibraryFunction> {
  const pathOf = (value: Value | undefined): string => posix.normalize(pathText(value).replaceAll(sep, "/"));
  return {
    "mkdocs_gen_files.open"(evaluator, given) {
      const [name, mode = "r"] = argumentsFor(given, "name mode encoding");
      const path = pathOf(name);
      if (!/^[wa]t?$/.test(asString(mode)) || /^(?:\/|\.\.\/)|[\\:]/.test(path)) fail();
      if (asString(mode).startsWith("w")) texts.set(path, "");
      const append = (text: Value | undefined): null => {
        const whole = (texts.get(path) ?? "") + asString(text);
        evaluator.spendOn(whole);
        texts.set(path, whole);
        return null;
      };
      return objectWith("file", {
        write: ({ positional }) => append(positional[0]),
        writelines: ({ positional }) => append(itemsOf(positional[0]).map(asString).join("")),
        close: () => null,
      });
    },
    "mkdocs_gen_files.set_edit_path"(_, { positional: [name, edited] }) {
      editPaths.set(pathOf(name), edited === null ? undefined : pathOf(edited));
      return null;
    },
    "mkdocs_gen_files.Nav": navObject,
    "mkdocs_gen_files.nav.Nav": navObject,
    print(evaluator, { positional, keywords }) {
      const [file, separator = " ", end = "\n"] = ["file", "sep", "end"].map((name) => keywords.get(name));
      if (file === undefined || is(file, "external")) return null;
      const text = positional.map((value) => str(evaluator, value)).join(asString(separator)) + asString(end);
      return callValue(evaluator, attributeOf(evaluator, file, "write"), [text]);
    },
  };
}

/** `nav[titles] = path` adds a page, and `build_literate_nav()` gives them all as a Markdown list. */
function navObject(): PythonObject {
  interface Node {
    path?: string;
    children: Map<string, Node>;
  }
  const root: Node = { children: new Map() };
  const linesOf = ({ children }: Node, indent: string): string[] =>
    [...children].flatMap(([title, node]) => {
      const label = title.replace(/[_*[\]]/g, "\\$&");
      return [
        `${indent}* ${node.path === undefined ? label : `[${label}](<${node.path}>)`}\n`,
        ...linesOf(node, `${indent}    `),
      ];
    });
  const setItem = (key: Value, value: Value): void => {
    let node = root;
    for (const title of typeof key === "string" ? [key] : itemsOf(key).slice(0, MAX_NESTING).map(asString)) {
      const child = node.children.get(title) ?? { children: new Map() };
      node.children.set(title, child);
      node = child;
    }
    node.path = pathText(value).replaceAll(sep, "/");
  };
  return { ...objectWith("Nav", { build_literate_nav: () => sequence("list", linesOf(root, "")) }), setItem };
}
