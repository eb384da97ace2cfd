import { Parser } from "htmlparser2";
import { describe, expect, test } from "vitest";
import { checkLinks } from "../../scripts/support/dead-links.ts";
import { markupNames } from "../../src/markup/registry.ts";
import { CHROMIUM, useBrowser } from "../support/browser.ts";
import { sharedSite, wordsOn } from "../support/site.ts";

const TAG = `"'><img src=x onerror=alert(1)></script><script>alert(2)</script>`;
const LINKS = [
  "U{x<javascript:alert(3)>} L{y<javascript:alert(3)>}",
  "`x <javascript:alert(3)>`_",
  "[x](javascript:alert(3)) ![x](https://outside.test/x.png)",
  '<a href="javascript:alert(3)" onclick="alert(3)">x</a> {@link javascript:alert(3) x}',
  '"x":javascript:alert(3)',
].join("\n\n");
const DIRECTIVES = `.. raw:: html\n\n   ${TAG}\n\n.. digraph:: ${TAG}\n\n   a [href="javascript:alert(4)", fontname="\\"><script>alert(4)</script>", label="<img src=x>"]`;
const MARKUPS = markupNames().map((name) => name.replace("-", "_"));

const moduleIn = (markup: string) => `r"""Marker ${TAG} marker.

${LINKS}
"""
__docformat__ = "${markup.replace("_", "-")}"
__author__ = r"""${TAG} """
VALUE = r"""${TAG} """
def directives():
    r"""Text.\n\n${DIRECTIVES}\n"""
@print(r"""${TAG} """)
class Marker(print(r"""${TAG} """)):
    def f(self, a: r"""${TAG} """ = r"""${TAG} """):  # ${TAG}
        r"""Marker ${TAG}

        @param ${TAG}: ${TAG}
        :param ${TAG}: ${TAG}
        """
`;

const SCRIPT = `scripts/"><img src=x onerror=alert(7)>#?%.py`;
const FILES = {
  "pyproject.toml": `[project]\nname = "evil"\nversion = "1"\ndescription = '''${TAG} '''\nreadme = "README.md"\nauthors = [{name = '''${TAG} '''}]\nurls = {'<img src=x>' = "javascript:alert(5)"}`,
  "README.md": `${TAG}\n\n${LINKS}`,
  "evil/__init__.py": `__all__ = ["<img src=x onerror=alert(6)>", "a\\"b", "\\ud800"]`,
  [SCRIPT]: "class A: ...",
  ...Object.fromEntries(MARKUPS.map((markup) => [`evil/in_${markup}.py`, moduleIn(markup)])),
};

describe("hostile text", () => {
  const site = sharedSite(FILES, { name: TAG, graph: ["all"] }, [".", SCRIPT]);

  test("makes no element, handler or address of its own on any page", () => {
    const faults: string[] = [];
    for (const file of site.files.filter((name) => name.endsWith(".html"))) {
      const onopentag = (tag: string, attributes: Record<string, string>) => {
        const isOurScript = tag === "script" && /^pyglass[\w-]*\.js$/.test(attributes.src ?? "");
        if (/^(?:img|script|iframe|object|style)$/.test(tag) && !isOurScript) faults.push(`${file}: <${tag}>`);
        for (const [name, value] of Object.entries(attributes))
          if (name.startsWith("on") || (/href|src/.test(name) && /^\s*javascript:/i.test(value)))
            faults.push(`${file}: ${name}=${value}`);
      };
      new Parser({ onopentag }).end(site.read(file));
    }
    expect(faults).toEqual([]);
    expect(checkLinks(site.folder).faults).toEqual([]);
    expect(site.read("evil.in_restructuredtext.html")).toContain(">&lt;img src=x&gt;</text>");
  });

  test.each(MARKUPS)("is still to be read in %s", (markup) => {
    expect(wordsOn(site.read(`evil.in_${markup}.html`))).toContain(`VALUE = r"""${TAG} """`);
    expect(wordsOn(site.read(`evil.in_${markup}.Marker.html`))).toContain(`= r"""${TAG} """`);
    expect(wordsOn(site.read(`evil.in_${markup}-source.html`))).toContain(`# ${TAG}`);
    // These two read HTML, and drop what is not allowed.
    if (!/markdown|javadoc/.test(markup))
      expect(wordsOn(site.read(`evil.in_${markup}.html`))).toContain("<script>alert(2)</script> marker.");
  });

  describe.skipIf(CHROMIUM === undefined)("in Chromium", () => {
    const open = useBrowser();

    test("stays text in the outline and in search results", async () => {
      const page = await open(site.urlOf("evil.html"));
      expect(await page.locator(".outline").textContent()).toContain("<img src=x onerror=alert(6)>");
      for (const query of ["module:in_", "onerror", TAG]) {
        await page.getByRole("combobox").fill(query);
        await page.locator('.search[aria-busy="false"]').waitFor();
        expect(await page.getByRole("listbox").textContent()).toContain("<img src=x onerror=alert(1)>");
        expect(await page.locator("body :is(img, script)").count()).toBe(0);
      }
    });
  });
});
