import { expect, test } from "vitest";
import { folderWith } from "../support/folder.ts";
import { hasProgram, inTerminal, PYGLASS } from "../support/terminal.ts";

const functions = Array.from({ length: 40 }, (_, i) => `def f${i}():\n    "Number ${i}."\n`).join("");
const files = { "long.py": `"A long module."\n${functions}`, "short.py": `"${"Some words here. ".repeat(8)}"` };
const show = (name: string, options = {}) =>
  inTerminal([...PYGLASS, name, "--inspect", "never"], { cwd: folderWith(files), ...options });

test.skipIf(!hasProgram("less"))("a long page opens in less, in colour, with its name in the status line", () => {
  const { text, raw, status } = show("long", {
    steps: [
      ["q to quit", "G"],
      ["(END)", "q"],
    ],
  });
  expect(text).toMatch(/long line 1 \(h for help/);
  expect(text).toContain("Number 39.");
  expect(raw).toContain("\x1b[1mNAME");
  expect(text).not.toContain("ESC");
  expect(status).toBe(0);
});

// A stand-in, since less ignores an interrupt that comes between its status line and its next read.
const PATIENT_PAGER = `
import os, signal, termios, tty
keys = os.open("/dev/tty", os.O_RDONLY)
saved = termios.tcgetattr(keys)
tty.setcbreak(keys)
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
print("paging", flush=True)
signal.sigwait([signal.SIGINT])
print("interrupted", flush=True)
print("left by", os.read(keys, 1).decode(), flush=True)
termios.tcsetattr(keys, termios.TCSANOW, saved)
`;

test("Ctrl-C in the pager leaves it running, and the terminal as it was", () => {
  const steps = [
    ["paging", "\x03"],
    ["interrupted", "q"],
  ];
  const cwd = folderWith({ ...files, "patient_pager.py": PATIENT_PAGER });
  const { text, status, echoes } = show("long", { steps, cwd, env: { PAGER: "python3 patient_pager.py" } });
  expect(text).toContain("left by q");
  expect({ status, echoes }).toEqual({ status: 0, echoes: true });
});

test("a page that fits the screen is printed, wrapped to the terminal's width", () => {
  const { text, status } = show("short", { columns: 40 });
  const prose = text.split("\n").filter((line) => line.includes("words"));
  expect(prose.length).toBeGreaterThan(3);
  expect(Math.max(...prose.map((line) => line.length))).toBeLessThanOrEqual(40);
  expect(status).toBe(0);
});

test("MANPAGER wins over PAGER, and both are shell commands", () => {
  expect(show("short", { env: { MANPAGER: "sed 's/^/man:/'", PAGER: "false" } }).text).toContain("man:NAME");
  expect(show("short", { env: { PAGER: "cat | sed 's/^/pager:/'" } }).text).toContain("pager:NAME");
});

test("a pager that does not exist is named, and the page is printed all the same", () => {
  const { text, status } = show("long", { env: { PAGER: "no-such-pager" } });
  expect(text).toContain("cannot run the pager 'no-such-pager'. Check PAGER.");
  expect(text).toContain("Number 39.");
  expect(status).toBe(0);
});

test("a dumb terminal gets no pager and no escape codes", () => {
  const { raw } = show("long", { env: { TERM: "dumb" } });
  expect(raw).toContain("Number 39.");
  expect(raw).not.toContain("\x1b");
});

test("NO_COLOR turns the escape codes off", () => {
  expect(show("short").raw).toContain("\x1b[1m");
  expect(show("short", { env: { NO_COLOR: "1" } }).raw).not.toContain("\x1b");
});
