import { chmodSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/folder.ts";
import { pyglass } from "../support/project.ts";
import { hasProgram, inTerminal, PYGLASS } from "../support/terminal.ts";

const files = { "orchard/__init__.py": "import os\nclass Ladder: ...\n_hidden = 1", "orchard/pears.py": "" };
const offers = (...words: string[]) =>
  pyglass(["completion", "bash", "--offer", "--", ...words], { cwd: folderWith(files) })
    .stdout.split("\n")
    .slice(0, -1);

test("commands, options and their values are offered", () => {
  expect(offers("dum")).toEqual(["dump "]);
  expect(offers("show", "--bri")).toEqual(["--brief "]);
  expect(offers("json", "--inspect", "a")).toEqual(["auto ", "always "]);
});

test("a module offers its submodules and public members, not its imports", () => {
  expect(offers("build", "orchard.")).toEqual(["orchard.Ladder", "orchard.pears"]);
  expect(offers("orchard._")).toEqual(["orchard._hidden"]);
});

test("paths and unknown names are left to the shell", () => {
  expect([...offers("./orch"), ...offers("nothing.a"), ...offers("build", "-o", "orch")]).toEqual([]);
});

test("completing imports no installed package", () => {
  const site = folderWith({ "lazy.py": "open(__file__ + '.ran', 'w')\ndef __getattr__(name): ..." });
  pyglass(["completion", "bash", "--offer", "--", "lazy.thing.x"], { env: { PYTHONPATH: site } });
  expect(existsSync(join(site, "lazy.py.ran"))).toBe(false);
});

const SHELLS = [
  { shell: "bash", flags: ["--norc", "--noprofile"], setUp: 'eval "$(pyglass completion bash)"' },
  { shell: "zsh", flags: ["-f"], setUp: 'autoload compinit; compinit -D -u; eval "$(pyglass completion zsh)"' },
  { shell: "fish", flags: ["--no-config"], setUp: "pyglass completion fish | source" },
];

for (const { shell, flags, setUp } of SHELLS) {
  test.skipIf(!hasProgram(shell))(`Tab completes a command and a dotted name in ${shell}`, () => {
    const home = folderWith({ pyglass: `#!/bin/sh\nexec ${PYGLASS.map((part) => `'${part}'`).join(" ")} "$@"\n` });
    chmodSync(join(home, "pyglass"), 0o755);
    const { text } = inTerminal([shell, ...flags], {
      cwd: folderWith(files),
      env: { HOME: home, PATH: home + delimiter + process.env.PATH, TERM: shell === "fish" ? "dumb" : "xterm" },
      steps: [
        ["", `${setUp}; printf 'rea%s\\n' dy\r`],
        ["ready", "pyglass sho\torchard.La\t\r"],
        ["SYNOPSIS", "exit\r"],
      ],
    });
    expect(text).toContain("class Ladder");
  });
}
