/** A tab of Chromium, for timing what happens in a browser. */
import { createRequire } from "node:module";
import { CHROMIUM } from "../support/chromium.ts";

/** The part of Playwright that is used. Its own declarations need the DOM's. */
export interface Tab {
  url(): string;
  goto(url: string): Promise<unknown>;
  evaluate<Result>(script: string): Promise<Result>;
  getByText(text: string): { waitFor(options: { state: "detached"; timeout: number }): Promise<void> };
}

interface Playwright {
  chromium: {
    launch(options: { executablePath: string }): Promise<{ newPage(): Promise<Tab>; close(): Promise<void> }>;
  };
}

export async function inTab<Result>(work: (tab: Tab) => Promise<Result>): Promise<Result> {
  if (CHROMIUM === undefined) throw new Error("this part needs Chromium; set PYGLASS_CHROMIUM to its path");
  const { chromium } = createRequire(import.meta.url)("playwright-core") as Playwright;
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  try {
    return await work(await browser.newPage());
  } finally {
    await browser.close();
  }
}
