import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { CHROMIUM, useBrowser } from "../support/browser.ts";
import { folderWith } from "../support/folder.ts";
import { CLI, ENV, pyglass } from "../support/project.ts";

const PATIENT = { timeout: 60_000 };

/** Its browser is a script that notes the address. */
async function started(args: string[], files = {}) {
  const cwd = folderWith({
    "kiln.py": '"Fires pots."',
    "note.cjs": 'require("fs").writeFileSync("opened", process.argv[2])',
    ...files,
  });
  const env = { ...ENV, BROWSER: `"${process.execPath}" note.cjs %s` };
  const child = spawn(process.execPath, [CLI, ...args, "--inspect", "never"], { cwd, env });
  onTestFinished(() => void child.kill());
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  const closed = once(child, "close");
  await expect.poll(() => output, PATIENT).toMatch(/^Server ready at http:\/\/localhost:\d+\/\nControl page at /);
  const opened = () => (existsSync(join(cwd, "opened")) ? readFileSync(join(cwd, "opened"), "utf8") : "");
  const [url, controlUrl] = output.match(/http\S+/g);
  return { cwd, child, url, controlUrl, opened, ended: async () => [(await closed)[0], output.split("\n").at(-2)] };
}

test("serve outlives its input, and stops cleanly on a signal", async () => {
  const { child, url, ended, opened } = await started(["serve", "kiln"]);
  child.stdin.end();
  expect(await (await fetch(`${url}kiln.html`)).text()).toContain("Fires pots.");
  child.kill("SIGINT");
  expect([...(await ended()), opened()]).toEqual([0, "Server stopped", ""]);
});

test("-b opens a browser, at a name if one is given, and q quits", async () => {
  const { child, url, ended, opened } = await started(["-b", "-n", "localhost", "-p", "0", "kiln"]);
  await expect.poll(opened, PATIENT).toBe(`${url}get?key=kiln`);
  child.stdin.write("q\n");
  expect(await ended()).toEqual([0, "Server stopped"]);
});

test("-g opens the control page, with its token", async () => {
  const { controlUrl, opened } = await started(["-g"]);
  await expect.poll(opened, PATIENT).toBe(controlUrl);
});

test("the control page's build ignores a configured path outside the checkout, and names it", async () => {
  const settings = { "pyproject.toml": '[tool.pyglass]\ntargets = ["kiln.py"]\ncss = "../outside.css"\n' };
  const { url, controlUrl } = await started(["-g"], settings);
  const headers = { origin: url.slice(0, -1), "x-pyglass-token": controlUrl.split("#")[1] };
  const post = async (action: string) =>
    (await fetch(`${url}control-page/${action}`, { method: "POST", headers, body: '{"targets":["kiln.py"]}' })).json();
  await post("start");
  await expect
    .poll(() => post("status"), PATIENT)
    .toMatchObject({ state: "done", warnings: [expect.stringMatching(/^pyproject\.toml:3: .*--allow-path/)] });
});

test("a port that is no number is wrong usage", () => {
  expect(pyglass(["-p", "http"])).toMatchObject({ status: 2, stderr: expect.stringContaining("from 0 to 65535") });
});

test("a port in the project's settings starts no server", () => {
  const cwd = folderWith({ "kiln.py": '"Fires pots."', "pyproject.toml": "[tool.pyglass]\nport = 0\n" });
  expect(pyglass(["kiln"], { cwd, input: "q\n" }).stdout).toContain("Fires pots.");
});

describe.skipIf(CHROMIUM === undefined)("the control page, in Chromium", () => {
  const open = useBrowser();
  const project = (buildTable: string) => ({
    "kiln.py": '"Fires *pots*."\ndef fire(): ...\ndef _vent(): ...',
    "guides/use.md": "# Use",
    "pyproject.toml": `[tool.pyglass]
targets = ["kiln.py"]
private = false
pages = "guides"
docformat = "rst"
source-url = "https://example.org/blob/main"
[tool.pyglass.serve]
name = "Only when served"
[tool.pyglass.build]
output = "public"
${buildTable}`,
  });
  const contentsOf = (folder: string) =>
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]));

  test.each([
    [["-g"], [], "", "use-guide.html", false],
    [["serve", "--name", "Flag"], ["--name", "Flag"], "", "use-guide.html", false],
    [["serve", "kiln.py"], ["kiln.py"], 'format = "text"\nprivate = true', "use-guide.txt", true],
  ])("under %j it builds what 'pyglass build' does", async (serving, building, table, guide, hasPrivate) => {
    const { cwd, controlUrl } = await started(serving, project(table));
    const page = await open(controlUrl);
    await page.getByRole("button", { name: "Build" }).click();
    await page.getByText(/Documented 1 module/).waitFor(PATIENT);
    renameSync(join(cwd, "public"), join(cwd, "by-page"));
    expect(pyglass(["build", ...building, "--inspect", "never", "--no-cache"], { cwd }).status).toBe(0);
    const built = contentsOf(join(cwd, "by-page"));
    expect(built).toEqual(contentsOf(join(cwd, "public")));
    expect([guide in built, Object.values(built).join().includes("_vent")]).toEqual([true, hasPrivate]);
  });

  test("when the server dies during a build, the progress bar goes and the page says why", async () => {
    // With no such target, the orphaned build writes nothing into the folder that the test removes.
    const { child, controlUrl } = await started(["-g"], project('targets = ["missing"]'));
    const page = await open(controlUrl, {}, /net::ERR_/);
    // The build must not finish first, so the server is killed as soon as it has started the build.
    await page.route("**/control-page/start", async (route) => {
      const response = await route.fetch();
      child.kill("SIGKILL");
      await once(child, "exit");
      await route.fulfill({ response });
    });
    await page.getByRole("button", { name: "Build" }).click();
    await page.getByText("The server has stopped.").waitFor();
    expect(await page.locator("progress").isVisible()).toBe(false);
    expect([await page.locator("#start").isEnabled(), await page.locator("#stop").isEnabled()]).toEqual([true, false]);
  });
});
