import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../support/folder.ts";
import { CLI, ENV, pyglass } from "../support/project.ts";

const PATIENT = { timeout: 60_000 };

/** Its browser is a script that notes the address. */
async function started(args: string[]) {
  const cwd = folderWith({
    "kiln.py": '"Fires pots."',
    "note.cjs": 'require("fs").writeFileSync("opened", process.argv[2])',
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
  return { child, url, controlUrl, opened, ended: async () => [(await closed)[0], output.split("\n").at(-2)] };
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

test("a port that is no number is wrong usage", () => {
  expect(pyglass(["-p", "http"])).toMatchObject({ status: 2, stderr: expect.stringContaining("from 0 to 65535") });
});

test("a port in the project's settings starts no server", () => {
  const cwd = folderWith({ "kiln.py": '"Fires pots."', "pyproject.toml": "[tool.pyglass]\nport = 0\n" });
  expect(pyglass(["kiln"], { cwd, input: "q\n" }).stdout).toContain("Fires pots.");
});
