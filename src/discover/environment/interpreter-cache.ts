/** Remembers an interpreter's answer for as long as nothing that it depends on changes. */
import { dirname, join } from "node:path";
import { hashOf, readCached, writeCached } from "../../storage/cache-entry.ts";
import { cacheFolder } from "../../storage/cache-folder.ts";
import { isFolder } from "../../storage/disk.ts";
import { stampOf } from "../../storage/stamp.ts";
import { shimInputs } from "./executables.ts";
import {
  askInterpreter,
  INSTALLATION_VARIABLES,
  type Interpreter,
  type InterpreterFailure,
  isInterpreter,
} from "./interpreter.ts";

/** Raise it when the question or the entry's shape changes. */
const FORMAT = 2;
const VARIABLES = [...INSTALLATION_VARIABLES, "HOME", "APPDATA", "DEVELOPER_DIR", "NIX_PYTHONPATH"];

export function rememberedInterpreter(
  executable: string,
  cwd: string,
  env: NodeJS.ProcessEnv,
): Interpreter | InterpreterFailure {
  const shim = shimInputs(executable, cwd, env);
  const variables = [...VARIABLES, ...(shim?.variables ?? [])].map((name) => [name, env[name]]);
  const shimFiles = (shim?.files ?? []).map((path) => [path, stampOf(path)]).filter(([, stamp]) => stamp !== "");
  // The file's name leaves out the stamps, so that an edit replaces an entry rather than adding one.
  const identity = JSON.stringify([executable, variables, shimFiles.map(([path]) => path)]);
  const entry = {
    file: join(cacheFolder(env), "interpreters", hashOf(identity)),
    key: [FORMAT, identity, shimFiles, programStamps(executable)],
  };

  const known = (readCached(entry) ?? {}) as Record<string, unknown>;
  if (isInterpreter(known.answer) && known.state === stateOf(known.answer)) return known.answer;
  if (typeof known.cause === "string") return { cause: known.cause, isRepeatable: true };
  const answer = askInterpreter(executable, cwd, env);
  if (!("cause" in answer)) writeCached(entry, { answer, state: stateOf(answer) });
  // A shim fails, slowly, for as long as the version that a project asks for is not installed.
  else if (shim && answer.isRepeatable) writeCached(entry, { cause: answer.cause });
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
