import { expect, test } from "vitest";
import { sphinxSite } from "../../support/sphinx-site.ts";

const TITLE = "Title\n=====\n\n";
const conf = (extension: string) => `import sys\nsys.path.insert(0, "..")\nextensions = ["${extension}"]`;

test("Click's commands are described from their decorators, across modules", async () => {
  const site = await sphinxSite({
    "../pyproject.toml": "",
    "conf.py": conf("sphinx_click"),
    "index.rst": `${TITLE}.. click:: tool.cli:main\n   :prog: tool\n   :nested: full`,
    "../tool/__init__.py": "",
    "../tool/cli.py": `import click
from .run import run_it
@click.group()
@click.option("--verbose", "-v", is_flag=True, help="Say more.")
def main(verbose):
    """A tool."""
main.add_command(run_it)`,
    "../tool/run.py": `import click, other
@click.command()
@click.option("--mode", type=click.Choice(["a", "b"]), default="a", show_default=True)
@click.option("--secret", hidden=True)
@click.argument("files", nargs=-1)
@other.decorator
def run_it(mode, files):
    """Runs it."""`,
  });
  expect(site.words("index")).toMatchInlineSnapshot(
    `"Title tool A tool. Usage tool [OPTIONS] COMMAND [ARGS]...Options -v, --verbose Say more. run-it Runs it. Usage tool run-it [OPTIONS] [FILES]...Options --mode <mode> Default: a Options: a, b Arguments FILES Optional argument"`,
  );
  expect(site.rows).toContain("std:cmdoption tool-run-it.--mode index.html#cmdoption-tool-run-it-mode");
  expect(site.ids("index")).toContain("tool-run-it");
  expect(site.warnings).toEqual([]);
});

test("an argparse parser is described from the function that makes it, and what cannot be followed is said", async () => {
  const directive = (name: string) => `.. argparse::\n   :ref: tool.${name}\n   :prog: tool\n\n`;
  const site = await sphinxSite({
    "../pyproject.toml": "",
    "conf.py": conf("sphinxarg.ext"),
    "index.rst": TITLE + directive("parser"),
    "other.rst": `:orphan:\n\n${TITLE}${directive("extended")}${directive("made")}`,
    "../tool.py": `import argparse, other
def parser():
    p = argparse.ArgumentParser(description="A tool.")
    p.add_argument("-n", "--count", default=2, help="How often (%(default)s).")
    sub = p.add_subparsers()
    sub.required = True
    sub.add_parser("run", help="Runs it.").add_argument("file")
    return p
def extended():
    p = parser()
    other.extend(p)
    return p
made = other.make()`,
  });
  expect(site.words("index")).toMatchInlineSnapshot(
    `"Title A tool. usage: tool [-h] [-n COUNT] {run} ...Named Arguments -n, --count COUNT How often (2). Default: 2 Sub-commands run Runs it. usage: tool run [-h] filePositional Arguments file Required argument"`,
  );
  expect(site.warnings).toMatchInlineSnapshot(`
    [
      "other.rst:6: 'tool:extended' may have more commands, options or help than its source shows",
      "other.rst:10: the 'argparse' directive cannot work out 'tool:made' without running it",
    ]
  `);
});
