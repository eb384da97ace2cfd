/** Standard output and error. Writes are synchronous, so a look-up need not load Node's streams. */

import { fstatSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { printable } from "../render/text/style.ts";
import { sleepSync } from "../storage/sleep.ts";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

/** The reader closed the pipe, as in `pyglass json | head`. This is not reported as an error. */
export class BrokenPipeError extends Error {}

export function write(descriptor: number, content: string | Uint8Array): void {
  // A Windows console takes bytes to be in its own code page. Node's streams give it characters.
  if (process.platform === "win32" && isTerminal(descriptor)) {
    (descriptor === STDERR ? process.stderr : process.stdout).write(content);
    return;
  }
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EAGAIN") sleepSync(2);
      else if (descriptor === STDERR) return;
      else if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET") throw new BrokenPipeError();
      else throw error;
    }
  }
}

export function print(text: string | Uint8Array): void {
  write(STDOUT, text);
}

/** JSON.stringify escapes only the first 32 control characters. */
export function printJson(value: unknown): void {
  const spelled = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  print(`${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, spelled)}\n`);
}

/** One line on standard error. File names and docstrings get into these, so control characters are spelled out. */
export function tell(line: string): void {
  write(STDERR, `${printable(line)}\n`);
}

export function isTerminal(descriptor: number): boolean {
  try {
    if (process.platform !== "win32" && !fstatSync(descriptor).isCharacterDevice()) return false;
  } catch {
    return false;
  }
  return (createRequire(import.meta.url)("node:tty") as typeof import("node:tty")).isatty(descriptor);
}

export function isDumbTerminal(): boolean {
  return process.env.TERM === "dumb" || process.env.TERM === "emacs";
}

/** `COLUMNS` and `LINES` win over what the terminal says. */
export function screenSize(): { columns: number; rows: number } {
  const screen = isTerminal(STDOUT) ? process.stdout : undefined;
  const given = (value: string | undefined): number => Math.max(0, Math.floor(Number(value)));
  return {
    columns: given(process.env.COLUMNS) || screen?.columns || 80,
    rows: given(process.env.LINES) || screen?.rows || 24,
  };
}

const MAX_WIDTH = 120;

/** Prose is hard to read across a very wide window, so the width has a ceiling. */
export function textOptions(): { width: number; colour: boolean } {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const isForced = Boolean(FORCE_COLOR) && FORCE_COLOR !== "0";
  return {
    width: Math.max(20, Math.min(screenSize().columns, MAX_WIDTH)),
    colour: !NO_COLOR && (isForced || (isTerminal(STDOUT) && !isDumbTerminal())),
  };
}
