/** Runs the probe in a child process. A module that stops it costs only itself: the rest go to a new one. */

import type { SpawnOptions } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { LiveModule } from "../model/live.ts";
import { ANYWHERE } from "../storage/boundary.ts";
import { readText } from "../storage/read-file.ts";
import { makeScratch, removeScratch } from "../storage/scratch.ts";
import { sleepSync } from "../storage/sleep.ts";

export interface Probe {
  executable: string;
  /** The folder of the probe's Python files. */
  folder: string;
  env: NodeJS.ProcessEnv;
  /** Undefined for an empty folder, from which nothing can be imported by accident. */
  cwd: string | undefined;
  /** Search path entries before and after the interpreter's own. */
  pathBefore: readonly string[];
  pathAfter: readonly string[];
  /** Folders that are not searched, even if a `.pth` file names them. */
  hiddenFolders: readonly string[];
  /** Editable installs that work through an import hook or a link cannot be imported either. */
  isIsolated: boolean;
  /** The time that each module may take. */
  seconds: number;
}

export interface ProbeQuestion {
  name: string;
  file?: string;
  /** For local code: the search path entry that leads to it. */
  root?: string;
  /** Paths within the module that are worth asking its `__getattr__` or its provider for. */
  wanted: readonly string[];
}

export interface Trouble {
  file?: string;
  line?: number;
  cause: string;
  /** The failure may not recur, as with a timeout. */
  isTimeout?: boolean;
}

export interface ProbeAnswer {
  facts?: LiveModule;
  trouble?: Trouble;
}

type Message = ProbeAnswer & { name?: string; began?: string };

/** These would change what is imported, strip docstrings, or leave Python at a prompt. */
const UNWANTED_VARIABLES = /^PYTHON(?:PATH|OPTIMIZE|INSPECT|STARTUP|WARNINGS|BREAKPOINT|DEVMODE|FAULTHANDLER)$/i;

export function askProbe(probe: Probe, questions: readonly ProbeQuestion[]): Map<string, ProbeAnswer> {
  const answers = new Map<string, ProbeAnswer>();
  const refused: Trouble[] = [];
  for (let open = questions; open.length > 0; open = open.filter(({ name }) => !answers.has(name))) {
    const { messages, stop } = runOnce(probe, open, refused);
    for (const { name, facts, trouble } of messages) if (name !== undefined) answers.set(name, { facts, trouble });
    const last = messages.findLast(({ began }) => began !== undefined)?.began;
    const culprit = open.find(({ name }) => name === last && !answers.has(name));
    if (culprit !== undefined) {
      const trouble = { ...stop, file: stop.file ?? culprit.file, cause: `importing it ${stop.cause}` };
      answers.set(culprit.name, { trouble });
      if (trouble.file !== undefined) refused.push(trouble);
    } else if (last === undefined) {
      const trouble = { ...stop, cause: `${probe.executable} ${stop.cause}`, isTimeout: true };
      for (const { name } of open) answers.set(name, { trouble });
    }
  }
  return answers;
}

export interface BackgroundRun {
  /** Filled by `waitFor`, and complete once `ended` settles. */
  answers: ReadonlyMap<string, ProbeAnswer>;
  /** Blocks until that module is answered, for callers that cannot await. It gives up on a run that seems stuck. */
  waitFor(name: string): void;
  ended: Promise<void>;
}

const PATIENCE_MS = 1000;
const POLL_MS = 3;

/** One run in the background. A module that stops it, and those after it, are left for `askProbe` to explain. */
export function askProbeAhead(probe: Probe, questions: readonly ProbeQuestion[]): BackgroundRun {
  const { args, options, answerFile, scratch } = prepareRun(probe, questions, []);
  const child = childProcesses().spawn(probe.executable, args, options);
  const answers = new Map<string, ProbeAnswer>();
  const deadline = Date.now() + PATIENCE_MS;
  let lengthRead = 0;
  const readNewAnswers = (): void => {
    const text = readText(answerFile, "data", ANYWHERE);
    const end = text.lastIndexOf("\n") + 1;
    for (const { name, facts, trouble } of messagesIn(text.slice(lengthRead, end)))
      if (name !== undefined) answers.set(name, { facts, trouble });
    lengthRead = end;
  };
  let hasEnded = false;
  const ended = new Promise((resolve) => child.on("close", resolve).on("error", resolve))
    .then(() => {
      hasEnded = true;
      endProcessGroup(child.pid ?? 0);
      readNewAnswers();
    })
    .finally(() => removeScratch(scratch));
  const waitFor = (name: string): void => {
    if (hasEnded || !questions.some((question) => question.name === name)) return;
    for (readNewAnswers(); !answers.has(name) && Date.now() < deadline; readNewAnswers()) sleepSync(POLL_MS);
  };
  return { answers, waitFor, ended };
}

function runOnce(
  probe: Probe,
  modules: readonly ProbeQuestion[],
  refused: readonly Trouble[],
): { messages: Message[]; stop: Trouble } {
  const { args, options, answerFile, traceFile, scratch } = prepareRun(probe, modules, refused);
  try {
    const run = childProcesses().spawnSync(probe.executable, args, options);
    endProcessGroup(run.pid);
    const trace = readText(traceFile, "data", ANYWHERE);
    const errorCode = (run.error as NodeJS.ErrnoException | undefined)?.code;
    const isTimeout = errorCode === "ETIMEDOUT" || trace.startsWith("Timeout");
    const cause = isTimeout
      ? `takes more than ${probe.seconds} s (PYGLASS_INSPECT_TIMEOUT sets the limit)`
      : errorCode !== undefined
        ? `does not start (${errorCode})`
        : run.signal === null
          ? `exits (${run.status})`
          : `crashes the interpreter (${run.signal})`;
    return {
      messages: messagesIn(readText(answerFile, "data", ANYWHERE)),
      stop: { ...placeIn(trace), cause, isTimeout },
    };
  } finally {
    removeScratch(scratch);
  }
}

interface Run {
  args: string[];
  options: SpawnOptions;
  /** The answers go to a file, since modules may print anything and close any descriptor. */
  answerFile: string;
  traceFile: string;
  /** The folder of those files, to be removed afterwards. */
  scratch: string;
}

function prepareRun(probe: Probe, modules: readonly ProbeQuestion[], refused: readonly Trouble[]): Run {
  const { executable: _, folder, env, cwd, ...settings } = probe;
  const scratch = makeScratch("probe");
  const fileWith = (name: string, content: string): string => {
    writeFileSync(join(scratch, name), content);
    return join(scratch, name);
  };
  const [answerFile, traceFile] = [fileWith("answers", ""), fileWith("trace", "")];
  const request = fileWith("request", JSON.stringify({ ...settings, modules, refused, answerFile, traceFile }));
  const kept = Object.entries(env).filter(([name]) => !UNWANTED_VARIABLES.test(name));
  const options: SpawnOptions = {
    cwd: cwd ?? scratch,
    // The order of a set must not differ between two builds.
    env: { ...Object.fromEntries(kept), PYTHONHASHSEED: "0" },
    stdio: "ignore",
    // The probe times each module itself; this limit catches code that disables that timer.
    timeout: Math.ceil(probe.seconds * (2 + modules.length / 20) * 1000),
    killSignal: "SIGKILL",
    windowsHide: true,
  };
  return { args: ["-S", "-B", join(folder, "start.py"), request], options, answerFile, traceFile, scratch };
}

function childProcesses(): typeof import("node:child_process") {
  return createRequire(import.meta.url)("node:child_process");
}

/** The probe leads its own process group, which holds whatever the inspected code left running. */
function endProcessGroup(pid: number): void {
  try {
    if (pid > 0 && process.platform !== "win32") process.kill(-pid, "SIGKILL");
  } catch {
    // The process group has already ended.
  }
}

function messagesIn(text: string): Message[] {
  return text.split("\n").flatMap((line) => {
    try {
      return JSON.parse(line) as Message;
    } catch {
      // The last line is empty, or was cut short.
      return [];
    }
  });
}

/** The innermost statement of a module in what `faulthandler` wrote. */
function placeIn(trace: string): Pick<Trouble, "file" | "line"> {
  const [, escaped, line] = /^ {2}File "([^<].*)", line (\d+) in <module>$/m.exec(trace) ?? [];
  if (escaped === undefined || escaped.endsWith(join("_probe", "start.py"))) return {};
  const file = escaped.replace(/\\(x[\da-f]{2}|u[\da-f]{4}|U[\da-f]{8})/g, (_, code: string) =>
    String.fromCodePoint(Number.parseInt(code.slice(1), 16)),
  );
  return { file, line: Number(line) };
}
