/** Prose about Python code: backquoted names are cross-references, and Sphinx's roles and directives work. */

import { guessedReference } from "../../directives/roles/python.ts";
import type { Directive } from "../../doctree/dialect.ts";
import { descendantsOf, element } from "../../doctree/node.ts";
import { STANDARD_TRANSFORMS } from "../../doctree/transforms/index.ts";
import type { Transform } from "../../doctree/transforms/transform.ts";
import type { RstDialect } from "../dialect.ts";
import { SPHINX } from "../dialects/sphinx.ts";

/** Sphinx's directive of that name, which also sets the current module for the references below it. */
function aboutModule(name: string): [string, Directive] {
  const shown = SPHINX.directives.get(name);
  const run: Directive["run"] = (call) => {
    const content = shown?.run(call) ?? [];
    return Array.isArray(content) ? [element("comment", [], { module: call.argument }), ...content] : content;
  };
  return [name, { argument: "required", acceptsAnyOption: true, content: "optional", run }];
}

const scopeReferences: Transform = ({ document }) => {
  let module: string | undefined;
  for (const { tag, attributes } of descendantsOf(document.root)) {
    if (tag === "comment" && typeof attributes.module === "string") module = attributes.module;
    else if (tag === "pending_xref" && module !== undefined) attributes.module = module;
  }
};

export const PYTHON = {
  ...SPHINX,
  defaultRole: guessedReference,
  directives: new Map([...SPHINX.directives, ...["currentmodule", "module", "automodule"].map(aboutModule)]),
  transforms: [scopeReferences, ...STANDARD_TRANSFORMS],
} satisfies RstDialect;
