import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { findPython } from "../../scripts/support/pythons.ts";
import { installedDistributions, metadataOfTargets } from "../../src/discover/distributions.ts";
import { resolveTargets } from "../../src/discover/targets.ts";
import { readMetadata } from "../../src/metadata/index.ts";
import { empty, environmentWith, zipOf } from "../discover/fixtures.ts";
import { WITH_PYPROJECT, WITH_SETUP_CFG } from "../packaging/projects.ts";
import { folderWith } from "../support/folder.ts";

function read(files, options = {}, path = ".") {
  const folder = folderWith(files);
  const said: string[] = [];
  const report = ({ file, line, message }) => said.push(`${basename(file)}:${line}: ${message}`);
  return { folder, said, metadata: readMetadata(join(folder, path), { report, ...options }) };
}

test("[project] is read, with its dynamic values", () => {
  expect(read(WITH_PYPROJECT)).toMatchObject({
    said: [],
    metadata: {
      name: "reef",
      version: "3!1.0.post1",
      license: "MIT OR Apache-2.0",
      authors: [{ name: "The divers" }, { name: "Reef, Inc.", email: "reef@example.org" }],
      requirements: [
        { text: "idna[all]~=3.4" },
        { name: "socks", extra: "socks", text: "socks @ https://example.org/s.zip" },
      ],
      readme: { text: "About.\n", contentType: "text/markdown" },
      keywords: ["coral", "warm water"],
    },
  });
});

test("setup.cfg is read, and setup.py wins over it", () => {
  expect(
    read({ ...WITH_SETUP_CFG, "setup.py": "import setuptools\nsetuptools.setup(name='other')" }).metadata,
  ).toMatchObject({
    name: "other",
    version: "2.1",
    summary: "100% kelp",
    links: [{ label: "Bug Tracker", url: "https://example.org/?a=b" }],
    readme: { text: "# Kelp\n\nNews.\n" },
  });
});

test("an old PKG-INFO is read, and only web links are kept", () => {
  const text =
    "Name: old\r\nSummary: UNKNOWN\r\nHome-page: javascript:alert(1)\r\nDescription: One\r\n        \r\n          two\r\n";
  const license = "License: Copyright\r\n        and so on\r\nClassifier: License :: OSI Approved :: MIT License\r\n";
  expect(read({ "PKG-INFO": text + license }, {}, "PKG-INFO").metadata).toMatchObject({
    summary: undefined,
    links: [],
    license: "MIT License",
    readme: { text: "One\n\n  two", contentType: "text/x-rst" },
  });
});

test("Poetry's table is read, with its ranges in standard notation", () => {
  const toml = `[tool.poetry]\nname = "p"\nversion = "1"\nauthors = ["Team <t@example.org>"]\nextras.x = ["c"]
[tool.poetry.dependencies]\npython = "^3.9"\na = "^0.2.3"\nb = "*"\nc = { version = "~1.2.3", optional = true }\nd = "1.5"`;
  const { metadata } = read({ "pyproject.toml": toml });
  expect(metadata).toMatchObject({ requiresPython: ">=3.9,<4", authors: [{ name: "Team", email: "t@example.org" }] });
  expect(metadata.requirements.map(({ text }) => text)).toEqual(["a>=0.2.3,<0.3", "b", "d==1.5", "c>=1.2.3,<1.3"]);
});

test("Flit's version and summary come from the module", () => {
  const files = {
    "pyproject.toml": '[tool.flit.metadata]\nmodule = "m"\nrequires = ["a"]',
    "m.py": '"""Hi."""\n__version__ = "2"',
  };
  expect(read(files).metadata).toMatchObject({
    name: "m",
    version: "2",
    summary: "Hi.",
    requirements: [{ name: "a" }],
  });
});

test.each([
  ['readme = "gone.md"', "pyproject.toml:3: there is no file 'gone.md'"],
  ['readme = "../secret.md"', "pyproject.toml:3: '../secret.md' lies outside the project"],
  ['dependencies = ["a b"]', "pyproject.toml:3: 'install_requires' holds 'a b', which is not a valid requirement"],
  ["authors = 3", "pyproject.toml:3: 'authors' must be a list of tables with 'name' or 'email'"],
])("the fault in %s costs only itself", (line, message) => {
  expect(read({ "pyproject.toml": `[project]\nname = "p"\n${line}\nversion = "1"` })).toMatchObject({
    said: [message],
    metadata: { name: "p", version: "1" },
  });
});

describe("a setup.py that computes its version", () => {
  const files = {
    "setup.py": "from setuptools import setup\nopen('ran', 'w').close()\nsetup(name='p', version=str(pow(2, 3)))",
  };
  const python = findPython("3.12");

  test("is not run unasked", () => {
    const { folder, said, metadata } = read(files);
    expect(said).toEqual(["setup.py:3: 'version' is computed (str(pow(2, 3))); --inspect always runs the code"]);
    expect([metadata.name, existsSync(join(folder, "ran"))]).toEqual(["p", false]);
  });

  test.skipIf(!python)("is run when asked, unless it is in an archive", () => {
    expect(read(files, { runWith: python }).metadata.version).toBe("8");
    expect(read({ "p.zip": zipOf(files) }, { runWith: python }, "p.zip").metadata.version).toBeUndefined();
  });

  test.skipIf(!python)("is read statically when running it fails", () => {
    expect(
      read({ "setup.py": "from setuptools import setup\nimport gone\nsetup(name='p')" }, { runWith: python }),
    ).toMatchObject({
      said: ["setup.py:2: running it failed: ModuleNotFoundError: No module named 'gone'"],
      metadata: { name: "p" },
    });
  });
});

describe("on a machine with installed distributions", () => {
  const site = {
    "site/PyYAML-6.dist-info/METADATA": "Name: PyYAML\nVersion: 6\nSummary: YAML\n",
    "site/PyYAML-6.dist-info/RECORD": "yaml/__init__.py,,\n_yaml.abi3.so,,\n../../bin/tool.py,,\n",
    "site/ns_a-1.dist-info/METADATA": "Name: ns-a\nVersion: 1\n",
    "site/ns_a-1.dist-info/RECORD": "ns/a/__init__.py,,\n",
    "site/ns_b-1.dist-info/METADATA": "Name: ns-b\nVersion: 1\n",
    "site/ns_b-1.dist-info/RECORD": "ns/b.py,,\n",
    "site/egg-1.egg-info/PKG-INFO": "Name: egg\nVersion: 1\n",
    "site/egg-1.egg-info/top_level.txt": "hen\n",
    "site/egg-1.egg-info/requires.txt": "corn\n\n[winter]\nheat>=1\n",
    "work/w.whl": zipOf({ "w.py": "", "w-1.dist-info/METADATA": "Name: wheeled\n" }),
    "work/s.zip": zipOf({ "s-1/s.py": "", "s-1/setup.py": "compute()", "s-1/PKG-INFO": "Name: sourced\n" }),
    ...empty("site/yaml/__init__.py site/ns/a/__init__.py site/ns/b.py site/hen.py site/loose.py site/bad.dist-info/x"),
  };
  const machine = () => {
    const folder = folderWith(site);
    return { folder, environment: environmentWith([{ path: join(folder, "site"), origin: "installed" }]) };
  };
  const metadataOf = (...targets: string[]) => {
    const { folder, environment } = machine();
    return metadataOfTargets(resolveTargets(targets, environment, join(folder, "work")), environment);
  };

  test("each is listed with its modules", () => {
    const listed = installedDistributions(machine().environment).map(({ name, modules }) => `${name}: ${modules}`);
    expect(listed).toEqual(["egg: hen", "ns-a: ns", "ns-b: ns", "PyYAML: _yaml,yaml"]);
  });

  test.each([
    ["yaml.Loader", "PyYAML"],
    ["ns.b", "ns-b"],
    ["w.whl", "wheeled"],
    ["s.zip", "sourced"],
    ["ns", undefined],
    ["loose", undefined],
    ["yaml hen", undefined],
  ])("the targets %s belong to %s", (targets, name) => {
    expect(metadataOf(...targets.split(" "))?.name).toBe(name);
  });

  test("an egg's requirements come from its requires.txt", () => {
    expect(metadataOf("hen").requirements).toMatchObject([{ text: "corn" }, { text: "heat>=1", extra: "winter" }]);
  });
});
