import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { folderWith } from "./folder.ts";
import { CLI, ENV } from "./project.ts";

const DRIVER = fileURLToPath(new URL("pty_driver.py", import.meta.url));

/** Waits for the first text, then types the second. */
type Step = [awaited: string, keys: string];

export const PYGLASS = [process.execPath, CLI];

export function hasProgram(name: string) {
  return spawnSync("sh", ["-c", `command -v ${name}`]).status === 0;
}

/** Runs a command in a real pseudo-terminal. A negative status is a signal. */
export function inTerminal(
  command: string[],
  { steps = [] as Step[], cwd = folderWith(), env = {}, columns = 80, rows = 24 } = {},
) {
  const unset = { PAGER: undefined, MANPAGER: undefined, LESS: undefined, LINES: undefined };
  const output = execFileSync("python3", [DRIVER], {
    cwd,
    env: { ...ENV, ...unset, TERM: "xterm", LESSHISTFILE: "-", ...env },
    input: JSON.stringify({ command, steps, columns, rows }),
    encoding: "utf8",
  });
  const { shown, status, missed, echoes } = JSON.parse(output);
  const text = stripVTControlCharacters(shown).replaceAll("\r", "");
  if (missed !== null) throw new Error(`the terminal never showed ${JSON.stringify(missed)}. It showed:\n${text}`);
  return { raw: shown as string, text, status: status as number, echoes: echoes as boolean };
}
