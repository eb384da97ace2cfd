/** Sphinx's Python domain. */

import type { SphinxExtension } from "../extension.ts";
import { pythonDirectives } from "./directives.ts";
import { addInventoryRows } from "./objects.ts";
import { pythonDomain } from "./references.ts";
import { pythonRoles } from "./roles.ts";

export const python: SphinxExtension = (project) => ({
  directives: pythonDirectives(project),
  roles: pythonRoles(project),
  domains: { py: pythonDomain(project) },
  afterReading: () => addInventoryRows(project),
});
