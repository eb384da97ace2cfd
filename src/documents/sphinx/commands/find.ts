/** Follows the code that makes a command line, without running it. */
import { moduleNamed } from "../../../link/names/imports.ts";
import { ProjectFolder } from "../../../metadata/project-folder.ts";
import { Script } from "../../../metadata/script/script.ts";
import { attributeOf, callValue } from "../../../python/evaluate/calls.ts";
import { withinBudget } from "../../../python/evaluate/index.ts";
import { is, type Value } from "../../../python/evaluate/values.ts";
import { checkoutAround } from "../../../storage/boundary.ts";
import { FileTree } from "../../../storage/file-tree.ts";
import type { SphinxProject } from "../project.ts";
import { ARGPARSE_FUNCTIONS } from "./argparse-library.ts";
import { CLICK_FUNCTIONS } from "./click-library.ts";
import { type Command, commandOf } from "./model.ts";

/** `name` is a command or parser in the module, or a function that gives one. */
export function findCommand(
  { host, access, configuration }: SphinxProject,
  module: string,
  name: string,
): Command | undefined {
  const location = moduleNamed(host.project.linker, module)?.location;
  const project = new ProjectFolder(checkoutAround(access.folder), new FileTree(access.boundary));
  const script = new Script({
    project,
    folder: access.folder,
    roots: [...configuration.searchPath, location?.root ?? "."],
    runtime: host.project.environment,
    functions: {
      ...CLICK_FUNCTIONS,
      ...ARGPARSE_FUNCTIONS,
      // A default must not put a path of this machine on a page.
      "os.getcwd": () => ".",
      "gettext.gettext": (_, { positional }) => positional[0] ?? null,
    },
    followsImports: true,
  });
  const { evaluator } = script;
  const found = withinBudget(evaluator, () => {
    const value = name
      .split(".")
      .reduce<Value>((owner, part) => attributeOf(evaluator, owner, part), script.findModule(module) ?? null);
    return is(value, "object") && value.type === "function" ? callValue(evaluator, value, []) : value;
  });
  return commandOf(found);
}
