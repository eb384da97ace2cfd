/** Says once what a project uses that pyglass does not know. */
import { addTo } from "../../model/lists.ts";
import type { TreeDocument } from "../model.ts";
import { isKnownExtension } from "./extensions.ts";
import type { SphinxProject } from "./project.ts";

export function reportUnknownExtensions(project: SphinxProject): void {
  for (const name of project.settings.extensions.filter((each) => !isKnownExtension(each)))
    project.warnOfSetting(`the extension '${name}' is not built in, and is not run`, "unknown-extension");
}

export function reportUnknownNames(project: SphinxProject): void {
  const uses = new Map<string, { document: TreeDocument; kind: string; line: number }[]>();
  for (const document of project.documents.values())
    for (const { kind, name, line } of document.unknownNames)
      addTo(uses, `${kind} '${name}'`, { document, kind, line });
  for (const [name, [first, ...others]] of uses) {
    if (first === undefined) continue;
    const { document, kind, line } = first;
    const often = others.length === 0 ? "once" : `${others.length + 1} times, first here`;
    const outcome = kind === "role" ? "its words are kept" : "its body is shown as written";
    const message = `the ${name} is unknown (met ${often}); ${outcome}. A --plugin can add it`;
    project.warn({ document, line, message, code: `unknown-${kind}`, type: `myst.${kind}_unknown` });
  }
}
