import type { Dialect } from "../dialect.ts";
import { EPYDOC_DIRECTIVES } from "../directives/epydoc.ts";
import { SPHINX_DIRECTIVES } from "../directives/sphinx.ts";
import { PYTHON_ROLES } from "../roles/python.ts";
import { SPHINX_ROLES } from "../roles/sphinx.ts";
import { DOCUTILS } from "./docutils.ts";

/** Docutils' syntax, with the roles and directives of Sphinx and epydoc. */
export const SPHINX: Dialect = {
  ...DOCUTILS,
  roles: new Map([...DOCUTILS.roles, ...Object.entries({ ...PYTHON_ROLES, ...SPHINX_ROLES })]),
  directives: new Map([...DOCUTILS.directives, ...Object.entries({ ...SPHINX_DIRECTIVES, ...EPYDOC_DIRECTIVES })]),
  isConfigurable: true,
};
