import { entryPointGroups } from "../../metadata/pyproject.ts";
import type { Settings } from "../../metadata/settings.ts";

export interface EntryPoint {
  group: string;
  name: string;
  /** `module:object`, perhaps with `[extras]`. */
  target: string;
}

const TARGET = /^[\p{ID_Continue}.]+(\s*:\s*[\p{ID_Continue}.]+)?(\s*\[[\w\s.,-]*\])?$/u;

export function isCommand({ group }: EntryPoint): boolean {
  return group === "console_scripts" || group === "gui_scripts";
}

export function entryPointsOf(settings: Settings): EntryPoint[] {
  const value = settings.get("entry_points");
  const groups = typeof value === "string" ? entryPointGroups(value) : settings.table("entry_points");
  const fault = (problem: string): Error => settings.fault("entry_points", problem);
  if (typeof value === "string" && !/^(\[|$)/.test(settings.lines("entry_points")[0] ?? ""))
    throw fault("must begin with a [group]");
  const seen = new Set<string>();
  return groups.flatMap(([group, lines]) =>
    settings.lines("entry_points", lines).map((line) => {
      const equals = line.indexOf("=");
      const point = { group, name: line.slice(0, equals).trim(), target: line.slice(equals + 1).trim() };
      if (/[\]\n]/.test(group)) throw fault(`has the invalid group '${group}'`);
      if (equals < 1 || line.startsWith("[") || !TARGET.test(point.target))
        throw fault(`holds '${line}', where 'name = module:object' is expected`);
      if (isCommand(point) && (!point.target.includes(":") || /[/\\]|^\.\.?$/.test(point.name))) {
        throw fault(`holds '${line}', but a command needs a plain name and a 'module:function'`);
      }
      if (seen.has(`${group} ${point.name}`)) throw fault(`names '${point.name}' twice in '${group}'`);
      seen.add(`${group} ${point.name}`);
      return point;
    }),
  );
}

export function formatEntryPoints(points: readonly EntryPoint[]): string {
  const linesOf = (wanted: string): string[] =>
    points.filter(({ group }) => group === wanted).map(({ name, target }) => `${name} = ${target}\n`);
  const groups = [...new Set(points.map(({ group }) => group))].sort();
  return groups.map((group) => `[${group}]\n${linesOf(group).sort().join("")}`).join("\n");
}
