import { describe, expect, test } from "vitest";
import { accessibilityFaults, CHROMIUM, useBrowser } from "../support/browser.ts";
import { sharedSite } from "../support/site.ts";
import { GARDEN } from "./garden.ts";

describe.skipIf(CHROMIUM === undefined)("a site in Chromium", () => {
  const open = useBrowser();
  const site = sharedSite(GARDEN, {}, ["."]);
  const HOSE = "garden.tools.Hose.html";
  const PHONE = { viewport: { width: 375, height: 700 } };

  async function search(page, query: string) {
    await page.getByRole("combobox").fill(query);
    await page.locator('.search[aria-busy="false"]').waitFor();
    return page.locator("[role=option] code").allTextContents();
  }

  test("the keyboard alone finds and opens a name", async () => {
    const page = await open(site.urlOf("index.html"));
    await page.keyboard.type("/Hose");
    await page.locator('.search[aria-busy="false"]').waitFor();
    const chosen = () => page.locator('[aria-selected="true"]').innerText();
    expect(await chosen()).toMatch(/^garden.tools.Hose\s+class\s+A long tube.$/);
    for (const key of ["ArrowDown", "ArrowDown", "ArrowUp"]) await page.keyboard.press(key);
    expect(await chosen()).toMatch(/^garden.tools.hose\s+function/);
    await page.keyboard.press("Enter");
    await page.waitForURL(site.urlOf("garden.tools.html#hose"));

    await page.keyboard.type("/reel");
    await page.keyboard.press("Escape");
    expect(await page.locator(".results").isVisible()).toBe(false);
    // Enter does not wait for the results.
    await page.keyboard.type("/hose.spray\n");
    await page.waitForURL(site.urlOf(`${HOSE}#spray`));
  });

  test("names come first, and the text is loaded only when they are few", async () => {
    const page = await open(site.urlOf("index.html"));
    const loaded = () =>
      page.locator("script[src^=search]").evaluateAll((all) => all.map((s) => s.getAttribute("src")));
    expect(await loaded()).toEqual([]);
    expect(await search(page, "step")).toHaveLength(30);
    expect(await loaded()).toEqual(["search-names.js", "search-summaries-0.js"]);
    expect(await search(page, "cactus")).toEqual(["garden.tools.Hose.spray"]);
    expect(await page.getByRole("option").innerText()).toContain("If it is a cactus.");
    expect(await search(page, "zzzz")).toEqual([]);
    expect(await page.getByRole("status").innerText()).toBe("Nothing found.");
    await search(page, "add hose");
    await page.getByRole("option").first().click();
    await page.waitForURL(site.urlOf("garden.tools.HoseReel.html#add_hose"));
  });

  test("a server may answer in place of the index files", async () => {
    const page = await open("about:blank");
    await page.route("http://127.0.0.1/**", (route) => {
      const { pathname, searchParams } = new URL(route.request().url());
      if (pathname === "/find")
        return route.fulfill({ json: [{ name: `m.${searchParams.get("q")}`, kind: "class", address: "m.html" }] });
      if (pathname !== "/") return route.fulfill({ path: site.folder + pathname });
      const body = site.read("index.html").replace("<html", '<html data-search="find"');
      return route.fulfill({ body, contentType: "text/html" });
    });
    await page.goto("http://127.0.0.1/");
    expect(await search(page, "a&b")).toEqual(["m.a&b"]);
  });

  test("private names are hidden until asked for, the choice lasts, and a link to one arrives", async () => {
    const page = await open(site.urlOf(HOSE));
    const visible = () =>
      Promise.all(
        ["#_drain", '.outline a[href="#_drain"]', '.tree a[href="garden._soil.html"]'].map((part) =>
          page.locator(part).isVisible(),
        ),
      );
    expect(await visible()).toEqual([false, false, false]);
    await page.goto(site.urlOf(`${HOSE}#_drain`));
    await page.locator("#_drain").waitFor();
    await page.getByLabel("Private").press("Space");
    await page.goto(site.urlOf("index.html"));
    await page.goto(site.urlOf(HOSE));
    expect(await visible()).toEqual([true, true, true]);
  });

  test("the theme follows the system until the reader chooses", async () => {
    const page = await open(site.urlOf(HOSE), { colorScheme: "dark" });
    const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
    expect(await background()).toBe("rgb(21, 23, 28)");
    await page.emulateMedia({ media: "print" });
    expect(await background()).toBe("rgb(255, 255, 255)");
    expect(await page.locator("nav.site").isVisible()).toBe(false);
    await page.emulateMedia({ media: "screen" });
    await page.locator(".theme").click();
    await page.reload();
    expect(await background()).toBe("rgb(255, 255, 255)");
  });

  test.each(["light", "dark"])("axe finds nothing serious in the %s theme", async (colorScheme) => {
    const page = await open(site.urlOf(`${HOSE}#spray`), { colorScheme });
    await search(page, "hose");
    expect(await accessibilityFaults(page)).toEqual([]);
    for (const file of ["index.html", "garden.tools.html", "garden.tools-source.html", "class-tree.html"]) {
      await page.goto(site.urlOf(file));
      expect(await accessibilityFaults(page), file).toEqual([]);
    }
  });

  test("the first Tab skips to the content, and a copied session has no prompts or output", async () => {
    const page = await open(site.urlOf(HOSE), { permissions: ["clipboard-read", "clipboard-write"] });
    await page.keyboard.press("Tab");
    expect(await page.locator(":focus").innerText()).toBe("Skip to content");
    await page.locator(".copy").first().press("Enter");
    await page.getByText("Copied").waitFor();
    expect(await page.evaluate("navigator.clipboard.readText()")).toBe('hose = Hose(3)\nhose.spray(\n    "roses")');
  });

  test("a folded list of inherited members opens as links", async () => {
    const page = await open(site.urlOf(HOSE));
    await page.getByText("45 members").click();
    await page.locator("main").getByRole("link", { name: "step_44" }).click();
    await page.waitForURL(site.urlOf("garden.tools.Routine.html#step_44"));
  });

  test("on a phone nothing sticks out, and the menu holds the outline and the tree", async () => {
    const page = await open(site.urlOf(HOSE), PHONE);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(375);
    await page.getByRole("button", { name: "Menu" }).click();
    expect(await page.locator(".tree [aria-current]").innerText()).toBe("Hose");
    await page.locator(".outline").getByText("spray").click();
    expect(await page.locator("nav.site").isVisible()).toBe(false);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test("without JavaScript everything shows and the indexes are in reach", async () => {
    const page = await open(site.urlOf(HOSE), { ...PHONE, javaScriptEnabled: false });
    expect(await page.locator("#_drain").isVisible()).toBe(true);
    await page.getByRole("link", { name: "Modules" }).click();
    expect(await page.locator("main").innerText()).toContain("Tools for the garden.");
  });
});
