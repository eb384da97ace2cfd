/** Finds templates in a project's folders, and then among pyglass's own. */
import { dirname, join, resolve } from "node:path";
import { isFile } from "../../../storage/disk.ts";
import { textOfFile } from "../../collect.ts";
import type { SphinxProject } from "../project.ts";
import type { TemplateLoader } from "./index.ts";
import type { TemplateError } from "./tokens.ts";

/** As in Sphinx, a name that starts with `!` passes over the project's folders. */
export function templateLoader(
  project: SphinxProject,
  folders: readonly string[],
  builtIn: Record<string, string>,
): TemplateLoader {
  return (written) => {
    const name = written.replace(/^!/, "");
    // This keeps out hidden files, and any path that leaves the folder.
    const steps = name.split(/[\\/]/).filter((step) => step !== "." && step !== "");
    if (steps.some((step) => step.startsWith("."))) return undefined;
    for (const folder of written === name ? folders : []) {
      const file = join(resolve(dirname(project.configuration.file), folder), ...steps);
      const text = isFile(file) ? textOfFile(file, project.access, project.host.project.report) : undefined;
      if (text !== undefined) return { text, file };
    }
    return Object.hasOwn(builtIn, name) ? { text: builtIn[name] ?? "", file: `!${name}` } : undefined;
  };
}

export function reportTemplateError(
  project: SphinxProject,
  { file, line, message }: TemplateError,
  name: string,
): void {
  const place =
    file === undefined || file.startsWith("!") ? { file: project.configuration.file, line: 0 } : { file, line };
  project.host.project.report({
    ...place,
    message: `${message}; '${name}' gets the default template`,
    code: "bad-markup",
  });
}
