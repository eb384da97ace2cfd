import { objectNamed } from "../link/references/document-names.ts";
import type { LinkResolver } from "../markup/public-tree.ts";
import { NO_SOURCES, ReferenceRouter } from "../pages/routers/reference.ts";
import { type LoadOptions, openProject } from "../project/project.ts";

/** Addresses in the site that `pyglass build` makes of these targets, which is at `base`. */
export function apiLinks(targets: readonly string[], options: LoadOptions, base = ""): LinkResolver {
  const project = openProject(targets, { ...options, onDiagnostic: undefined });
  const router = new ReferenceRouter(project.linker, {}, NO_SOURCES);
  const prefix = base === "" || base.endsWith("/") ? base : `${base}/`;
  return (reference) => {
    const target = objectNamed(project.linker, reference);
    const address = target && router.linkTo(target);
    return address === undefined || /^https?:/.test(address) ? address : prefix + address;
  };
}
