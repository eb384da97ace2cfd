import { pathToFileURL } from "node:url";
import { isPublicModule } from "../link/names/public-names.ts";
import { type ApiObject, firstPart } from "../model/objects.ts";
import type { LoadOptions, Project } from "../project/project.ts";
import { lookUp } from "./look-up.ts";
import { type PageSize, terminalPage } from "./terminal-page.ts";

export interface ShowOptions extends LoadOptions, PageSize {
  /** The columns to wrap prose to. Default: 80. */
  width?: number;
  /** Adds the escape codes for bold and colour. */
  colour?: boolean;
}

/** The manual page of a dotted name or a path. */
export function show(target: string, options: ShowOptions = {}): string {
  const { env = process.env } = options;
  const pages = lookUp(target, options, ({ project, name, object }) =>
    terminalPage(project.linker, object, name, { ...options, reference: referenceOf(project, object, env) }),
  );
  return pages.join("\n");
}

/** Packages whose submodules have a page each in the library reference. Those of the others share their package's. */
const PAGE_FOR_EACH =
  /^(?:collections|concurrent|curses|email|html|http|importlib|logging|tkinter|urllib|xml|xmlrpc)\.\w+$|^unittest\.mock$|^xml\.(?:dom\.\w+dom|sax\.handler|etree\.ElementTree)$/;

/** Where the library reference describes a module of the standard library. `PYTHONDOCS` is an address or a folder. */
function referenceOf({ environment }: Project, object: ApiObject, env: NodeJS.ProcessEnv): string | undefined {
  if (object.kind !== "module" || object.location.origin !== "stdlib" || !isPublicModule(object)) return undefined;
  const [major, minor] = environment.version;
  const base = env.PYTHONDOCS || `https://docs.python.org/${major}.${minor}/library`;
  const page = `${(PAGE_FOR_EACH.test(object.name) ? object.name : firstPart(object.name)).toLowerCase()}.html`;
  return `${(/^\w{2,}:\/\//.test(base) ? base : pathToFileURL(base).href).replace(/\/+$/, "")}/${page}`;
}
