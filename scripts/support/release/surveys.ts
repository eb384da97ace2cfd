/** What a build of pyglass offers, as lines of text. A later release may add lines, and must not lose one. */
import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { inflateSync } from "node:zlib";
import type { Product } from "./product.ts";
import { typeFacts } from "./types.ts";

export const SURVEYS = {
  flags,
  "epydoc-flags": epydocFlags,
  exports: libraryExports,
  types: ({ checkout }) => typeFacts(checkout),
  "python-package": pythonPackage,
  routes,
  site,
  "epydoc-site": epydocSite,
  formats,
  "json-output": jsonOutput,
} satisfies Record<string, (product: Product) => string[] | Promise<string[]>>;

/** The terms in those sections of `--help` that match, each with its description on one line. */
function helpEntries(help: string, wanted: RegExp): { term: string; description: string }[] {
  return help
    .split("\n\n")
    .flatMap((section) => (wanted.test(section) ? section.split(/\n(?= {2}\S)/).slice(1) : []))
    .map((entry) => entry.trim().split(/\s{2,}/))
    .flatMap(([term, ...lines]) => (term ? [{ term, description: lines.join(" ") }] : []));
}

/** Each spelling, whether it takes a value, and each choice. What the help calls the value may change. */
function flags(product: Product): string[] {
  const overview = product.run("--help");
  const commands = helpEntries(overview, /^Commands:/).map(({ term }) => term.replace(/ .*/, ""));
  const factsOf = (command: string, help: string): string[] =>
    helpEntries(help, /^Arguments:|^.*:\n {2}-/).flatMap(({ term, description }) => {
      const choices = [...(/choices: ([^)]*)/.exec(description)?.[1] ?? "").matchAll(/"(.*?)"/g)].map(([, one]) => one);
      const values = [term.includes("<") ? "VALUE" : "", ...choices];
      const spellings = term.match(/(?<!\S)--?[\w-]+/g) ?? [""];
      return spellings.flatMap((flag) => values.map((value) => [command, flag, value].filter(Boolean).join(" ")));
    });
  const codes = /\n.*default'?:\n(.*)/s.exec(product.run("check", "--help"))?.[1] ?? "";
  return [
    ...factsOf("pyglass", overview),
    ...commands.flatMap((command) => factsOf(command, product.run(command, "--help"))),
    ...(codes.replace(/^\S.*/gm, "").match(/[\w-]+/g) ?? []).map((code) => `check --select ${code}`),
  ];
}

function epydocFlags(product: Product): string[] {
  const rows = product.run("epydoc", "--help").matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( [A-Z])?/gm);
  return [...rows].flatMap(([, short, long, value]) =>
    [short, long].flatMap((flag) => (flag ? `${flag}${value ? " VALUE" : ""}` : [])),
  );
}

function libraryExports(product: Product): string[] {
  const list = `const library = await import(require("node:url").pathToFileURL(process.argv[1]));
    for (const [name, value] of Object.entries(library)) console.log(name, typeof value);`;
  const built = join(product.checkout, "dist/index.js");
  const { exports, bin } = JSON.parse(readFileSync(join(product.checkout, "package.json"), "utf8"));
  return [
    ...product.runProgram(process.execPath, "-e", `(async () => {${list}})()`, built).split("\n"),
    ...Object.keys(exports).map((path) => `entry point ${path}`),
    ...Object.keys(bin).map((name) => `program ${name}`),
  ];
}

function pythonPackage(product: Product): string[] {
  const list = `
import inspect, sys
sys.path.insert(0, sys.argv[1])
import pyglass
for name in pyglass.__all__:
    value = getattr(pyglass, name)
    print(name, type(value).__name__)
    if inspect.isfunction(value):
        for index, each in enumerate(inspect.signature(value).parameters.values()):
            place = "keyword" if each.kind == each.KEYWORD_ONLY else index
            print(name, place, each.name, "required" if each.default is each.empty else "optional")
`;
  return product.runProgram("python3", "-c", list, join(product.checkout, "python")).split(/\r?\n/);
}

const ROUTES = [
  ...["", "index.html", "bakery.html", "bakery.Oven.html", "bakery.ovens.stone-source.html", "bakery.Oven.heat.html"],
  ...["bakery.ovens.Oven.html", "bakery.Oven", "get?key=bakery.bake", "get?key=index", "topic?key=bakery.Loaf"],
  ...["topic?key=lambda", "search?key=oven", "search-results.json?q=oven", "topics.html", "keywords.html"],
  ...["symbols.html", "control-page.html", "pyglass.css", "pydoc_data/_pydoc.css", "bakery.missing.html"],
];
const ROUTES_WITH_TARGETS = ["first-loaf-guide.html", "class-tree.html", "name-index.html", "objects.inv"];
const ROUTES_WITHOUT_TARGETS = ["json.html", "get?key=json.dumps", "distribution?key=mill"];

async function routes(product: Product): Promise<string[]> {
  const search = ["src", "installed"].map((folder) => join(product.sample, folder));
  const PYTHONPATH = search.join(process.platform === "win32" ? ";" : ":");
  const lookUps = ROUTES.filter((route) => !route.startsWith("search"));
  const answers = await Promise.all([
    askServer(product, ["serve", "src/bakery", "--pages", "guides"], {}, [...ROUTES, ...ROUTES_WITH_TARGETS]),
    // A search of everything installed would take tens of seconds.
    askServer(product, ["-p", "0"], { PYTHONPATH }, [...lookUps, ...ROUTES_WITHOUT_TARGETS]),
  ]);
  return answers.flat();
}

async function askServer(product: Product, args: string[], env: object, paths: string[]): Promise<string[]> {
  const server = spawn(process.execPath, [product.command, ...args, "--no-config"], {
    cwd: product.sample,
    env: { ...product.env, ...env },
    stdio: ["pipe", "pipe", "ignore"],
  });
  try {
    const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
    const url: string = (await lines.next()).value.replace("Server ready at ", "");
    const { origin, hash } = new URL((await lines.next()).value.replace("Control page at ", ""));
    const facts: string[] = [];
    const ask = async (path: string, request: RequestInit): Promise<void> => {
      const response = await fetch(url + path, { ...request, redirect: "manual" });
      await response.arrayBuffer();
      const result = response.headers.get("location") ?? response.headers.get("content-type");
      facts.push(`${args[0]}: ${request.method} /${path} -> ${response.status} ${result}`);
    };
    for (const path of paths) await ask(path, { method: "GET" });
    const headers = { origin, "x-pyglass-token": hash.slice(1) };
    const bodies = { status: {}, stop: {}, save: { name: "N" }, load: { name: "f", content: "[tool.pyglass]" } };
    for (const [action, body] of Object.entries({ ...bodies, start: { targets: ["src/bakery"], output: "started" } }))
      await ask(`control-page/${action}`, { method: "POST", headers, body: JSON.stringify(body) });
    return facts;
  } finally {
    server.kill();
    await new Promise((resolve) => server.once("close", resolve));
  }
}

/** Search shards and pictures are reached only through the pages, so their names are free to change. */
function publicFiles(folder: string): string[] {
  return readdirSync(folder).filter((name) => !/^(?:search-.*\.js|picture-.*)$/.test(name));
}

/** Every file, and every anchor of every page but those of source lines after the first. */
function addressesIn(folder: string): string[] {
  return publicFiles(folder).flatMap((name) => {
    const page = name.endsWith(".html") ? readFileSync(join(folder, name), "utf8") : "";
    const content = /<main\b.*<\/main>/s.exec(page)?.[0].replace(/<svg\b.*?<\/svg>/gs, "") ?? "";
    const anchors = [...content.matchAll(/(?<!<main) id="?([^"\s>]+)/g)].map(([, id = ""]) => id);
    return [name, ...anchors.filter((id) => id === "L1" || !/^L\d+$/.test(id)).map((id) => `${name}#${id}`)];
  });
}

/** Built from `[tool.pyglass]` alone. */
function site(product: Product): string[] {
  product.run("build");
  const folder = join(product.sample, "public");
  const inventory = readFileSync(join(folder, "objects.inv"));
  const headerLength = /^(?:.*\n){4}/.exec(inventory.toString("latin1"))?.[0].length;
  const rows = inflateSync(inventory.subarray(headerLength)).toString().trimEnd().split("\n");
  return [...addressesIn(folder), ...rows.map((row) => `objects.inv: ${row}`)];
}

/** It has the source pages too, which `source-url` takes from the other site. */
function epydocSite(product: Product): string[] {
  product.run("epydoc", "--html", "--parse-only", "-o", "epydoc", "src/bakery");
  const folder = join(product.sample, "epydoc");
  const rows = readFileSync(join(folder, "api-objects.txt"), "utf8").trimEnd().split("\n");
  return [...addressesIn(folder), ...rows.map((row) => `api-objects.txt: ${row}`)];
}

function formats(product: Product): string[] {
  for (const format of ["markdown", "man", "text", "latex", "pdf"])
    product.run("build", "--format", format, "-o", format);
  product.run("convert", "README.md");
  product.run("package", "sdist");
  product.run("package", "wheel");
  return ["markdown", "man", "text", "latex", "pdf", "converted", "packages"].flatMap((folder) =>
    publicFiles(join(product.sample, folder)).map((name) => `${folder}/${name}`),
  );
}

/** The path of each value in some JSON, with its type. Objects in a list are told apart by their kind. */
function shapeOf(path: string, value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => shapeOf(`${path}[${item?.kind ?? ""}]`, item));
  if (value === null) return [path];
  if (typeof value !== "object") return [path, `${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => shapeOf(`${path}.${key}`, item));
}

function jsonOutput(product: Product): string[] {
  product.run("check", "--update-baseline", "--baseline", "surveyed.json");
  const commands = {
    dump: ["dump"],
    show: ["show", "--no-config", "--json", "src/bakery/_core.py"],
    check: ["check", "--baseline", "surveyed.json", "--select", "all", "--update-baseline"],
    diff: ["diff", "src/bakery", "src/bakery"],
  };
  return Object.entries(commands).flatMap(([name, args]) => shapeOf(name, JSON.parse(product.run(...args))));
}
