import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { convert, parseDocstring, registerMarkup } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { pyglass } from "../support/project.ts";

describe("convert", () => {
  test.each([
    ["rst", "Kiln\n====\n\nVery **hot**."],
    ["markdown", "# Kiln\n\nVery **hot**."],
    ["epytext", "Kiln\n====\n  Very B{hot}."],
  ])("%s makes a whole page, titled by its heading", (from, text) => {
    const { output, errors } = convert(text, { from });
    expect(output).toMatch(/^<!doctype html>.*<title>Kiln<\/title>.*<h1>Kiln<\/h1><p>Very <strong>hot<\/strong>/s);
    expect(errors).toEqual([]);
  });

  test("a title stays text", () => {
    expect(convert("Words.", { title: "</title><script>" }).output).toContain("<title>&lt;/title&gt;&lt;script&gt;<");
  });

  test("fields stay in the body in rst, and are a docstring's in sphinx", () => {
    expect(convert(":param x: Heat.", { from: "rst", to: "text" }).output).toBe("param x\n    Heat.\n");
    expect(convert(":param x: Heat.", { from: "sphinx", to: "text" }).output).toContain("Parameters");
  });

  test("the tree is the parser's own", () => {
    expect(JSON.parse(convert("*a*", { from: "markdown", to: "tree" }).output)).toEqual([
      "document",
      {},
      ["paragraph", {}, ["emphasis", {}, "a"]],
    ]);
    expect(convert("B{a", { from: "epytext", to: "tree" }).output).toBe("null\n");
  });

  test.each([
    [{ from: "wordstar" }, /unknown markup 'wordstar'. The markups are rst, /],
    [{ mode: "novel" }, /unknown mode 'novel'/],
    [{ to: "toString" }, /unknown format 'toString'/],
    [{ from: "markdown", mode: "wiki" }, /the wiki mode reads reStructuredText, not markdown/],
    [{ mode: "book", to: "pep" }, /only a PEP can be written as one/],
    [{ from: "rst", to: "epytext" }, /only epytext can be written as epytext/],
  ])("%j is refused", (options, message) => {
    expect(() => convert("Text.", options as never)).toThrow(message);
  });
});

describe("parseDocstring", () => {
  test("gives the summary, the fields and the index terms", () => {
    const parsed = parseDocstring("Fire the X{kiln}. Slowly.\n\n    @param cone: How hot.\n    ");
    expect(parsed).toMatchObject({ markup: "epytext", indexTerms: ["kiln"], errors: [] });
    expect(parsed.summary.at(-1)).toBe(".");
    expect(parsed.fields).toMatchObject([{ tag: "param", argument: "cone" }]);
    expect(parsed.toText()).toMatch(/Fire the kiln\. Slowly\.\n\nParameters.*cone.*How hot/s);
  });

  test("links lead where the caller says", () => {
    const html = parseDocstring("See L{kiln.Oven}.", "epytext").toHtml(({ target }) => `${target}.html?a&b`);
    expect(html).toContain('<a href="kiln.Oven.html?a&amp;b">');
  });

  test("an error has the line of the text as it was given, and the words are kept", () => {
    const parsed = parseDocstring("\r\n\r\n    Fine.\r\n\r\n    B{open\r\n", "epytext");
    expect(parsed.errors).toMatchObject([{ line: 5, fatal: true }]);
    expect(parsed.toText()).toContain("B{open");
  });

  test("docstrings in different markups join", () => {
    const joined = parseDocstring("I{One}.", "epytext").concat(parseDocstring("*Two*.", "markdown"));
    expect(joined.toHtml()).toBe("<p><em>One</em>.</p><p><em>Two</em>.</p>");
  });

  test("an unknown markup is an error, not an exception", () => {
    expect(parseDocstring("<b>", "wordstar")).toMatchObject({ markup: "plaintext", errors: [{ line: 1 }] });
  });
});

describe("added markups", () => {
  const PLUGIN = `export default ({ registerMarkup }) => registerMarkup("shout", (text) =>
    ({ body: [{ tag: "paragraph", children: [text.toUpperCase()] }], fields: [], errors: [] }), ["loud"]);`;

  test("a registered markup is read by name or alias, and its output is escaped", () => {
    const body = (text) => [{ tag: "paragraph" as const, children: [`<${text}>`] }];
    registerMarkup("angled", (text) => ({ body: body(text), fields: [], errors: [] }), ["pointy"]);
    expect(convert("script", { from: "Pointy" }).output).toContain("<p>&lt;script&gt;</p>");
  });

  test.each([
    ["throws", () => JSON.parse("{"), /the throws parser failed/],
    ["misshapen", () => ({ body: "<b>" }), /did not return a document tree/],
  ])("a parser that %s loses no text", (name, parser, message) => {
    registerMarkup(name, parser as never);
    expect(convert("Kept.", { from: name, to: "text" })).toEqual({
      output: "Kept.\n",
      errors: [{ line: 1, fatal: true, message: expect.stringMatching(message) }],
    });
  });

  test("--plugin adds one to the command", () => {
    const cwd = folderWith({ "shout.mjs": PLUGIN });
    const args = ["convert", "-", "--plugin", "shout.mjs", "--from", "loud", "--to", "text"];
    expect(pyglass(args, { cwd, input: "hello" })).toMatchObject({ status: 0, stdout: "HELLO\n" });
  });

  test("a broken plugin is named, with no stack trace", () => {
    const cwd = folderWith({ "bad.mjs": "throw new Error('no good')" });
    const { status, stderr } = pyglass(["convert", "-", "--plugin", "bad.mjs"], { cwd });
    expect([status, stderr]).toEqual([2, "pyglass: cannot load the plugin bad.mjs: no good\n"]);
  });
});

describe("files", () => {
  test("are read however they were saved", () => {
    const text = "Café\n====\n\n-\tone\n";
    const files = {
      "bom.rst": `\ufeff${text}`,
      "crlf.RST": text.replaceAll("\n", "\r\n"),
      "mac.rst": text.replaceAll("\n", "\r"),
      "utf 16.rst": Buffer.from(`\ufeff${text}`, "utf16le"),
      "latin.rst": Buffer.from(text, "latin1"),
    };
    const cwd = folderWith(files);
    const { status, stderr } = pyglass(["convert", ...Object.keys(files), "--to", "text", "-o", "out/new"], { cwd });
    const outputs = readdirSync(join(cwd, "out/new")).map((name) => readFileSync(join(cwd, "out/new", name), "utf8"));
    expect(outputs).toEqual(Array(5).fill("Café\n====\n\n• one\n"));
    expect(stderr).toContain("latin.rst:1: not valid UTF-8; read as Windows-1252. Save the file as UTF-8 [encoding]");
    expect(status).toBe(0);
  });

  test("a fault names its file and line, and fails only under --strict", () => {
    const cwd = folderWith({ "a.rst": "Fine.\n\nSee nowhere_.\n" });
    const { status, stdout, stderr } = pyglass(["convert", "a.rst", "--to", "text", "--strict"], { cwd });
    expect([status, stdout]).toEqual([1, "Fine.\n\nSee nowhere_.\n"]);
    expect(stderr).toContain("a.rst:3: there is no link target called 'nowhere' [bad-markup]");
  });

  test("one that cannot be read costs only itself", () => {
    const cwd = folderWith({ "photo.rst": Buffer.from([137, 80, 78, 71, 0, 0, 1]), "empty.md": "", "z.md": "Z" });
    const { status, stderr } = pyglass(["convert", "gone.rst", "photo.rst", "empty.md", "z.md", "-o", "out"], { cwd });
    expect([status, readdirSync(join(cwd, "out"))]).toEqual([1, ["empty.html", "z.html"]]);
    expect(stderr).toContain("gone.rst: there is no such file [unreadable]\nphoto.rst: it is not a text file");
  });

  test("an input is never overwritten, under any name", () => {
    const cwd = folderWith({ "a.txt": "*Mine*" });
    symlinkSync(cwd, join(cwd, "here"), "junction");
    const { status, stderr } = pyglass(["convert", "a.txt", "--to", "text", "-o", "here"], { cwd });
    expect([status, readFileSync(join(cwd, "a.txt"), "utf8")]).toEqual([2, "*Mine*"]);
    expect(stderr).toContain("would overwrite");
  });

  test("a folder that cannot be made gets a clear error", () => {
    const { status, stderr } = pyglass(["convert", "a.md", "-o", "a.md"], { cwd: folderWith({ "a.md": "A" }) });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^pyglass: cannot write .*a\.html: a file is in the way/),
    ]);
  });
});
