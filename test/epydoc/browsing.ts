import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { runAction } from "../../src/epydoc/actions.ts";
import { readArguments } from "../../src/epydoc/arguments.ts";
import { Log } from "../../src/epydoc/log.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";

/** Runs a command line in this process. */
export async function epydoc(args: string[], files = {}, env = {}) {
  const around = { cwd: folderWith(files), env: { ...ENV, ...env } };
  const { settings } = readArguments(args, around);
  const log = new Log(settings, () => {});
  const outcome = await runAction(settings, { ...around, log, layout: { width: 80, colour: false }, onProgress() {} });
  const read = (file: string) => readFileSync(join(around.cwd, file), "utf8");
  return { ...outcome, ...around, log, read, follow: browserIn(join(around.cwd, "html")) };
}

/** Where a browser ends up, by running the scripts of the pages that send it on. */
export function browserIn(folder: string) {
  const pages = new Map<string, string>();
  return function follow(address: string) {
    const [file, anchor] = address.split("#");
    if (!pages.has(file)) pages.set(file, readFileSync(join(folder, decodeURIComponent(file)), "utf8"));
    const page = pages.get(file);
    if (!page.includes("<title>Moved</title>")) return { address, anchor, page };
    let next: string;
    const location = {
      hash: anchor ? `#${anchor}` : "",
      replace(to: string) {
        next = to;
      },
    };
    compileFunction(/<script>(.*?)<\/script>/s.exec(page)[1], ["location"])(location);
    return follow(next);
  };
}
