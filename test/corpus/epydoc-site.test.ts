import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installed } from "../../scripts/support/pythons.ts";
import { epydoc } from "../epydoc/browsing.ts";
import { folderWith } from "../support/folder.ts";

const real = installed("epydoc");

/** Names in a branch that does not run, `None` for a failed import, and `__doc__`. They have no entry of their own. */
const ONLY_IN_SOURCE = [
  ..."apidoc.APIDoc.__setattr__ cli.xlink compat.reversed compat.sorted markup.epytext.__doc__".split(" "),
  ..."Reader Reader.settings_spec docutils nodes roles utils".split(" ").map((name) => `docwriter.xlink.${name}`),
].map((name) => `epydoc.${name}`);

test.skipIf(!real)(
  "every address that epydoc gives its own package leads to that object",
  { timeout: 120_000 },
  async () => {
    const source = join(real.sitePackages, "epydoc");
    const theirs = folderWith();
    const command = [join(real.sitePackages, "bin", "epydoc"), "--parse-only", "--no-sourcecode", "-o", theirs, source];
    execFileSync(real.python, ["-B", ...command], { env: { PYTHONPATH: real.sitePackages }, stdio: "ignore" });
    const lines = new Set(readFileSync(join(theirs, "api-objects.txt"), "utf8").trim().split("\n"));
    const { follow, log, read } = await epydoc(["--parse-only", source]);
    expect(lines.size).toBe(1424);
    expect(log.count("error")).toBe(0);

    const inSource: string[] = [];
    const astray: string[] = [];
    for (const [name, old] of [...lines].map((line) => line.split("\t"))) {
      const { address, anchor, page } = follow(old);
      const simpleName = name.split(".").at(-1);
      if (address.includes("-source.html")) {
        inSource.push(name);
        const file = join(real.sitePackages, `${address.split("-")[0].replaceAll(".", "/")}.py`);
        if (!readFileSync(file, "latin1").split("\n")[Number(anchor.slice(1)) - 1].includes(simpleName))
          astray.push(name);
      }
      const isThere = anchor ? page.includes(` id="${anchor}"`) : page.includes(`<title>${name}`);
      const isSame = inSource.includes(name) || address.replace(/\.html$/, "").replace(".html#", ".") === name;
      if (!isThere || !isSame) astray.push(`${name} → ${address}`);
    }
    expect(astray).toEqual([]);
    expect(inSource.sort()).toEqual(ONLY_IN_SOURCE.sort());
    const ours = new Set(read("html/api-objects.txt").split("\n"));
    const unlisted = [...lines].filter((line) => !ours.has(line)).map((line) => line.split("\t")[0]);
    expect(unlisted.sort()).toEqual(inSource);
  },
);
