import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { build, dump, packageProject } from "../../src/index.ts";
import { checkoutBoundary } from "../../src/storage/boundary.ts";
import { folderWith } from "../support/folder.ts";
import { ENV, pyglass } from "../support/project.ts";

const PROJECT = '[project]\nname = "pk"\nversion = "1"\n';
const OUTSIDE = {
  "outside/private.py": '"""SECRET words."""\ndef SECRET_function(): ...\n',
  "outside/lib/__init__.py": '"""SECRET package."""',
  "outside/lib/SECRET_module.py": "",
  "outside/private.md": "# SECRET\n",
  "outside/private.css": "/* SECRET */",
  "outside/private.svg": "<svg>SECRET</svg>",
  "outside/private.txt": "pk.SECRET\tSECRET.html\n",
};

/** A folder with `checkout/`, which holds the package `pk`, beside `outside/`. Links are relative to the checkout. */
function checkoutWith(links: Record<string, string>, files: Record<string, string> = {}) {
  const own = { "pyproject.toml": PROJECT, "pk/__init__.py": '"""Public words."""', ...files };
  const top = folderWith({
    ...OUTSIDE,
    ...Object.fromEntries(Object.entries(own).map(([path, text]) => [`checkout/${path}`, text])),
  });
  const cwd = join(top, "checkout");
  for (const [link, target] of Object.entries(links)) {
    mkdirSync(dirname(join(cwd, link)), { recursive: true });
    symlinkSync(join(cwd, target), join(cwd, link));
  }
  const warnings = [];
  const onDiagnostic = ({ file, code }) => warnings.push(`${file} ${code}`);
  return { top, cwd, outside: join(top, "outside"), warnings, options: { cwd, env: ENV, onDiagnostic } };
}

/** The names and the contents of all the files in a folder. */
function everythingIn(folder: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((each) => each.isFile());
  return files.map(({ parentPath, name }) => name + readFileSync(join(parentPath, name), "latin1")).join("\n");
}

const LINKED_CODE = {
  "pk/leak.py": "../outside/private.py",
  "pk/stubbed.pyi": "../outside/private.py",
  "pk/folder": "../outside/lib",
};
const CODE_WARNINGS = ["pk/folder outside-checkout", "pk/leak.py outside-checkout", "pk/stubbed.pyi outside-checkout"];

test("the boundary is the git top, else the project's folder, and holds for paths that do not exist yet", () => {
  const { top, cwd, outside } = checkoutWith({ dangling: "../outside/new", up: "../outside/lib" });
  const refusalOf = (path: string) => checkoutBoundary(join(cwd, "pk")).refusalOf(`${cwd}/${path}`);
  expect(refusalOf("new/site")).toBeUndefined();
  expect(refusalOf("dangling/site")).toBe(
    `it leads to ${outside}/new/site, which is outside the checkout ${cwd}. To allow it, pass --allow-path ${outside}/new/site`,
  );
  for (const path of ["up/../private.py", "../checkout-2"]) expect(refusalOf(path)).toContain("outside the checkout");
  mkdirSync(join(top, ".git"));
  expect(refusalOf("dangling/site")).toBeUndefined();
  for (const path of ["../.git/config", ".env"]) expect(refusalOf(path)).toContain("may hold secrets");
});

test.each(["html", "markdown", "man", "latex"])(
  "a build as %s names the linked sources, stubs and folders, and has the rest",
  async (format) => {
    const { cwd, options, warnings } = checkoutWith(LINKED_CODE, { "pk/stubbed.py": "" });
    for (const _run of ["first", "rebuild"]) {
      await build([], { ...options, format, private: true });
      expect(warnings.splice(0).sort()).toEqual(CODE_WARNINGS);
    }
    expect(everythingIn(join(cwd, "site"))).toContain("Public words.");
    expect(everythingIn(join(cwd, "site"))).not.toContain("SECRET");
  },
);

test("the boundary holds however the package is reached", () => {
  const { top, cwd, options } = checkoutWith(LINKED_CODE);
  const ways = [
    dump(["pk"], options),
    dump(["checkout/pk"], { ...options, cwd: top }),
    dump(["pk"], { ...options, cwd: folderWith(), env: { ...ENV, PYTHONPATH: cwd } }),
  ];
  for (const result of ways) expect(JSON.stringify(result)).toMatch(/^(?!.*SECRET).*Public words/);
});

test("no command prints what a link leads to, until --allow-path allows it", () => {
  const { cwd, outside } = checkoutWith(LINKED_CODE);
  const empty = folderWith({ "pk/__init__.py": "" });
  for (const args of [["pk.leak"], ["check"], ["diff", ".", empty], ["epydoc", "--text", "pk.leak"]]) {
    const { stdout, stderr } = pyglass(args, { cwd });
    expect(stdout + stderr).toMatch(/pk\/leak\.py.*--allow-path \S+private\.py/);
    expect(stdout + stderr).not.toContain("SECRET");
  }
  expect(pyglass(["pk.leak", "--allow-path", outside], { cwd }).stdout).toContain("SECRET words.");
});

test("links within the checkout, given paths and installed trees of links are followed", () => {
  const site = "../env/site-packages";
  const links = { "pk/same.py": "shared.py", given: "../outside/lib", "given.py": "../outside/private.py" };
  const { cwd, options, warnings } = checkoutWith(
    { ...links, [`${site}/farm.py`]: "../outside/private.py", [`${site}/tree/__init__.py`]: "../outside/private.py" },
    { "shared.py": '"""SECRET that is shared."""' },
  );
  const env = { ...ENV, PYTHONPATH: join(cwd, site) };
  for (const target of ["pk.same", "given", "./given.py", "../outside/lib", `${site}/tree`])
    expect(JSON.stringify(dump([target], options)), target).toContain("SECRET");
  expect(JSON.stringify(dump(["farm"], { ...options, env }))).toContain("SECRET");
  expect(warnings).toEqual([]);
});

test("the project's .venv may be a tree of links, unless it came with the checkout", () => {
  const site = ".venv/lib/python3.12/site-packages";
  const { cwd, options } = checkoutWith(
    { [`${site}/private.py`]: "../outside/private.py", [`${site}/renamed.py`]: "../outside/private.py" },
    { ".venv/pyvenv.cfg": "version = 3.12.0\n" },
  );
  const env = { ...ENV, VIRTUAL_ENV: undefined, CONDA_PREFIX: undefined, PYGLASS_PYTHON: undefined };
  const leaks = (name: string) => JSON.stringify(dump([name], { ...options, env })).includes("SECRET");
  execFileSync("git", ["init", "-q"], { cwd });
  expect([leaks("private"), leaks("renamed")]).toEqual([true, false]);
  execFileSync("git", ["add", "-f", ".venv"], { cwd });
  expect(leaks("private")).toBe(false);
});

test("a project's files cannot place its code outside", () => {
  const placed = `${PROJECT}[tool.setuptools]\npackage-dir = {pk = "pk", lib = "../outside/lib"}`;
  const { options, outside, warnings } = checkoutWith({}, { "pyproject.toml": placed });
  expect(JSON.stringify(dump([], options))).toMatch(/^(?!.*SECRET).*Public words/);
  expect(warnings).toEqual([`${outside} outside-checkout`]);
  const rooted = checkoutWith(
    { src: "../outside" },
    { "pyproject.toml": `${PROJECT}[tool.setuptools]\npackage-dir = {"" = "src"}` },
  );
  expect(() => dump([], rooted.options)).toThrow(/src: skipped: .*--allow-path/);
});

test("each configured path that leads outside is named and ignored", () => {
  const settings = {
    targets: '["pk", "../outside/private.py"]',
    output: '"../outside/site"',
    logo: '"logo.svg"',
    css: '"https:/../../outside/private.css"',
    pages: '"../outside"',
    inventory: '["names.txt=https://example.test/"]',
    pstat: '["../outside/private.txt"]',
  };
  const lines = Object.entries(settings).map(([key, value]) => `${key} = ${value}\n`);
  const { cwd, outside } = checkoutWith(
    { "logo.svg": "../outside/private.svg", "names.txt": "../outside/private.txt" },
    { "pyproject.toml": `${PROJECT}[tool.pyglass]\n${lines.join("")}` },
  );
  const { status, stderr } = pyglass(["build", "--strict"], { cwd });
  const named = [...stderr.matchAll(/^pyproject\.toml:(\d+): .* in '(\w+)' is ignored: .*--allow-path/gm)];
  expect(named.map(([, line, key]) => [key, Number(line)])).toEqual(
    Object.keys(settings).map((key, at) => [key, at + 5]),
  );
  expect(status).toBe(1);
  expect(everythingIn(join(cwd, "site"))).not.toContain("SECRET");
  expect(existsSync(join(outside, "site"))).toBe(false);
});

test("--allow-path lets a setting lead outside, and cannot be a setting itself", () => {
  const { cwd, outside } = checkoutWith(
    {},
    { "pyproject.toml": `${PROJECT}[tool.pyglass]\noutput = "../outside/site"` },
  );
  expect(pyglass(["build", "--strict", "--allow-path", "../outside"], { cwd }).status).toBe(0);
  expect(existsSync(join(outside, "site", "index.html"))).toBe(true);
  const other = checkoutWith({}, { "pyproject.toml": `${PROJECT}[tool.pyglass]\nallow-path = ["/"]` });
  expect(pyglass(["build"], other)).toMatchObject({ status: 2, stderr: expect.stringContaining("cannot be set here") });
});

test("nothing is written through a link that the checkout has put in the way", async () => {
  const victim = "../outside/private.md";
  const { cwd, outside, options } = checkoutWith(
    {
      ...Object.fromEntries(["site", "dist", "html"].map((name) => [name, "../outside"])),
      ...Object.fromEntries(["pk.html", "out/a.html", "page/index.html"].map((name) => [name, victim])),
      ...Object.fromEntries(["files", "files.new", "lock"].map((name) => [`lists/.pyglass-${name}`, victim])),
    },
    { "a.md": "Text." },
  );
  const before = everythingIn(outside);
  await expect(build([], options)).rejects.toThrow(/cannot write .*site: .*--allow-path/);
  await expect(packageProject("sdist", options)).rejects.toThrow(/cannot write .*dist: .*--allow-path/);
  await expect(build([], { ...options, output: "page" })).rejects.toThrow(/would overwrite .*index\.html/);
  await build([], { ...options, output: "lists" });
  for (const args of [
    ["-w", "pk"],
    ["convert", "a.md", "-o", "out"],
    ["epydoc", "pk"],
  ])
    expect(pyglass(args, { cwd }).stderr).toMatch(/cannot write .*--allow-path/);
  expect(everythingIn(outside)).toBe(before);
  await build([], { ...options, output: "site" });
  expect(existsSync(join(outside, "index.html"))).toBe(true);
});

test("a linked README stays out of the site", async () => {
  const { cwd, options, warnings } = checkoutWith(
    { "README.md": "../outside/private.md" },
    { "pyproject.toml": `${PROJECT}readme = "README.md"` },
  );
  await build([], options);
  expect(everythingIn(join(cwd, "site"))).not.toContain("SECRET");
  expect(warnings).toEqual(["pyproject.toml bad-metadata"]);
});

test.each(["sdist", "wheel"])("a %s leaves linked files out, and names them", async (kind) => {
  const links = { "pk/leak.py": "../outside/private.py", "pk/leak.pyi": "../outside/private.py" };
  const { options, warnings } = checkoutWith({ ...links, LICENSE: "../outside/private.txt" });
  const [file] = await packageProject(kind, { ...options, withDocs: true });
  const bytes = readFileSync(file);
  const content = String(kind === "sdist" ? gunzipSync(bytes) : Buffer.concat(Object.values(unzipSync(bytes))));
  expect(content).toContain("Public words.");
  expect(content).not.toMatch(/SECRET|License-File/);
  expect(warnings.sort()).toEqual(["LICENSE", ...Object.keys(links)].map((path) => `${path} outside-checkout`));
});

test("the paths in epydoc's config file stay within the checkout, and those of its flags need not", () => {
  const config = `[epydoc]\nmodules: pk, lin*.py\ntarget: ../outside/site\ncss: ../outside/private.css
help: ../outside/private.md\nexternal-api: far\nexternal-api-file: far:../outside/private.txt\n`;
  const { cwd, outside } = checkoutWith({ "linked.py": "../outside/private.py" }, { "epydoc.cfg": config });
  const { stderr } = pyglass(["epydoc", "--config", "epydoc.cfg"], { cwd });
  const lines = [...stderr.matchAll(/^epydoc\.cfg:(\d): .* is ignored: .*--allow-path/gm)].map(([, line]) => line);
  expect(lines.sort()).toEqual(["2", "3", "4", "5", "7"]);
  expect(everythingIn(join(cwd, "html"))).not.toContain("SECRET");
  expect(pyglass(["epydoc", "pk", "--css", "../outside/private.css", "-o", "../outside/site"], { cwd }).status).toBe(0);
  expect(everythingIn(join(outside, "site"))).toContain("/* SECRET */");
});

const LINKED_DOCUMENTS = {
  "docs/leak.md": "../outside/private.md",
  "docs/folder": "../outside",
  "docs/picture.svg": "../outside/private.svg",
  "docs/part.inc": "../outside/private.txt",
  "docs/zero.md": `${"../".repeat(20)}dev/zero`,
};
const GUIDE = "Guide\n=====\n\nPublic guide.\n\n.. image:: picture.svg\n\n.. include:: part.inc\n";
const SECRET_PICTURE = Buffer.from(OUTSIDE["outside/private.svg"]).toString("base64");

test.each(["html", "markdown", "latex"])("linked guides, pictures and includes stay out of %s", async (format) => {
  const { cwd, options } = checkoutWith(LINKED_DOCUMENTS, { "docs/guide.rst": GUIDE });
  const messages = [];
  await build([], { ...options, format, pages: "docs", onDiagnostic: ({ message }) => messages.push(message) });
  expect(everythingIn(join(cwd, "site"))).toContain("Public guide.");
  expect(everythingIn(join(cwd, "site"))).not.toContain("SECRET");
  expect(messages.map((message) => /--allow-path \S*\/([\w.]+)/.exec(message)?.[1])).toEqual(
    expect.arrayContaining(["private.md", "zero", "private.svg", "private.txt"]),
  );
  await build([], { ...options, format, pages: "docs", allowPath: ["../outside"] });
  expect(everythingIn(join(cwd, "site"))).toContain("pk.SECRET");
  if (format === "html") expect(everythingIn(join(cwd, "site"))).toContain("<svg>SECRET</svg>");
});

test("convert takes in nothing from outside, until --allow-path allows it", () => {
  const { cwd } = checkoutWith(LINKED_DOCUMENTS, { "docs/guide.rst": GUIDE });
  const { stdout, stderr } = pyglass(["convert", "docs/guide.rst"], { cwd });
  expect(stdout).toContain("Public guide.");
  expect(stdout).not.toMatch(new RegExp(`SECRET|${SECRET_PICTURE}`));
  expect(stderr).toContain("--allow-path");
  const allowed = pyglass(["convert", "docs/guide.rst", "docs/leak.md", "--allow-path", "../outside"], { cwd });
  expect(allowed.stdout).toContain("pk.SECRET");
  expect(pyglass(["convert", "docs/zero.md"], { cwd }).stderr).toContain("it is a device");
});
