import { SPHINX_REGISTRY } from "../../directives/registry.ts";
import type { RstDialect } from "../dialect.ts";
import { DOCUTILS } from "./docutils.ts";

/** Docutils' syntax, with the roles and directives of Sphinx and epydoc. */
export const SPHINX: RstDialect = { ...DOCUTILS, ...SPHINX_REGISTRY };
