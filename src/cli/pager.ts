import { createRequire } from "node:module";
import { isDumbTerminal, isTerminal, print, STDOUT } from "./terminal.ts";

/** Shows text through the user's pager on a terminal, and prints it anywhere else. */
export function page(text: string): void {
  const { MANPAGER, PAGER, LESS } = process.env;
  const named = MANPAGER || PAGER;
  if (
    !isTerminal(STDOUT) ||
    !isTerminal(0) ||
    (!named && (isDumbTerminal() || text.split("\n").length < process.stdout.rows))
  ) {
    print(text);
    return;
  }
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
  // Ctrl-C belongs to the pager while it runs.
  const ignore = (): void => {};
  process.on("SIGINT", ignore);
  const env = { ...process.env, LESS: `${LESS ?? ""} -R`.trim() };
  const wasShown = (named ? [named] : [...(process.platform === "win32" ? [] : ["less 2>/dev/null"]), "more"]).some(
    (command) => {
      const { status } = spawnSync(command, { shell: true, input: text, stdio: ["pipe", "inherit", "inherit"], env });
      return status !== 126 && status !== 127 && status !== 9009;
    },
  );
  setImmediate(() => process.off("SIGINT", ignore));
  if (!wasShown) print(text);
}
