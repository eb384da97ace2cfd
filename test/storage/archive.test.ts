import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { Header } from "tar";
import { expect, test } from "vitest";
import { resolveTargets } from "../../src/discover/targets.ts";
import { environmentWith, zipOf } from "../discover/fixtures.ts";
import { folderWith } from "../support/folder.ts";

/** `p-1/setup.py`, which is empty, and `p-1/p.py`, which is `x = 1`. */
const BZIP2 = Buffer.from(
  "QlpoOTFBWSZTWdUhMhsAAI57gMmAAAhAA/eCBEBiAF5gCAggAHQSk1MTQANGhk0ElIBoyNMQBo+oZBUkA6xJCHw6IDQ1csTAQhgDFKnYYmw8EeMBCUrAHMGjoiyzRdS2LYDoKFCle6zmfC2DysKl3JgIgfi7kinChIapCZDY",
  "base64",
);

function tarGzOf(...entries) {
  const blocks = entries.flatMap(({ text = "", ...fields }) => {
    const header = Buffer.alloc(512);
    new Header({ type: "File", size: text.length, mtime: new Date(0), ...fields }).encode(header);
    return [header, Buffer.from(text.padEnd(text ? 512 : 0, "\0"))];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

function sourcesOf(name: string, bytes: Uint8Array) {
  const { finder, names } = resolveTargets([name], environmentWith(), folderWith({ [name]: bytes }));
  return Object.fromEntries(names.map((each) => [each, Buffer.from(finder.read(finder.find(each).source)).toString()]));
}

test("a .tar.bz2 is read, unless it is cut short", () => {
  expect(sourcesOf("p-1.tar.bz2", BZIP2)).toEqual({ p: "x = 1" });
  expect(() => sourcesOf("p-1.tar.bz2", BZIP2.subarray(0, 100))).toThrow(/damaged/);
});

test("a link within a tar is followed", () => {
  const link = { path: "p-1/p.py", type: "SymbolicLink", linkpath: "docs/real.py" };
  const archive = tarGzOf({ path: "p-1/setup.py" }, link, { path: "p-1/docs/real.py", text: "x = 2" });
  expect(sourcesOf("p.tar.gz", archive)).toEqual({ p: "x = 2" });
});

test.each([
  ["a.whl", zipOf({ "p.py": "", "../up.py": "" }), "../up.py"],
  ["a.zip", zipOf({ "p.py": "", "/top.py": "" }), "/top.py"],
  ["a.zip", zipOf({ "p.py": "", "C:/drive.py": "" }), "C:/drive.py"],
  ["a.tar.gz", tarGzOf({ path: "p.py" }, { path: "a/../../up.png" }), "a/../../up.png"],
  ["a.tar.gz", tarGzOf({ path: "a/p.py", type: "SymbolicLink", linkpath: "../../p.py" }), "a/p.py"],
  ["a.tar.gz", tarGzOf({ path: "a/q.py", type: "Link", linkpath: "/p.py" }), "a/q.py"],
])("%s is refused for a member that points outside it (%#)", (name, bytes, member) => {
  expect(() => sourcesOf(name, bytes)).toThrow(`refused to read '${name}': its member "${member}" points outside it.`);
});

test("an archive that unpacks past the limit is refused before it is unpacked", () => {
  const zip = Buffer.from(zipSync({ "p.py": new Uint8Array() }, { level: 0 }));
  zip.writeUInt32LE(3 * 2 ** 30, zip.indexOf("PK\x01\x02") + 24);
  expect(() => sourcesOf("a.whl", zip)).toThrow(/limit of 2 GiB/);
  expect(() => sourcesOf("a.tar.gz", tarGzOf({ path: "big.bin", size: 3 * 2 ** 30 }))).toThrow(/limit of 2 GiB/);
});

test.each([
  ["a plain zip", ""],
  ["a zip64", "zipfile.ZIP_FILECOUNT_LIMIT = 0"],
])("%s is read with a line in front of it and a comment behind it", (_, setUp) => {
  const program = `import io, sys, zipfile\n${setUp}\ndata = io.BytesIO()
with zipfile.ZipFile(data, "w") as archive: archive.writestr("p.py", "x = 1"); archive.comment = b"Hi."
sys.stdout.buffer.write(b"#!/usr/bin/env python3\\n" + data.getvalue())`;
  expect(sourcesOf("app.zip", execFileSync("python3", ["-c", program]))).toEqual({ p: "x = 1" });
});
