/** `sphinx.ext.inheritance_diagram`, whose names may be relative to the current module. */

import { inheritanceDiagram } from "../../../markup/directives/diagrams.ts";
import type { Directive } from "../../../markup/doctree/dialect.ts";
import type { SphinxExtension } from "../extension.ts";
import { MODULE } from "../python/context.ts";

export const inheritance: SphinxExtension = (project) => {
  const run: Directive["run"] = (call) => {
    const module = project.current.context[MODULE];
    return inheritanceDiagram.run(module ? { ...call, options: { ...call.options, module } } : call);
  };
  return { directives: { "inheritance-diagram": { ...inheritanceDiagram, run } } };
};
