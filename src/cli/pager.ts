import { createRequire } from "node:module";
import { programFor } from "../discover/environment/executables.ts";
import { displayWidth } from "../render/text/layout.ts";
import { unpainted } from "../render/text/style.ts";
import { isDumbTerminal, isTerminal, print, STDIN, STDOUT, screenSize, tell } from "./terminal.ts";

const IS_WINDOWS = process.platform === "win32";
/** Without the first variable, `cmd` would run a `more.bat` that lies in the current folder. */
const WINDOWS_SETTINGS = { NoDefaultCurrentDirectoryInExePath: "1", LESSCHARSET: "utf-8" };
/** What a shell gives when it cannot find or run a command. The last is Windows'. */
const NOT_RUN = [126, 127, 9009];
/** These show escape codes as text. `less` would too, without the option that it is given here. */
const SHOWS_CODES = /(?:^|[\s/|'"])(?:col|n?vim?|view|nano|emacs(?:client)?|pg)(?:$|[\s'"])/;

/** Shows text through the user's pager on a terminal, and prints it anywhere else. `title` is for the status line. */
export function page(text: string, title: string): void {
  const named = process.env.MANPAGER?.trim() || process.env.PAGER?.trim();
  if (!isTerminal(STDOUT) || !isTerminal(STDIN) || (!named && (isDumbTerminal() || fitsScreen(text)))) {
    print(text);
    return;
  }
  if (named && runPager(named, SHOWS_CODES.test(named) ? unpainted(text) : text, title)) return;
  if (named) tell(`pyglass: cannot run the pager '${named}'. Check ${process.env.MANPAGER ? "MANPAGER" : "PAGER"}.`);
  if (named || !runUsualPager(text, title)) print(text);
}

function runUsualPager(text: string, title: string): boolean {
  if (!IS_WINDOWS) return ["less 2>/dev/null", "more 2>/dev/null"].some((command) => runPager(command, text, title));
  if (programFor("less", process.env) !== undefined) return runPager("less", text, title);
  // Windows' `more` handles neither UTF-8 nor escape codes.
  return !/[^\0-~]/.test(text) && runPager("more", unpainted(text), title);
}

function fitsScreen(text: string): boolean {
  const { columns, rows } = screenSize();
  const lines = text.split("\n", rows);
  return lines.reduce((used, line) => used + Math.max(1, Math.ceil(displayWidth(line) / columns)), 0) < rows;
}

/** Whether it could be started. */
function runPager(command: string, input: string, title: string): boolean {
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
  // In less's prompt language `?:.%\` are special, and `$` ends the option. The user's own options come last, and win.
  const label = title.replace(/[^\w .:%?*+<>=/-]/g, "").replace(/[?:.%]/g, "\\$&");
  const status = `${label} ?ltline %lt .?e(END) .(h for help, q to quit)$`;
  const env = {
    ...(IS_WINDOWS && WINDOWS_SETTINGS),
    ...process.env,
    LESS: `-R -Ps${status} -Pm${status} ${process.env.LESS ?? ""}`,
  };
  // Ctrl-C belongs to the pager while it runs: to this process, and to the shell that would leave the pager orphaned.
  const ignore = (): void => {};
  process.on("SIGINT", ignore);
  const line = IS_WINDOWS ? command : `trap : INT; ${command}`;
  const result = spawnSync(line, { shell: true, input, stdio: ["pipe", "inherit", "inherit"], env });
  setImmediate(() => process.off("SIGINT", ignore));
  return !NOT_RUN.includes(result.status ?? 0);
}
