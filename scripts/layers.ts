/** The table of docs/architecture.md: which folder of `src/` may import which. */
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";

/** A folder may import only those before it, so that there can be no circle. */
const ORDER = [
  ...["model", "python", "markup", "storage", "metadata", "discover", "inspect", "link"],
  ...["includes", "project", "documents", "pages/data", "pages", "render"],
  ...["dump", "build", "convert", "check", "diff", "search", "help", "packaging", "epydoc", "server"],
  ...["cli", "index.ts"],
];

/** These may import fewer. Above all, a writer knows the pages' data and nothing of how they were made. */
const ONLY: Record<string, string[] | undefined> = {
  markup: ["model"],
  storage: ["model"],
  link: ["model", "python", "markup"],
  "pages/data": ["model", "markup"],
  pages: ["model", "python", "markup", "link", "includes", "documents", "pages/data"],
  render: ["model", "python", "markup", "pages/data"],
};
const PURE = ["model", "python", "markup", "link", "pages/data", "pages", "render"];

/** One line for each import, print or use of the disk that stands in the wrong layer. */
export function layerFaults(source: string): string[] {
  const layerOf = (path: string): string => {
    const [top = "", second] = relative(source, path).split(sep);
    return top === "pages" && second === "data" ? "pages/data" : top;
  };
  const files = readdirSync(source, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  return files.flatMap((name) => {
    const file = resolve(source, name);
    const [layer, text] = [layerOf(file), readFileSync(file, "utf8")];
    const allowed = ORDER.includes(layer) ? (ONLY[layer] ?? ORDER.slice(0, ORDER.indexOf(layer))) : undefined;
    const faults = allowed === undefined ? [`${layer} is in no layer`] : [];
    for (const [, path = ""] of text.matchAll(/(?:\bfrom |\bimport\(?\s*)"([^"]+)"/g)) {
      const other = path.startsWith(".") && path.endsWith(".ts") ? layerOf(join(dirname(file), path)) : layer;
      if (other !== layer && allowed?.includes(other) === false) faults.push(`${layer} may not import ${other}`);
      if (PURE.includes(layer) && /^node:(?:fs|child_process|https?|net)\b/.test(path))
        faults.push(`${layer} may not use ${path}`);
    }
    if (layer !== "cli" && /\bconsole\.(?:log|warn|error)\(|\bprocess\.std(?:out|err)\b/.test(text))
      faults.push("only cli prints");
    return faults.map((fault) => `${join("src", name)}: ${fault}`);
  });
}
