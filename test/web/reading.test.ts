import { describe, expect, test } from "vitest";
import { CHROMIUM, useBrowser } from "../support/browser.ts";
import { sharedSite } from "../support/site.ts";

const URL_TEXT = `https://example.org/${"averylongpart".repeat(12)}`;
const methods = (prefix: string) =>
  Array.from({ length: 45 }, (_, n) => `  def ${prefix}${n}(self):\n    "Does ${n}."\n`).join("");
const FILES = {
  "pyproject.toml": `[project]\nname = "a-project-with-a-long-name"\nversion = "1"\nlicense = "${URL_TEXT}"\nreadme = "README.md"\n`,
  "README.md": `![plot](plot.svg)\n\n${URL_TEXT}\n\n- <${URL_TEXT}>\n\nNote[^1]\n\n[^1]: ${URL_TEXT}\n`,
  "plot.svg":
    '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="40"><path d="M0 0 200 40" stroke="#000"/></svg>',
  "kiln/__init__.py": `"""Fires. See ${URL_TEXT} [1]_.

::

    # Once:
    $ pip install \\\\
        kiln
    Installed.
    $ kiln

:param x: \`\`${URL_TEXT}\`\`

.. [1] ${URL_TEXT}
"""
__docformat__ = "restructuredtext"
_secret = 1
class Base:
  "${URL_TEXT}"
${methods("zap")}
class Mixin:
  def bake(self): ...
class Oven(Base, Mixin):
${methods("step")}`,
  "kiln/parts.py": "class Door: ...",
};

describe.skipIf(CHROMIUM === undefined)("reading a site in Chromium", () => {
  const open = useBrowser();
  const site = sharedSite(FILES, { logo: "plot.svg" }, ["."]);

  test("searching and coming back keep the place, the folds and the focus", async () => {
    const page = await open(site.urlOf("kiln.Oven.html#step30"));
    const scrolled = () => page.evaluate(() => Math.round(scrollY));
    const before = await scrolled();
    expect((await page.locator("#step30").boundingBox()).y).toBeCloseTo(68, -1);
    await page.keyboard.type("/step1");
    await page.locator('.search[aria-busy="false"]').waitFor();
    await page.keyboard.press("Escape");
    expect(await scrolled()).toBe(before);

    await page.getByLabel("Contents of kiln.parts").click();
    await page.getByText("45 members").click();
    await page.locator("main").getByText("zap7", { exact: true }).focus();
    const atLink = await scrolled();
    await page.keyboard.press("Enter");
    await page.waitForURL(site.urlOf("kiln.Base.html#zap7"));
    await page.goBack();
    await expect.poll(() => page.evaluate(() => document.activeElement.textContent.slice(0, 20))).toBe("zap7");
    await expect.poll(scrolled).toBe(atLink);
    expect(await page.locator(".tree").getByText("Door").isVisible()).toBe(true);

    const inherited = page.locator(".outline > div:last-child li a");
    expect((await inherited.allInnerTexts()).slice(0, 2)).toEqual(["bake", "zap0"]);
    expect(await inherited.first().getAttribute("href")).toBe("kiln.Mixin.html#bake");
  });

  test("on a small phone nothing sticks out or is covered, and Copy needs no clipboard API", async () => {
    const phone = { viewport: { width: 320, height: 600 }, hasTouch: true, colorScheme: "dark" } as const;
    const page = await open(site.urlOf("index.html"), phone);
    const width = () => page.evaluate(() => document.documentElement.scrollWidth);
    expect(await width()).toBe(320);
    const style = (selector: string, name: string) =>
      page.locator(selector).evaluate((part, property) => getComputedStyle(part)[property], name);
    expect(await style("main img", "backgroundColor")).toBe("rgb(255, 255, 255)");
    expect(await style(".project", "fontSize")).toBe("0px");

    await page.goto(site.urlOf("kiln.html"));
    expect(await width()).toBe(320);
    const [code, button] = await Promise.all(["pre", ".copy"].map((part) => page.locator(part).boundingBox()));
    expect(button.y).toBeGreaterThanOrEqual(code.y + code.height - 1);
    await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
    await page.locator(".copy").click();
    await page.getByText("Copied").waitFor();
    await page.evaluate(() => document.body.append(document.createElement("textarea")));
    await page.locator("textarea").press("ControlOrMeta+v");
    expect(await page.locator("textarea").inputValue()).toBe("pip install \\\n    kiln\nkiln");
  });
});
