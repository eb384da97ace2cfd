/** Who called whom, from the files that `cProfile` and `profile` write. */

import { projectObjects } from "../../link/classes/hierarchy.ts";
import type { Linker } from "../../link/query/linker.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import { addTo } from "../../model/lists.ts";
import type { Routine } from "../../model/objects.ts";
import { type Marshalled, unmarshal } from "./marshal.ts";

export interface Call {
  caller: Routine;
  callee: Routine;
  count: number;
}

/** The calls that each documented function made or received. */
export type Calls = ReadonlyMap<Routine, readonly Call[]>;

/** `profiles` holds the content of each `pstats` file by its name. */
export function callsIn(linker: Linker, profiles: ReadonlyMap<string, Buffer>): Calls {
  const routineAt = routineFinder(linker);
  const calls = new Map<Routine, Call[]>();
  for (const [file, bytes] of profiles) {
    for (const [key, callers] of entriesOf(file, bytes)) {
      const callee = routineAt(key);
      for (const [callerKey, figures] of callers.map(listOf)) {
        const caller = routineAt(callerKey);
        if (caller === undefined || callee === undefined) continue;
        // `profile` records a count, and `cProfile` a tuple that starts with one.
        const count = Number(listOf(figures)[0] ?? figures) || 0;
        const known = calls.get(callee)?.find((call) => call.caller === caller && call.callee === callee);
        const call = known ?? { caller, callee, count: 0 };
        call.count += count;
        for (const end of known ? [] : new Set([caller, callee])) addTo(calls, end, call);
      }
    }
  }
  return calls;
}

function listOf(value: Marshalled | undefined): Marshalled[] {
  return Array.isArray(value) ? value : [];
}

function entriesOf(file: string, bytes: Buffer): [Marshalled | undefined, Marshalled[]][] {
  try {
    const entries = unmarshal(bytes);
    if (!Array.isArray(entries) || entries.some((entry) => listOf(listOf(entry)[1]).length !== 5))
      throw new RangeError("it holds no table of functions");
    return entries.map(listOf).map(([key, figures]) => [key, listOf(listOf(figures)[4])]);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new PyglassError(
      "usage",
      `${file} is not a pstats file: ${error.message}. Make one with 'python -m cProfile -o FILE script.py'.`,
    );
  }
}

/** The profile may come from another folder or machine, so only the end of a path is compared. */
function routineFinder(linker: Linker): (key: Marshalled | undefined) => Routine | undefined {
  const byPlace = new Map<string, Routine[]>();
  for (const object of projectObjects(linker)) {
    if (object.kind !== "function") continue;
    const place = `${object.firstLine} ${object.simpleName}`;
    addTo(byPlace, place, object);
  }
  return (key) => {
    const [file, line, name] = listOf(key);
    const path = `/${String(file).replaceAll("\\", "/")}`.replace(/(?:\/__init__)?\.py$/, "");
    return byPlace.get(`${line} ${name}`)?.find(({ module }) => path.endsWith(`/${module.name.replaceAll(".", "/")}`));
  };
}
