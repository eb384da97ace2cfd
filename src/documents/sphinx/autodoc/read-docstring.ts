/** Parses a docstring as part of the document that shows it, so that they share labels, notes and substitutions. */

import { addSource } from "../../../includes/sources.ts";
import { type Element, element } from "../../../markup/doctree/node.ts";
import { parseWithOwnTitles } from "../../../markup/doctree/parse.ts";
import type { SphinxProject } from "../project.ts";
import { inContext, writtenAt } from "../python/context.ts";
import { withInfoFields } from "../python/info-fields.ts";
import type { OwnedDocstring } from "./docstrings.ts";
import type { Request } from "./document.ts";
import { keepNotesApart } from "./notes.ts";
import { readSections, usesNumpydoc } from "./sections.ts";
import { fullNameOf } from "./subject.ts";

/** Its faults are reported at its line of the Python file. */
export function readDocstring(
  project: SphinxProject,
  parent: Element,
  { owner, docstring: { text, line } }: OwnedDocstring,
  { subject, options, scope: outer }: Request,
): void {
  const { document } = outer;
  const rst = { ...outer, dialect: document.host.dialects?.rst ?? outer.dialect };
  const scope = subject.type === "module" ? rst : withInfoFields(rst);
  const { firstNumber } = addSource(project.current.sources, {
    file: owner.file ?? owner.name,
    text,
    line,
    options: {},
  });
  const start = parent.children.length;
  inContext(project, writtenAt(project, owner), () => {
    if (!readSections({ project, parent, scope, subject, options }, text, firstNumber))
      parseWithOwnTitles(parent, scope.dialect.splitLines(text, firstNumber), scope);
  });
  const parsed = element("container", parent.children.slice(start));
  keepNotesApart(document, parsed, fullNameOf(subject), usesNumpydoc(project));
}
