/** Says once what a project uses that pyglass does not know. */
import { addTo } from "../../model/lists.ts";
import type { TreeDocument } from "../model.ts";
import { isKnownExtension } from "./extensions.ts";
import { type SphinxProject, timesMet } from "./project.ts";

export function reportUnknownExtensions(project: SphinxProject): void {
  for (const name of project.settings.extensions.filter((each) => !isKnownExtension(each)))
    project.warnOfSetting(`the extension '${name}' is not built in, and is not run`, "unknown-extension");
}

/** The events whose handlers change what pages say, with what is then shown. Others touch only the theme or the build. */
const WITHOUT_HANDLER = new Map(
  Object.entries({
    "autoapi-skip-member": "autoapi_options alone choose the members",
    "autodoc-skip-member": "the directives' options alone choose the members",
    "autodoc-process-docstring": "docstrings are shown as written",
    "autodoc-process-signature": "signatures are shown as written",
    "autodoc-before-process-signature": "signatures are shown as written",
    "autodoc-process-bases": "base classes are shown as written",
    "source-read": "documents are read as written",
    "include-read": "included files are read as written",
    "doctree-read": "its changes to documents are missing",
    "doctree-resolved": "its changes to documents are missing",
    "missing-reference": "the links that it would make are missing",
  }),
);

export function reportHandlers(project: SphinxProject): void {
  for (const event of project.configuration.declarations.events) {
    const outcome = WITHOUT_HANDLER.get(event);
    if (outcome !== undefined)
      project.warnOfSetting(`the handler of '${event}' is not run, so ${outcome}`, "handler-not-run");
  }
}

export function reportUnknownNames(project: SphinxProject): void {
  const uses = new Map<string, { document: TreeDocument; kind: string; line: number }[]>();
  for (const document of project.documents.values())
    for (const { kind, name, line } of document.unknownNames)
      addTo(uses, `${kind} '${name}'`, { document, kind, line });
  for (const [name, [first, ...others]] of uses) {
    if (first === undefined) continue;
    const { document, kind, line } = first;
    const outcome = kind === "role" ? "its words are kept" : "its body is shown as written";
    const message = `the ${name} is unknown (${timesMet(others.length + 1)}); ${outcome}. A --plugin can add it`;
    project.warn({ document, line, message, code: `unknown-${kind}`, type: `myst.${kind}_unknown` });
  }
}
