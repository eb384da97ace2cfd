import { unaliased } from "../link/names/resolve.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { sourceToText } from "../render/text/document.ts";
import { lookUp } from "./look-up.ts";
import type { ShowOptions } from "./show.ts";

/** The lines that define a name, under a comment that says where they are. */
export function showSource(target: string, options: ShowOptions = {}): string {
  const listings = lookUp(target, options, ({ project, name, object: asked }) => {
    const actual = unaliased(project.linker, asked);
    const object = actual.kind === "external" ? asked : actual;
    const { file } = object;
    const isWritten =
      object.kind === "module"
        ? file === object.location.source || file === object.location.stub
        : object.line > 0 && (object.origin !== "interpreter" || file === object.module.location.source);
    const text = isWritten && file !== undefined ? project.files.textOf(file) : undefined;
    if (text === undefined) throw new PyglassError("not-found", `'${name}' has no Python source to show.`);
    const lines = text.replace(/\n$/, "").split("\n");
    const [first, last] = object.kind === "module" ? [1, lines.length] : [object.firstLine, object.lastLine];
    return sourceToText([`# ${file}:${first}`, ...lines.slice(first - 1, last)].join("\n"), options.colour ?? false);
  });
  return listings.join("\n");
}
