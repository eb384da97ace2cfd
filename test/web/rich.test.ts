import { writeFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { blocksToHtml } from "../../src/render/html/document.ts";
import { accessibilityFaults, CHROMIUM, useBrowser } from "../support/browser.ts";
import { sharedSite } from "../support/site.ts";

const EVIL = '"><img src=x onerror=alert(1)>';
const tabs = (number: number) => `.. tab-set::

   .. tab-item:: pip

      pip ${number}

   .. tab-item:: conda

      .. dropdown:: Fold ${number}
         :name: fold-${number}

         .. _deep-${number}:

         conda ${number}
`;
const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="900" height="90"/>';

const FILES = {
  "m.py": "",
  "docs/conf.py": "smartquotes = False",
  "docs/a.svg": picture,
  "docs/index.rst": `Rich\n====\n
${tabs(1)}
${tabs(2)}
.. note::
   :collapsible: closed

   Folded note.

.. grid:: 3

   .. grid-item-card:: :octicon:\`rocket\` Go :bdg-warning:\`new\` :kbd:\`Alt\`
      :link: #fold-1

      Card.

   .. grid-item-card:: ${EVIL}
      :link: javascript:alert(1)
      :class-card: ${EVIL}

      .. tab:: ${EVIL}
         :sync: ${EVIL}

         :abbr:\`A (${EVIL})\` :octicon:\`${EVIL}\`

.. image:: a.svg
   :alt: light
   :class: only-light
   :width: 900

.. image:: a.svg
   :alt: dark
   :class: only-dark

.. mermaid::

   graph LR
     A["${EVIL.replace('"', "")}"] --> B

NOTES
`,
};

const ANNOTATED = {
  tag: "literal_block",
  language: "python",
  text: `x = "a"  # (1)!\ny = 2  # ${"long ".repeat(40)}`,
  caption: [EVIL],
  firstLine: 1,
  emphasized: [1, 2],
  annotations: [[{ tag: "paragraph", children: ["Why ", { tag: "reference", uri: "#rich", children: ["so"] }] }]],
};

describe.skipIf(CHROMIUM === undefined)("rich content in Chromium", () => {
  const open = useBrowser();
  const site = sharedSite(FILES, { docs: "docs", offline: true }, ["m.py"]);
  beforeAll(() => {
    const code = blocksToHtml([ANNOTATED], { root: "", headingLevel: 2 }).source;
    writeFileSync(`${site.folder}/index.html`, site.read("index.html").replace("<p>NOTES</p>", code));
  });
  const shown = (page, ...texts: string[]) =>
    Promise.all(texts.map((text) => page.getByText(text, { exact: true }).evaluate((node) => node.checkVisibility())));

  test("the keyboard picks a tab, in every set and on later visits, and opens a fold", async () => {
    const page = await open(site.urlOf("index.html"));
    expect(await shown(page, "pip 1", "pip 2", "Fold 1")).toEqual([true, true, false]);
    await page.getByRole("tab", { name: "pip" }).first().focus();
    await page.keyboard.press("ArrowRight");
    expect(await shown(page, "pip 1", "pip 2", "Fold 2", "conda 1")).toEqual([false, false, true, false]);
    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    expect(await shown(page, "conda 1")).toEqual([true]);
    await page.reload();
    expect(await shown(page, "pip 1", "Fold 1")).toEqual([false, true]);
  });

  test("a link into a fold in a tab opens both", async () => {
    const page = await open(site.urlOf("index.html#deep-2"));
    expect(await shown(page, "conda 2", "conda 1")).toEqual([true, false]);
  });

  test("the keyboard opens and closes an annotation, and only code is copied", async () => {
    const page = await open(site.urlOf("index.html"), { permissions: ["clipboard-read", "clipboard-write"] });
    const focused = () => page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent);
    expect(await shown(page, "so")).toEqual([false]);
    await page.getByRole("button", { name: "Note 1" }).focus();
    for (const key of ["Enter", "Tab"]) await page.keyboard.press(key);
    expect(await focused()).toBe("so");
    await page.keyboard.press("Escape");
    expect([await focused(), await shown(page, "so")]).toEqual(["Note 1", [false]]);
    await page.getByRole("button", { name: "Copy" }).click();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^x = "a"\ny = 2 {2}# long/);
  });

  test("without JavaScript every tab and note is shown, and in print every fold too", async () => {
    const plain = await open(site.urlOf("index.html"), { javaScriptEnabled: false });
    expect(await plain.locator("main").innerText()).toMatch(/pip\s+pip 1\s+conda\s+Fold 1.*Why so/s);
    const page = await open(site.urlOf("index.html"), { colorScheme: "dark" });
    await page.emulateMedia({ media: "print" });
    expect(await shown(page, "pip 1", "conda 1", "Folded note.", "so")).toEqual([true, true, true, true]);
    expect(await page.locator("main img:visible").getAttribute("alt")).toBe("light");
  });

  test.each(["light", "dark"] as const)(
    "at 320 px in the %s theme it fits, passes axe, and hostile text stays text",
    async (colorScheme) => {
      const page = await open(site.urlOf("index.html"), { colorScheme, viewport: { width: 320, height: 700 } });
      await page.getByRole("button", { name: "Note 1" }).click();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
      expect(await accessibilityFaults(page)).toEqual([]);
      expect(await page.locator("main img:visible").getAttribute("alt")).toBe(colorScheme);
      expect(await page.locator('[onerror], [href^="javascript"]').count()).toBe(0);
      expect(await page.getByRole("tab").last().innerText()).toBe(EVIL);
    },
  );
});
