/** Uses the built command with Windows' Node and Python, under Wine. It needs `wine`, `micromamba` and `script` on PATH. */
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { inScratchFolder } from "../bench/measure.ts";

const PROJECT = {
  "pyproject.toml": '[project]\nname = "shop"\nversion = "1.0"\n',
  "src/shop/__init__.py": '"""Größe “日本”.\r\n\r\nSee L{nothing}.\r\n"""\r\nclass Cart(dict):\r\n    "A cart."\r\n',
  ".venv/pyvenv.cfg": "home = C:\\python\nversion = 3.12.0\n",
  ".venv/Lib/site-packages/scales.py": '"Weighs."',
  "a.rst": "A",
  "b.rst": "B",
  // What the checkout's own `git.exe`, which is Node, would run.
  "rev-parse.js": 'require("fs").writeFileSync("ran", "")',
};

await inScratchFolder((prefix) => {
  const env = { ...process.env, LANG: "C.UTF-8", WINEPREFIX: prefix, WINEDEBUG: "-all", WINEPATH: "C:\\python" };
  const [python, cwd] = [join(prefix, "drive_c", "python"), join(prefix, "drive_c", "my prójects")];
  execFileSync("wine", ["winecfg", "-v", "win10"], { env, stdio: "ignore" });
  execFileSync("micromamba", [
    ..."create -y -q -c conda-forge --platform win-64 nodejs=20 python=3.12 -p".split(" "),
    python,
  ]);
  for (const [path, text] of Object.entries(PROJECT)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  copyFileSync(join(python, "node.exe"), join(cwd, "git.exe"));

  const command = ["C:\\python\\node.exe", `Z:${resolve("bin/pyglass.js")}`];
  const pyglass = (...args: string[]): string => {
    const { stdout, stderr } = spawnSync("wine", [...command, ...args], { cwd, env, encoding: "utf8" });
    return stdout + stderr;
  };
  const onConsole = (name: string): string => {
    const line = ["wine", ...command, name].map((word) => `'${word}'`).join(" ");
    return execFileSync("script", ["-qec", line, "/dev/null"], { cwd, env, encoding: "utf8" });
  };

  try {
    assert.match(pyglass("math.sin"), /sine/);
    assert.match(pyglass("scales"), /Weighs/);
    assert.match(onConsole("shop"), /Größe/);
    assert.doesNotMatch(pyglass("-k", "zip"), /^Lib\./m);
    assert.match(pyglass("search", "cart"), /shop\.Cart/);
    assert.match(pyglass("build"), /Documented 1 module/);
    assert.match(readFileSync(join(cwd, "site", "shop.Cart.html"), "utf8"), /A cart/);
    assert.match(pyglass("check", "--format", "github"), /file=src\/shop\/__init__\.py,line=3/);
    assert.match(pyglass("package", "wheel"), /shop-1\.0-py3-none-any\.whl/);
    pyglass("convert", "*.rst", "-o", "out");
    assert.ok(existsSync(join(cwd, "out", "b.html")), "the wildcard was not expanded");
    assert.match(pyglass("diff", "--against", "HEAD"), /needs git/);
    assert.ok(!existsSync(join(cwd, "ran")), "the checkout's git.exe was run");
    console.log("Under Wine it looks up, inspects, searches, builds, checks, converts and packages.");
  } finally {
    spawnSync("wineserver", ["-k"], { env });
  }
});
