/** Remembers an interpreter's answer for as long as nothing that it depends on changes. */
import { dirname, join } from "node:path";
import { cacheFolder, readCached, writeCached } from "../../storage/cache-folder.ts";
import { isFolder, statOf } from "../../storage/disk.ts";
import { shimInputs } from "./executables.ts";
import {
  askInterpreter,
  INSTALLATION_VARIABLES,
  type Interpreter,
  isInterpreter,
  type Refusal,
} from "./interpreter.ts";

/** Raise it when the question or the entry's shape changes. */
const FORMAT = 2;
const VARIABLES = [...INSTALLATION_VARIABLES, "HOME", "APPDATA", "DEVELOPER_DIR", "NIX_PYTHONPATH"];

export function rememberedInterpreter(executable: string, cwd: string, env: NodeJS.ProcessEnv): Interpreter | Refusal {
  const shim = shimInputs(executable, cwd, env);
  const variables = [...VARIABLES, ...(shim?.variables ?? [])].map((name) => [name, env[name]]);
  const shimFiles = (shim?.files ?? []).map((path) => [path, stampOf(path)]).filter(([, stamp]) => stamp !== "");
  // The file's name leaves out the stamps, so that an edit replaces an entry rather than adding one.
  const situation = JSON.stringify([executable, variables, shimFiles.map(([path]) => path)]);
  const key = JSON.stringify([FORMAT, situation, shimFiles, programStamps(executable)]);
  const file = join(cacheFolder(env), "interpreters", `${hashOf(situation)}.json`);

  const entry = (readCached(file) ?? {}) as Record<string, unknown>;
  if (entry.key === key) {
    if (isInterpreter(entry.answer) && entry.state === stateOf(entry.answer)) return entry.answer;
    if (typeof entry.cause === "string") return { cause: entry.cause, isRepeatable: true };
  }
  const answer = askInterpreter(executable, cwd, env);
  if (!("cause" in answer)) writeCached(file, { key, answer, state: stateOf(answer) });
  // A shim refuses, slowly, for as long as the version that a project asks for is not installed.
  else if (shim && answer.isRepeatable) writeCached(file, { key, cause: answer.cause });
  return answer;
}

/** Installing a package changes none of this: site folders are listed anew on every run. */
function stateOf(interpreter: Interpreter): string {
  const folders = [...interpreter.standardPath, ...interpreter.possibleSiteFolders];
  return JSON.stringify([programStamps(interpreter.executable), folders.map(isFolder)]);
}

function programStamps(executable: string): string[] {
  const folder = dirname(executable);
  return [executable, join(folder, "pyvenv.cfg"), join(dirname(folder), "pyvenv.cfg")].map(stampOf);
}

export function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
}

/** FNV-1a, since loading node:crypto costs more than the whole look-up. A collision is only a miss. */
export function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16);
}
