/** A config file may have come with a checkout, so the paths in it must stay within that checkout. */
import { dirname, resolve } from "node:path";
import type { Report } from "../model/diagnostic.ts";
import { checkoutBoundary, gitTopAround, OUTSIDE_CHECKOUT, projectAround } from "../storage/boundary.ts";
import { statOf } from "../storage/disk.ts";
import { expandWildcards } from "../storage/wildcards.ts";
import type { EpydocSettings, SettingOrigin } from "./settings.ts";

/** Takes each path that leads outside out of the settings, with a warning. */
export function dropOutsidePaths(settings: EpydocSettings, cwd: string, report: Report): void {
  const { values } = settings;
  const isAllowed = (path: string, origin: SettingOrigin): boolean => {
    const isFlag = origin.line === 0;
    if (isFlag) return true;
    const folder = dirname(resolve(cwd, origin.file));
    const checkout = gitTopAround(folder) ?? projectAround(folder) ?? cwd;
    const refusal = checkoutBoundary(checkout, { cwd, allowPath: values["allow-path"] }).refusalOf(resolve(cwd, path));
    if (refusal !== undefined)
      report({ ...origin, message: `'${path}' is ignored: ${refusal}`, code: OUTSIDE_CHECKOUT });
    return refusal === undefined;
  };
  /** Such as a module's name, or that of a built-in style sheet. */
  const isMereName = (text: string): boolean => !/[/\\]/.test(text) && statOf(resolve(cwd, text)) === undefined;

  for (const key of ["target", "help", "css"] as const) {
    const path = values[key];
    if (path === undefined || (key === "css" && isMereName(path))) continue;
    if (!isAllowed(path, settings.originOf(key))) values[key] = undefined;
  }
  values.modules &&= values.modules.flatMap((item) => {
    const paths = expandWildcards(item, cwd);
    return paths.filter((path) => isMereName(path) || isAllowed(path, settings.originOf("modules", item)));
  });
  values.pstat &&= values.pstat.filter((item) => isAllowed(item, settings.originOf("pstat", item)));
  values["external-api-file"] &&= values["external-api-file"].filter((item) =>
    isAllowed(item.slice(item.indexOf(":") + 1), settings.originOf("external-api-file", item)),
  );
}
