import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { rpmVersion } from "../../src/packaging/rpm/spec.ts";
import { build, hasProgram, python, setupWith } from "./building.ts";
import { WITH_EXTENSION, WITH_SETUP_PY } from "./projects.ts";

const query = (file: string, ...words: string[]) => execFileSync("rpm", ["-qp", ...words, file], { encoding: "utf8" });

test.skipIf(!python || process.platform === "win32")(
  "without rpmbuild, the spec and its source are written",
  async () => {
    const executable = execFileSync(python, ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" }).trim();
    const { names, warnings } = await build("rpm", setupWith(""), { python: executable, env: { PATH: "/nowhere" } });
    expect(names).toEqual(["python3-m.spec", "python3-m-1-files.tar.gz"]);
    expect(warnings.at(-1)).toMatch(/rpmbuild is not installed/);
  },
);

test.skipIf(!python || process.platform === "win32")("no field of the spec holds a control character", async () => {
  const executable = execFileSync(python, ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" }).trim();
  const files = {
    ...setupWith(String.raw`description="a\x1b[2Jb\x9bc", license="M\x07IT", url="https://example.org/\x7fx"`),
    "setup.cfg": "[bdist_rpm]\nvendor = V\x01W\nrequires = r\x08s\n",
  };
  const { file } = await build("rpm", files, { python: executable, env: { PATH: "/nowhere" } });
  const spec = readFileSync(join(dirname(file), "python3-m.spec"), "utf8");
  expect(spec).toContain("Summary: a [2Jb c\n");
  expect(spec).toContain("Vendor: V W\n");
  expect(spec.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
});

describe.skipIf(!python || !hasProgram("rpmbuild"))("with rpmbuild", () => {
  test("the RPM lists the installed files, and a second build is the same", async () => {
    const [{ file, names }, again] = [await build("rpm", WITH_SETUP_PY), await build("rpm", WITH_SETUP_PY)];
    const paths = query(file, "-l")
      .trim()
      .split("\n")
      .map((path) => path.replace(/.*-packages\/|.*\/(?=bin\/|share\/)/, ""));
    const info = [
      "",
      "/INSTALLER",
      "/METADATA",
      "/WHEEL",
      "/entry_points.txt",
      "/licenses",
      "/licenses/LICENSE",
      "/top_level.txt",
    ];
    const inPackage = "/__init__.py /cli.py /cli.pyi /deep /deep/a /deep/a/b /deep/a/b/c.txt /py.typed /tables /x.json";
    expect(paths.sort()).toEqual(
      [
        ...["almanac.py", "bin/tide", "bin/tide-now", "share/tide/ports.txt", "tide", "tide/tables/a b,100%.csv"],
        ...inPackage.split(" ").map((path) => `tide${path}`),
        ...info.map((path) => `tide_table-1.0b2.dist-info${path}`),
      ].sort(),
    );
    expect(names.at(-1)).toBe("python3-tide-table-1.0~b2-1.noarch.rpm");
    expect(readFileSync(file).equals(readFileSync(again.file))).toBe(true);
  });

  test("the project's text stays text, and absolute data files and requirements are kept", async () => {
    const keywords = `description="%(echo run) 100% %{name}", data_files=[("/etc/m", ["m.py"])], install_requires=["A_b>=1.0,!=2"]`;
    const { file } = await build("rpm", setupWith(keywords));
    expect(query(file, "--qf", "%{SUMMARY}|%{DESCRIPTION}")).toBe(
      "%(echo run) 100% %{name}|m: %(echo run) 100% %{name}",
    );
    expect(query(file, "--configfiles")).toBe("/etc/m/m.py\n");
    expect(query(file, "--requires")).toContain("python3dist(a-b) >= 1\n");
  });

  test.skipIf(!hasProgram("cc"))("a project with an extension is for one architecture", async () => {
    const { file } = await build("rpm", WITH_EXTENSION);
    expect([file.includes("noarch"), query(file, "-l")]).toEqual([
      false,
      expect.stringMatching(/swift\/_core\..*\.so\n/),
    ]);
  });

  test("versions keep their order", () => {
    const versions = "1.0.dev1 1.0a1.dev1 1.0a1 1.0b2 1.0rc1 1.0 1.0.post1.dev1 1.0.post1 1.0.1 1!0.1"
      .split(" ")
      .map(rpmVersion);
    const tests = versions
      .slice(1)
      .map((later, index) => `%{lua: print(rpm.vercmp("${versions[index]}", "${later}"))}`);
    expect(
      String(execFileSync("rpm", ["--eval", tests.join(" ")]))
        .trim()
        .split(" "),
    ).toEqual(Array(9).fill("-1"));
  });
});
