import { expect, test } from "vitest";
import { check, dump } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";
import { siteFrom } from "../support/site.ts";

const FILES = {
  "p/__init__.py": '"""Takes `n_features` and :data:`n_features`."""\n__docformat__ = "restructuredtext"',
  "p/conftest.py": "",
  "p/tests/__init__.py": "",
  "p/tests/test_fit.py": "n_features = 3\ndef test_fit(): ...",
  "p/fit_test.py": "def test_fit(): ...",
  "p/app/__init__.py": '"App."',
  "p/app/tests.py": "class ViewTests:\n  def test_get(self): ...",
  "p/app/test/__init__.py": "",
  "p/app/test/test_web.py": "",
  "p/test/__init__.py": '"As in Django."',
  "p/test/client.py": '"A client."',
  "p/test_utils.py": '"As in aiohttp."\nclass TestClient:\n  "A client."',
  "p/web/__init__.py": '"Web."',
  "p/web/tests.py": '"As in Jinja."\ndef test_odd(n): "Whether it is odd."',
};

test("test modules are private and keep their pages, and tools for testing stay public", async () => {
  const { read, files } = await siteFrom(FILES, {}, ["p"]);
  const modules = files.filter((file) => /^p[a-z_.]*\.html$/.test(file));
  expect(modules.filter((file) => read(file).includes('class="badge">private')).sort()).toEqual([
    "p.app.test.html",
    "p.app.test.test_web.html",
    "p.app.tests.html",
    "p.conftest.html",
    "p.fit_test.html",
    "p.tests.html",
    "p.tests.test_fit.html",
  ]);
  expect(read("p.html")).toMatch(/data-private[^\n]*href="p.tests.html"/);
  expect(read("p.html")).not.toContain("#n_features");
});

test("check counts tests only when they are the target, and a dump has them as public", async () => {
  const options = { cwd: folderWith(FILES), env: ENV, inspect: "never", select: ["undocumented"] } as const;
  expect((await check(["p"], options)).findings).toEqual([]);
  expect((await check(["p.tests"], options)).findings.map(({ object }) => object)).toContain(
    "p.tests.test_fit.test_fit",
  );
  const { objects } = await dump(["p"], options);
  expect(objects.find(({ name }) => name === "p.tests.test_fit.test_fit")).toMatchObject({ isPublic: true });
});
