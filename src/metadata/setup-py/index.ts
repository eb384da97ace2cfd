/** Reads setup.py without running it, by following the simple code that such scripts are made of. */
import { join, relative } from "node:path";
import type { Runtime } from "../../model/location.ts";
import { SourceLines } from "../../python/source-lines.ts";
import { ProjectFileError } from "../../storage/config-files.ts";
import type { ProjectFolder } from "../project-folder.ts";
import { lineOfKey, type Settings } from "../settings.ts";
import { OutOfSteps } from "./patterns.ts";
import { ScriptReader, SetupCalled } from "./reader.ts";
import { isThing, NotStatic, plain } from "./values.ts";

const LONGEST_QUOTE = 60;

/** Adds the keywords of its `setup()` call to the settings, and a problem for each that is computed. */
export function readSetupPy(project: ProjectFolder, runtime: Runtime, settings: Settings): void {
  const file = join(project.path, "setup.py");
  const source = new SourceLines(project.text("setup.py"));
  const [error] = source.errors;
  if (error) throw new ProjectFileError({ file, line: error.line }, error.message);
  const reader = new ScriptReader(project, runtime, ".");
  let call: SetupCalled | undefined;
  try {
    reader.runMain(source, file);
  } catch (outcome) {
    if (outcome instanceof SetupCalled) call = outcome;
    else if (outcome instanceof OutOfSteps) reader.firstDoubt = { line: reader.current?.line ?? 0, text: "" };
    else throw outcome;
  }
  for (const [key, value] of call?.keywords ?? []) {
    const place = { file, line: lineOfKey(source.text, key, reader.current?.start) || (reader.current?.line ?? 0) };
    try {
      settings.set(key === "licence" ? "license" : key, plain(value), place);
    } catch (fault) {
      if (!(fault instanceof NotStatic)) throw fault;
      const how = isThing(value, "computed") ? ` (${quote(value.text)})` : "";
      settings.problems.push({ ...place, key, kind: "computed", message: `'${key}' is computed${how}` });
    }
  }
  if (reader.firstDoubt) {
    const { line, text } = reader.firstDoubt;
    const message = text === "" ? "this takes too long to follow" : `cannot tell what '${quote(text)}' does`;
    settings.problems.push({ file, line, kind: "computed", message });
  } else if (call === undefined) {
    settings.problems.push({ file, line: 0, kind: "computed", message: "found no call of setup()" });
  }
}

function quote(code: string): string {
  const line = code.replace(/\s+/g, " ");
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
}

/** The value of a module's variable, if its source tells. `root` and `file` are relative to the project. */
export function readAttribute(
  project: ProjectFolder,
  runtime: Runtime,
  root: string,
  file: string,
  name: string,
): unknown {
  const module = relative(root, file)
    .replace(/([/\\]__init__)?\.py$/, "")
    .replace(/[/\\]/g, ".");
  try {
    return plain(new ScriptReader(project, runtime, root).memberOf({ kind: "module", name: module, file }, name));
  } catch (fault) {
    if (fault instanceof NotStatic || fault instanceof OutOfSteps || fault instanceof SetupCalled) return undefined;
    throw fault;
  }
}

export function readDocstring(project: ProjectFolder, file: string): string | undefined {
  return new SourceLines(project.text(file)).docstringAt(0)?.text;
}
