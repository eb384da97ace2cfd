import { spawn } from "node:child_process";
import { delimiter } from "node:path";
import { programFor } from "../discover/environment/executables.ts";
import { tell } from "./terminal.ts";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: "open",
  win32: "rundll32 url.dll,FileProtocolHandler",
};

/** `BROWSER` is read as Python reads it: commands to try in turn, with `%s` for the address. No shell is involved. */
export function openInBrowser(url: string): void {
  const given = (process.env.BROWSER ?? "").split(delimiter).filter((command) => command.trim() !== "");
  tryInTurn([...given, OPENERS[process.platform] ?? "xdg-open"], url);
}

function tryInTurn([command, ...others]: readonly string[], url: string): void {
  if (command === undefined) {
    tell("pyglass: no web browser could be started. Open the address yourself, or set BROWSER.");
    return;
  }
  const words = (command.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).map((word) => word.replace(/^(["'])(.*)\1$/, "$2"));
  const [program = "", ...args] = command.includes("%s")
    ? words.map((word) => word.replace("%s", () => url))
    : [...words, url];
  const path = programFor(program, process.env);
  if (path === undefined) {
    tryInTurn(others, url);
    return;
  }
  const child = spawn(path, args, { stdio: "ignore", detached: true });
  // A program that is missing gives an error, and then closes with a status that is not 0.
  child.on("error", () => {});
  child.on("close", (status) => status !== 0 && tryInTurn(others, url));
  child.unref();
}
