import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeOutput } from "../../src/build/output-folder.ts";
import { folderWith } from "../support/folder.ts";

async function write(folder: string, files: Record<string, string | (() => string)>, format = "html") {
  const warnings: string[] = [];
  const makers = Object.entries(files).map(([name, text]) => [name, typeof text === "string" ? () => text : text]);
  const {
    files: count,
    changed,
    removed,
  } = await writeOutput(
    folder,
    format,
    new Map(makers),
    ({ code }) => warnings.push(code),
    () => {},
  );
  return { files: count, changed, removed, warnings };
}

const read = (...path: string[]) => readFileSync(join(...path), "utf8");

test("a file of the user's is never overwritten, and then nothing is written", async () => {
  const folder = folderWith({ "b.html": "mine" });
  await expect(write(folder, { "a.html": "A", "b.html": "B" })).rejects.toThrow(/would overwrite .*b\.html/);
  expect(readdirSync(folder)).toEqual(["b.html"]);
  expect(read(folder, "b.html")).toBe("mine");
});

test("pages that are gone are removed, and the user's files stay", async () => {
  const folder = folderWith({ CNAME: "mine" });
  await write(folder, { "a.html": "A", "b.html": "B" });
  expect(await write(folder, { "a.html": "A" })).toMatchObject({ files: 1, changed: 0, removed: 1 });
  expect(readdirSync(folder).sort()).toEqual([".pyglass-files", "CNAME", "a.html"]);
});

test("an unchanged file is left unwritten", async () => {
  const folder = folderWith();
  await write(folder, { "a.html": "A", "b.html": "B" });
  utimesSync(join(folder, "a.html"), 1, 1);
  expect(await write(folder, { "a.html": "A", "b.html": "new" })).toMatchObject({ changed: 1 });
  expect(statSync(join(folder, "a.html")).mtimeMs).toBe(1000);
});

test("a page that the user edited is set aside, or left if it is no longer built", async () => {
  const folder = folderWith();
  await write(folder, { "a.html": "A", "b.html": "B" });
  for (const name of ["a.html", "b.html"]) writeFileSync(join(folder, name), "edited");
  expect((await write(folder, { "a.html": "A" })).warnings).toEqual(["edited-output"]);
  expect(["a.html", "a.html.edited", "b.html"].map((name) => read(folder, name))).toEqual(["A", "edited", "edited"]);
});

test("a link in a page's place is not followed", async () => {
  const folder = folderWith({ "notes.txt": "mine", "site/.pyglass-files": "- a.html\n" });
  symlinkSync("../notes.txt", join(folder, "site/a.html"));
  await expect(write(join(folder, "site"), { "a.html": "A" })).rejects.toThrow(/would overwrite/);
  expect(read(folder, "notes.txt")).toBe("mine");
});

test("a list of files that points outside the folder removes nothing there", async () => {
  const folder = folderWith({ "notes.txt": "mine", "site/.pyglass-files": "- ../notes.txt\n" });
  await write(join(folder, "site"), { "a.html": "A" });
  expect(existsSync(join(folder, "notes.txt"))).toBe(true);
});

test("after a build that broke off, the next one is whole", async () => {
  const folder = folderWith();
  const stop = () => {
    throw new Error("stop");
  };
  await expect(write(folder, { "a.html": "A", "gone.html": "G", "b.html": stop })).rejects.toThrow("stop");
  await write(folder, { "a.html": "A2", "b.html": "B" });
  expect(readdirSync(folder).sort()).toEqual([".pyglass-files", "a.html", "b.html"]);
  expect(read(folder, "a.html")).toBe("A2");
});

test("a file or folder in the way is named", async () => {
  const folder = folderWith({ site: "mine" });
  await expect(write(join(folder, "site"), { "a.html": "A" })).rejects.toThrow(
    /cannot write .*site: a file of that name/,
  );
  mkdirSync(join(folder, "a.html"));
  await expect(write(folder, { "a.html": "A" })).rejects.toThrow(/would overwrite .*a\.html/);
});

test("an edit is kept although the build after it broke off", async () => {
  const folder = folderWith();
  await write(folder, { "a.html": "A", "b.html": "B" });
  writeFileSync(join(folder, "b.html"), "edited");
  await expect(write(folder, { "a.html": () => JSON.parse(""), "b.html": "B" })).rejects.toThrow();
  await write(folder, { "a.html": "A", "b.html": "B" });
  expect(read(folder, "b.html.edited")).toBe("edited");
});

const MANY = Object.fromEntries(Array.from({ length: 600 }, (_, index) => [`${index}.html`, `é ${index}`]));

test("a build that is large enough for a thread follows the same rules", async () => {
  const folder = folderWith();
  expect(await write(folder, { ...MANY, "old.html": "O" })).toMatchObject({ files: 601, changed: 601 });
  writeFileSync(join(folder, "7.html"), "edited");
  expect(await write(folder, MANY)).toEqual({ files: 600, changed: 1, removed: 1, warnings: ["edited-output"] });
  expect(read(folder, "599.html")).toBe("é 599");
  await expect(write(folderWith({ "9.html": "mine" }), MANY)).rejects.toThrow(/would overwrite .*9\.html/);
});

test("a second build into the same folder is refused, and the first ends whole", async () => {
  const folder = folderWith();
  const first = write(folder, MANY);
  await expect(write(folder, { "a.html": "A" })).rejects.toThrow(/another build, process \d+, is writing into/);
  expect(await first).toMatchObject({ files: 600 });
});

test("the lock of a build that was killed is taken over", async () => {
  const { pid } = spawnSync(process.execPath, ["-e", ""]);
  const folder = folderWith({ ".pyglass-lock": `${pid} ${hostname()}` });
  await write(folder, { "a.html": "A" });
  expect(readdirSync(folder).sort()).toEqual([".pyglass-files", "a.html"]);
});

test("a build in another format leaves the first one's files", async () => {
  const folder = folderWith();
  await write(folder, { "a.html": "A" });
  expect(await write(folder, { "api.pdf": "P" }, "pdf")).toMatchObject({ removed: 0 });
  await write(folder, { "b.html": "B" });
  expect(readdirSync(folder).filter((name) => !name.startsWith("."))).toEqual(["api.pdf", "b.html"]);
});

test("files may lie in folders, which go with the last of them", async () => {
  const folder = folderWith({ "kept/mine.txt": "mine" });
  await write(folder, { "a/b/c.html": "c", "kept/d.html": "d" });
  expect(readFileSync(join(folder, "a/b/c.html"), "utf8")).toBe("c");
  await write(folder, { "e.html": "e" });
  expect(existsSync(join(folder, "a"))).toBe(false);
  expect(readdirSync(join(folder, "kept"))).toEqual(["mine.txt"]);
});

test("nothing is written or removed through a linked folder, or above the output folder", async () => {
  const outside = folderWith({ "page.html": "theirs" });
  const folder = folderWith({ ".pyglass-files": "- a/page.html\n- ../page.html\n" });
  symlinkSync(outside, join(folder, "a"));
  await expect(write(folder, { "a/new.html": "x" })).rejects.toThrow(/would overwrite .*new\.html/);
  await expect(write(folder, { "../new.html": "x" })).rejects.toThrow(/cannot write a file named/);
  await write(folder, { "b.html": "x" });
  expect(readdirSync(outside)).toEqual(["page.html"]);
});
