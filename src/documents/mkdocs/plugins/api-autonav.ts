/** The api-autonav plugin: a page for each module, under one section of the menu. */
import { basename, posix, relative, resolve, sep } from "node:path";
import { findModule, submodulesOf } from "../../../link/names/modules.ts";
import type { Linker } from "../../../link/query/linker.ts";
import { isWithin, type Module } from "../../../model/objects.ts";
import { entriesOf, strings } from "../../../storage/config-files.ts";
import type { NavigationEntry } from "../../model.ts";
import { namePattern } from "../name-pattern.ts";
import { type MkDocsProject, warnOfSetting } from "../project.ts";
import { tableOf, textIn } from "../settings-file.ts";

/** Gives the section of the menu. */
export function addReferencePages(project: MkDocsProject, linker: Linker): NavigationEntry | undefined {
  const settings = project.plugins.get("api-autonav");
  if (settings === undefined) return undefined;
  const root = posix.join("/", textIn(settings.api_root_uri) ?? "reference");
  const isExcluded = ({ name, simpleName }: Module): boolean =>
    (settings.exclude_private !== false && simpleName.startsWith("_")) ||
    strings(settings.exclude).some((each) =>
      each.startsWith("re:") ? startsWithMatch(name, each.slice(3)) : isWithin(name, each),
    );

  const entriesFor = (module: Module): NavigationEntry[] => {
    const { name, location } = module;
    if (isExcluded(module) || location.source === undefined) return [];
    const path = posix.join(root, ...name.split(".")).slice(1) + (location.isPackage ? "/index.md" : ".md");
    const own = entriesOf(settings.module_options).filter(([pattern]) => startsWithMatch(name, pattern));
    const options = Object.assign(
      { heading_level: 1, show_root_heading: true },
      ...own.map(([, each]) => tableOf(each)),
    );
    const editPath = relative(project.access.folder, location.source).replaceAll(sep, "/");
    project.pages.set(path, { text: `::: ${name}\n    options: ${JSON.stringify(options)}\n`, editPath });
    const title = settings.show_full_namespace === true ? name : module.simpleName;
    return [{ path, title, children: submodulesOf(linker, module).flatMap(entriesFor) }];
  };

  const children = strings(settings.modules).flatMap((path) => {
    const module = findModule(linker, basename(resolve(project.folder, path), ".py"));
    if (module === undefined) warnOfSetting(project, ["api-autonav", path], `there is no module in '${path}'`);
    return module === undefined ? [] : entriesFor(module);
  });
  return { title: textIn(settings.nav_section_title) ?? "API Reference", children };
}

function startsWithMatch(name: string, pattern: string): boolean {
  try {
    return namePattern(`^(?:${pattern})`)(name);
  } catch {
    return name === pattern;
  }
}

/** The section takes the place of an entry with its title, or else goes last. */
export function withReference(
  navigation: NavigationEntry[],
  reference: NavigationEntry | undefined,
): NavigationEntry[] {
  if (reference === undefined) return navigation;
  const at = navigation.findIndex(({ title }) => title === reference.title);
  return at < 0 ? [...navigation, reference] : navigation.with(at, reference);
}
