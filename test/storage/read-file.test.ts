import { execFileSync } from "node:child_process";
import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ANYWHERE } from "../../src/storage/boundary.ts";
import { readBytes, readStart, readText, SIZE_LIMITS, whyUnreadable } from "../../src/storage/read-file.ts";
import { folderWith } from "../support/folder.ts";
import { CLI, ENV } from "../support/project.ts";

test("text comes without its byte order mark, and a start is no longer than the file", () => {
  const file = join(folderWith({ a: "\uFEFFé" }), "a");
  expect(readText(file, "document", ANYWHERE)).toBe("é");
  expect([2, 100].map((length) => readStart(file, length, ANYWHERE).length)).toEqual([2, 5]);
});

test.each([
  ["device", "it is a device, not a regular file"],
  ["pipe", "it is a named pipe, not a regular file"],
  ["folder", "it is a folder"],
  ["huge", "it is larger than 16 MB"],
  ["missing", "no such file or directory"],
])("what is no regular file of a fitting size is refused at once: %s", (name, message) => {
  const folder = folderWith({ huge: "", "folder/a": "" });
  symlinkSync("/dev/zero", join(folder, "device"));
  execFileSync("mkfifo", [join(folder, "pipe")]);
  truncateSync(join(folder, "huge"), SIZE_LIMITS.config + 1);
  expect(() => readBytes(join(folder, name), "config", ANYWHERE)).toThrow(message);
  expect(whyUnreadable(join(folder, name), "config", ANYWHERE)).toMatchObject({
    message,
    isMissing: name === "missing",
  });
});

test("a pipe from the shell is read, up to the limit", () => {
  const cwd = folderWith({ "m.py": "" });
  const build = (source: string) =>
    execFileSync("bash", ["-c", `"$0" "$1" build m.py --inventory <(${source}) 2>&1 || true`, process.execPath, CLI], {
      cwd,
      env: ENV,
      encoding: "utf8",
    });
  expect(build("printf 'a\\tb.html'")).toContain("Documented 1 module");
  expect(build("yes")).toMatch(/^pyglass: cannot read the inventory \/dev\/fd\/\d+: it is larger than 64 MB\.\n$/);
});
