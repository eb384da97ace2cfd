/** Every built-in directive and role by name. reST and Markdown both look names up here. */

import type { Dialect, Directive, Role } from "../doctree/dialect.ts";
import { BODY_DIRECTIVES } from "./body.ts";
import { CODE_DIRECTIVES } from "./code.ts";
import { DESIGN_DIRECTIVES } from "./design.ts";
import { DIAGRAM_DIRECTIVES } from "./diagrams.ts";
import { DOCUMENT_DIRECTIVES } from "./document.ts";
import { EPYDOC_DIRECTIVES } from "./epydoc.ts";
import { IMAGE_DIRECTIVES } from "./images.ts";
import { ROLE_DIRECTIVES } from "./role-definitions.ts";
import { DESIGN_ROLES } from "./roles/design.ts";
import { PYTHON_ROLES } from "./roles/python.ts";
import { SPHINX_ROLES } from "./roles/sphinx.ts";
import { STANDARD_ROLES, titleReference } from "./roles/standard.ts";
import { SPHINX_DIRECTIVES } from "./sphinx.ts";
import { SPHINX_BODY_DIRECTIVES } from "./sphinx-body.ts";
import { SUBSTITUTION_DIRECTIVES } from "./substitutions.ts";
import { TABLE_DIRECTIVES } from "./tables.ts";
import { TAB_DIRECTIVES } from "./tabs.ts";

export type Registry = Pick<Dialect, "directives" | "roles" | "defaultRole" | "isConfigurable">;

/** By name, in lower case. */
export interface Extension {
  directives?: Record<string, Directive>;
  roles?: Record<string, Role>;
}

/** A copy of a registry or dialect that knows more names, or gives old ones a new meaning. */
export function extended<Base extends Registry>(base: Base, { directives = {}, roles = {} }: Extension): Base {
  return {
    ...base,
    directives: new Map([...base.directives, ...Object.entries(directives)]),
    roles: new Map([...base.roles, ...Object.entries(roles)]),
  };
}

export const DOCUTILS_REGISTRY: Registry = {
  directives: new Map(
    Object.entries({
      ...BODY_DIRECTIVES,
      ...DOCUMENT_DIRECTIVES,
      ...IMAGE_DIRECTIVES,
      ...ROLE_DIRECTIVES,
      ...SUBSTITUTION_DIRECTIVES,
      ...TABLE_DIRECTIVES,
    }),
  ),
  roles: new Map(Object.entries(STANDARD_ROLES)),
  defaultRole: titleReference,
  isConfigurable: false,
};

/** Adds the names of Sphinx, of its usual extensions and of epydoc. */
export const SPHINX_REGISTRY: Registry = extended(
  { ...DOCUTILS_REGISTRY, isConfigurable: true },
  {
    directives: {
      ...SPHINX_DIRECTIVES,
      ...SPHINX_BODY_DIRECTIVES,
      ...CODE_DIRECTIVES,
      ...DESIGN_DIRECTIVES,
      ...TAB_DIRECTIVES,
      ...DIAGRAM_DIRECTIVES,
      ...EPYDOC_DIRECTIVES,
    },
    roles: { ...PYTHON_ROLES, ...SPHINX_ROLES, ...DESIGN_ROLES },
  },
);
